//! The default solver: guided local search on penetration depths read from no-fit polygons.
//!
//! 1. The semi-discrete pass gives a layout at once, and `tiling` a perfect one if there is any.
//! 2. `blocks`: a job of many copies is solved in a small part, which is then repeated.
//! 3. `explore`: rival layouts are shortened on all cores, and the weaker ones dropped.
//! 4. `squeeze`: the best is shortened in ever finer steps, on finer outlines, and slid into exact contact.
//!
//! To shorten a layout, the `separator` lets items overlap and makes `moves` on a `strip` until none do. The strip
//! reads `depths` from a `field` for each pair of `outlines`.

mod blocks;
mod boxes;
mod cache;
mod depths;
mod explore;
mod field;
mod moves;
mod outline;
mod outlines;
mod pose;
mod rebuild;
mod rival;
mod sampler;
mod separator;
mod squeeze;
mod step;
mod strip;
#[cfg(test)]
mod tests;
mod window;
mod worker;

use crate::model::Result;
use crate::solve::methods::{compact, semi_discrete, tiling};
use crate::solve::problem::{Item, Problem};
use crate::solve::search::Clock;
use crate::solve::{Run, Solver, Stats};
use explore::explore;
use outlines::{Detail, Outlines};
use sampler::Freedom;
use squeeze::squeeze;
use worker::best_of;

/// Depth fields that a job of freely turning parts may need, which bounds its angles.
const FIELD_BUDGET: usize = 14_000;
const LEAST_ANGLES: usize = 4;
const MOST_ANGLES: usize = 128;

/// The shares of the budget that the search for a tiling may take.
const TILING_ON_ONE_SHEET: f64 = 0.05;
const TILING_ON_MANY_SHEETS: f64 = 0.15;
/// The shares of the budget after which the best layout is only squeezed, and after which it is slid into contact.
const EXPLORED: f64 = 0.85;
const SQUEEZED: f64 = 0.99;

pub(crate) struct Auto;

impl Solver for Auto {
    fn free_angles(&self, parts: usize) -> usize {
        let affordable = 2 * FIELD_BUDGET / (parts * parts).max(1);
        1 << affordable.clamp(LEAST_ANGLES, MOST_ANGLES).ilog2()
    }

    fn solve(&self, problem: &Problem, run: &Run) -> Result<Stats> {
        let start = first_layout(problem, run);
        if run.constructive_only() || run.stopped() {
            return Ok(Stats::default());
        }
        let mut clock = Clock::new(run);
        improve(problem, start, &mut clock);
        let moves = clock.moves() * run.threads as u64;
        Ok(Stats {
            moves: Some(moves),
            ..Stats::default()
        })
    }
}

/// Closes the gaps in a valid arrangement by sliding alone, for the rest of the budget.
pub(crate) fn close_gaps(problem: &Problem, items: Vec<Item>, clock: &mut Clock) {
    let outlines = Outlines::new(problem, Detail::Fine);
    finish(&outlines, items, Freedom::Sliding, clock);
}

/// The best of going on from the start layout, starting from nothing, and going on from a tiling.
fn first_layout(problem: &Problem, run: &Run) -> Vec<Item> {
    let mut layouts = vec![complete(problem, &problem.start, run)];
    if !problem.start.is_empty() && !run.stopped() {
        layouts.push(complete(problem, &[], run));
    }
    let tiled = tiling::search(problem, run, tiling_share(problem));
    if !tiled.is_empty() {
        layouts.push(complete(problem, &tiled, run));
    }
    best_of(problem, layouts)
}

fn tiling_share(problem: &Problem) -> f64 {
    if problem.board.sheets.len() > 1 {
        TILING_ON_MANY_SHEETS
    } else {
        TILING_ON_ONE_SHEET
    }
}

/// Adds the items that `placed` lacks, and offers the result.
fn complete(problem: &Problem, placed: &[Item], run: &Run) -> Vec<Item> {
    let items = semi_discrete::quick_pass(problem, placed, &|| run.cancelled());
    run.offer(&items);
    items
}

fn improve(problem: &Problem, start: Vec<Item>, clock: &mut Clock) {
    let run = clock.run;
    let coarse = Outlines::new(problem, Detail::Coarse);
    let in_blocks = blocks::repeat(problem, clock);
    let start = best_of(problem, in_blocks.into_iter().chain([start]));
    let best = explore(&coarse, start, clock, EXPLORED, &|items| run.offer(items));
    let fine = if coarse.are_true {
        coarse
    } else {
        Outlines::new(problem, Detail::Fine)
    };
    // Sliding needs only the fields of items that are already neighbours, and those of intricate outlines are costly.
    let freedom = if fine.are_true {
        Freedom::Roaming
    } else {
        Freedom::Sliding
    };
    finish(&fine, best, freedom, clock);
}

fn finish(outlines: &Outlines, items: Vec<Item>, freedom: Freedom, clock: &mut Clock) {
    let run = clock.run;
    let mut items = squeeze(outlines, items, clock, SQUEEZED, freedom, &|items| {
        run.offer(items)
    });
    compact::slide_left(outlines.problem, &mut items, &|| run.stopped());
    run.offer(&items);
}
