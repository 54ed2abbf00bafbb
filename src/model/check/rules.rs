//! The faults that need no geometry: quantities, angles and the supply of sheets.

use super::fault::Fault;
use crate::model::{HandCounts, Job, Layout, Stock, StockItem};

pub(super) fn rule_faults(job: &Job, layout: &Layout) -> Vec<Fault> {
    let absent = absent_sheets(&job.stock, layout);
    let mut counts = vec![HandCounts::default(); job.parts.len()];
    let mut faults = Vec::new();
    for (number, placement) in layout.placements.iter().enumerate() {
        let part = &job.parts[placement.part];
        let placed = &mut counts[placement.part];
        if part.copies_left(*placed, placement.mirrored) == 0 {
            faults.push(Fault::Surplus(number));
        } else {
            placed.add(placement.mirrored);
        }
        if !part.allows(placement.rotation) {
            faults.push(Fault::Angle(number));
        }
        if absent.binary_search(&placement.sheet).is_ok() {
            faults.push(Fault::NoSuchSheet(number));
        }
    }
    faults
}

/// The sheets in use that the stock does not have, in order.
fn absent_sheets(stock: &Stock, layout: &Layout) -> Vec<usize> {
    let mut supply: Vec<usize> = stock.items.iter().map(StockItem::supply).collect();
    let mut absent = Vec::new();
    for sheet in layout.used_sheets() {
        let left = &mut supply[layout.item_of(sheet)];
        if *left == 0 || (sheet > 0 && !stock.has_sheets()) {
            absent.push(sheet);
        }
        *left = left.saturating_sub(1);
    }
    absent
}
