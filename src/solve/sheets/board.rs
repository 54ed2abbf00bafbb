//! The sheets of a board, each by its stock item, in the order of filling.
//!
//! There are more than will be needed: a solver fills them from the front, and those that stay empty are dropped.

use super::cut::layout_of;
use super::order::Order;
use super::planner::Planner;
use crate::geometry::Point;
use crate::model::{Layout, Stock};
use crate::solve::problem::board::usable;
use crate::solve::problem::{Kind, Problem};
use crate::solve::run::pace::Pace;
use std::iter::repeat_n;

/// Mixing kinds on a sheet may take this many times the sheets that they would fill apart.
const MIXING_ALLOWANCE: f64 = 2.0;
const SPARE_SHEETS: usize = 2;

/// Those that `start` uses and those with defects of their own, and then the largest.
pub(crate) fn ample_sheets(problem: &Problem, start: &Layout) -> Vec<usize> {
    let stock = &problem.atlas.job.stock;
    if !stock.has_sheets() {
        // A roll, or one irregular sheet.
        return vec![0];
    }
    ample_plan(problem, &start.items_in_play(stock), &largest_first(stock))
}

/// The same, but with the sheets that `planned` takes before any others.
pub(crate) fn planned_sheets(problem: &Problem, start: &Layout, planned: &Layout) -> Vec<usize> {
    let stock = &problem.atlas.job.stock;
    let mut sheets = start.items_in_play(stock);
    for &stock_item in planned.sheet_items.iter().skip(sheets.len()) {
        let is_endless = stock.items[stock_item].count.is_none();
        if is_endless || sheets_available(problem, &sheets, stock_item) > 0 {
            sheets.push(stock_item);
        }
    }
    ample_plan(problem, &sheets, &largest_first(stock))
}

/// From plain grids and single passes. The problem must have a board already.
pub(crate) fn quick_layout(problem: &Problem, pace: &(dyn Fn() -> Pace + Sync)) -> Layout {
    let planner = Planner::new(problem, pace);
    let cuts = planner.plan(Order::new(problem, &planner.benches));
    layout_of(&cuts, &planner.benches)
}

fn largest_first(stock: &Stock) -> Vec<usize> {
    let mut stock_items: Vec<usize> = (0..stock.items.len()).collect();
    stock_items.sort_by(|&a, &b| stock.area(b).total_cmp(&stock.area(a)));
    stock_items
}

/// The sheets of `head`, then more until every part would surely have room.
///
/// They are of the first stock item in `preference`. The next is taken if that runs out, or for kinds too large for it.
fn ample_plan(problem: &Problem, head: &[usize], preference: &[usize]) -> Vec<usize> {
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
