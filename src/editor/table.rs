//! The sheets side by side, as the operator sees them.

use crate::geometry::{Pos, Rect, Vec2};
use crate::model::{Job, Layout, StockSheet};

/// Between sheets, as a share of the width.
const GAP: f64 = 0.08;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Slot {
    pub sheet: usize,
    pub item: usize,
    pub stock_sheet: StockSheet,
    /// In the sheet's own coordinates.
    pub bounds: Rect,
    /// From those to the table's.
    pub offset: Vec2,
    /// A sheet that comes into use when a part is put on it.
    pub spare: bool,
}

impl Slot {
    pub fn on_table(&self) -> Rect {
        self.bounds + self.offset
    }

    /// The layout, with this slot's sheet at its size.
    pub fn within(&self, layout: &Layout) -> Layout {
        let mut layout = layout.clone();
        layout
            .sheet_items
            .resize(layout.sheet_items.len().max(self.sheet + 1), 0);
        layout.sheet_items[self.sheet] = self.item;
        layout
    }
}

/// How much of a roll to show: all of a limited one, or enough of an open one for the whole job.
pub(crate) fn roll_end(job: &Job, layout: &Layout) -> f64 {
    let (width, area) = (
        job.stock.width(),
        job.parts
            .iter()
            .map(|part| part.drawing.area * part.quantity as f64)
            .sum::<f64>(),
    );
    let longest = job
        .parts
        .iter()
        .map(|part| part.drawing.bounds.size().max_side())
        .fold(0.0, f64::max);
    let open =
        (layout.length(job) * 1.04 + 0.1 * width).max(if layout.placements.len() < job.copies() {
            (area / width / 0.65).max(1.2 * longest)
        } else {
            0.0
        });
    if let Some(length) = job.stock.as_roll().and_then(|roll| roll.max_length) {
        length
    } else {
        open.max(0.5 * width)
    }
}

/// The sheets in use, then one spare of each size that is left.
pub(crate) fn slots(job: &Job, layout: &Layout) -> Vec<Slot> {
    let single = |bounds: Rect| {
        vec![Slot {
            sheet: 0,
            item: 0,
            stock_sheet: StockSheet::default(),
            bounds,
            offset: Vec2::ZERO,
            spare: false,
        }]
    };
    if !job.stock.is_set() {
        return Vec::new();
    }
    if let Some(roll) = job.stock.as_roll() {
        return single(Rect::new(0.0, 0.0, roll_end(job, layout), roll.width));
    }
    if !job.stock.has_sheets() {
        return single(job.stock.bounds(0));
    }
    let items = layout.items_in_play(&job.stock);
    let count = items.len();
    let used = (0..count).map(|sheet| (sheet, items[sheet], false));
    let left = |size: &usize| {
        (0..count).filter(|&sheet| items[sheet] == *size).count() < job.stock.supply(*size)
    };
    let mut x = 0.0;
    let mut laid = vec![0; job.stock.item_count()];
    let slots = used
        .chain(
            (0..job.stock.item_count())
                .filter(left)
                .map(|size| (count, size, true)),
        )
        .map(|(sheet, size, spare)| {
            let ordinal = laid[size];
            laid[size] += 1;
            let slot = Slot {
                stock_sheet: StockSheet {
                    item: size,
                    ordinal,
                },
                sheet,
                item: size,
                bounds: job.stock.bounds(size),
                offset: Vec2::new(x, 0.0),
                spare,
            };
            x += slot.bounds.width() + GAP * job.stock.width();
            slot
        });
    slots.collect()
}

pub(crate) fn slot_nearest(slots: &[Slot], at: Pos) -> Option<usize> {
    let distance = |slot: &Slot| (slot.on_table().x0 - at.x).max(at.x - slot.on_table().x1);
    (0..slots.len()).min_by(|&a, &b| distance(&slots[a]).total_cmp(&distance(&slots[b])))
}

pub(crate) fn offset_of(slots: &[Slot], sheet: usize) -> Vec2 {
    slots.get(sheet).map_or(Vec2::ZERO, |slot| slot.offset)
}

/// The topmost placement under a point of the table.
pub(crate) fn placement_at(job: &Job, layout: &Layout, slots: &[Slot], at: Pos) -> Option<usize> {
    layout.placements.iter().rposition(|placement| {
        let (drawing, local) = (
            &job.parts[placement.part].drawing,
            placement.transform().inverse() * (at - offset_of(slots, placement.sheet)),
        );
        drawing.bounds.contains(local) && drawing.outline.contains(local)
    })
}
