//! Keeping a layout's sheets on their own items while the stock changes.

use crate::model::{Layout, Stock};

/// The sheets of an item that was removed go, with their copies. If the whole stock was replaced, all stay.
pub(super) fn follow_items(layout: &mut Layout, old: &Stock, new: &Stock) {
    let old_items = old.items.iter();
    let places: Vec<Option<usize>> = old_items.map(|item| new.place_of(item.id())).collect();
    let is_replaced = places.iter().all(Option::is_none);
    let is_in_order = (0..).zip(&places).all(|(was, &now)| now == Some(was));
    if is_replaced || is_in_order {
        return layout.clamp_items(new);
    }

    let mut items = Vec::new();
    let mut numbers = Vec::new();
    for sheet in 0..layout.sheet_count() {
        let item = places.get(layout.item_of(sheet)).copied().flatten();
        numbers.push(item.map(|_| items.len()));
        items.extend(item);
    }
    layout.sheet_items = items;
    for mut copy in std::mem::take(&mut layout.placements) {
        if let Some(sheet) = numbers[copy.sheet] {
            copy.sheet = sheet;
            layout.placements.push(copy);
        }
    }
}
