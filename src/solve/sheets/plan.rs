//! Makes a plan long enough.

use crate::geometry::Point;
use crate::solve::problem::board::usable;
use crate::solve::problem::{Kind, Problem};
use std::iter::repeat_n;

/// Mixing kinds on a sheet may take this many times the sheets that they would fill apart.
const MIXING_ALLOWANCE: f64 = 2.0;
const SPARE_SHEETS: usize = 2;

/// The sheets of `head`, then more until every part would surely have room.
///
/// They are of the first stock item in `preference`. The next is taken if that runs out, or for kinds too large for it.
pub(super) fn ample_plan(problem: &Problem, head: &[usize], preference: &[usize]) -> Vec<usize> {
    let mut plan = head.to_vec();
    let mut homeless: Vec<&Kind> = problem.kinds.iter().collect();
    for &stock_item in preference {
        let room = usable(&problem.atlas, stock_item).size();
        let needed = sheets_needed(&homeless, room).min(problem.copies());
        let available = sheets_available(problem, &plan, stock_item);
        plan.extend(repeat_n(stock_item, needed.min(available)));
        if available >= needed {
            homeless.retain(|kind| copies_per_sheet(kind, room).is_none());
        }
    }
    plan
}

/// Surely enough for all of `kinds` that fit in `room` at all.
fn sheets_needed(kinds: &[&Kind], room: Point) -> usize {
    let mut shares = Vec::new();
    for kind in kinds {
        if let Some(per_sheet) = copies_per_sheet(kind, room) {
            shares.push(kind.count as f64 / per_sheet as f64);
        }
    }
    if shares.is_empty() {
        return 0;
    }
    let filled: f64 = shares.iter().sum();
    (MIXING_ALLOWANCE * filled) as usize + SPARE_SHEETS
}

/// By their boxes in rows and columns, which always fit. `None` if the kind is too large.
fn copies_per_sheet(kind: &Kind, room: Point) -> Option<i64> {
    let pose = kind.poses.iter().find(|pose| pose.fits_in(room))?;
    let columns = room.x / pose.size.x.max(1);
    let rows = room.y / pose.size.y.max(1);
    Some(columns * rows)
}

/// How many of the stock item's sheets are not in `plan` yet.
fn sheets_available(problem: &Problem, plan: &[usize], stock_item: usize) -> usize {
    let planned = plan.iter().filter(|&&sheet| sheet == stock_item).count();
    let supply = problem.atlas.job.stock.supply(stock_item);
    supply.saturating_sub(planned)
}
