//! The faults that need no geometry: quantities, angles, directions, folds and the supply of sheets.

use super::fault::Fault;
use crate::model::cloth::Direction;
use crate::model::dressing::Dressing;
use crate::model::grid::TOLERANCE;
use crate::model::placement::Placement;
use crate::model::wardrobe::Wardrobe;
use crate::model::{HandCounts, Job, Layout, Stock, StockItem};

pub(super) fn rule_faults(job: &Job, layout: &Layout) -> Vec<Fault> {
    let absent = absent_sheets(&job.stock, layout);
    let mut faults = surplus_faults(job, layout);
    for (number, placement) in layout.placements.iter().enumerate() {
        if !job.allows(placement) {
            faults.push(Fault::Angle(number));
        }
        if absent.binary_search(&placement.sheet).is_ok() {
            faults.push(Fault::NoSuchSheet(number));
        }
        if placement.on_fold && !is_on_a_fold(job, placement) {
            faults.push(Fault::OffFold(number));
        }
    }
    if job.cloth.direction == Direction::Garment {
        let wardrobe = Wardrobe::of(job);
        let contraries = Dressing::of(job, &wardrobe, layout).contraries;
        faults.extend(contraries.into_iter().map(Fault::Direction));
    }
    faults
}

/// Halves count first, so that the one piece too many which a whole may cut does not depend on the order.
fn surplus_faults(job: &Job, layout: &Layout) -> Vec<Fault> {
    let mut counts = vec![HandCounts::default(); job.parts.len()];
    let mut faults = Vec::new();
    for on_fold in [true, false] {
        let numbered = layout.placements.iter().enumerate();
        for (number, copy) in numbered.filter(|(_, copy)| copy.on_fold == on_fold) {
            if job.wants(copy, counts[copy.part]) {
                job.count(copy, &mut counts[copy.part]);
            } else {
                faults.push(Fault::Surplus(number));
            }
        }
    }
    faults
}

fn is_on_a_fold(job: &Job, half: &Placement) -> bool {
    let Some((line, fold)) = half.fold_line(job).zip(half.fold(job)) else {
        return false;
    };
    let edge = fold.y(job.stock.width());
    let slack = TOLERANCE / job.grid().scale;
    let is_on_edge = [line.from, line.to]
        .iter()
        .all(|end| (end.y - edge).abs() <= slack);
    let has_halves = job.parts[half.part].drawing.halves().is_some();
    is_on_edge && has_halves && job.cloth.fabric.folds().contains(&fold)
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
