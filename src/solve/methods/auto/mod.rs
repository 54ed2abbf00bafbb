//! The default solver: guided local search on penetration depths read from no-fit polygons.
//!
//! 1. The semi-discrete pass gives a layout at once, and `tiling` a perfect one if there is any.
//! 2. `blocks`: a job of many copies is solved in a small part, which is then repeated.
//! 3. `explore`: rival layouts are shortened on all cores, and the weaker ones dropped. To shorten one, `separator`
//!    lets parts overlap and moves them, with `field`'s depths, until none do.
//! 4. The best is squeezed in ever finer steps, on finer outlines, and slid into exact contact.

mod blocks;
mod boxes;
mod depths;
mod explore;
mod field;
mod moves;
mod outlines;
mod separator;
#[cfg(test)]
mod tests;

use crate::model::Result;
use crate::solve::Run;
use crate::solve::Solver;
use crate::solve::Stats;
use crate::solve::methods::compact;
use crate::solve::methods::semi_discrete;
use crate::solve::methods::tiling;
use crate::solve::problem::{Item, Problem};
use crate::solve::search::Clock;
use outlines::{Detail, Outlines};

/// Depth fields that a job of freely turning parts may need, which bounds its angles.
const FIELD_BUDGET: usize = 14_000;

const MOST_ANGLES: usize = 128;
/// The shares of the budget after which the best layout is only squeezed, and after which its parts only slide.
const EXPLORED: f64 = 0.85;
const LAST_SLIDE: f64 = 0.99;

pub(crate) struct Auto;

/// Closes the gaps in a valid arrangement by sliding alone, for the rest of the budget.
pub(crate) fn close_gaps(problem: &Problem, spots: Vec<Item>, clock: &mut Clock) {
    let (outlines, run) = (Outlines::new(problem, Detail::Fine), clock.run);
    finish(
        problem,
        explore::squeeze(&outlines, spots, clock, LAST_SLIDE, false, &|spots| {
            run.offer(spots)
        }),
        run,
    );
}

fn finish(problem: &Problem, mut spots: Vec<Item>, run: &Run) {
    compact::slide_left(problem, &mut spots, &|| run.stopped());
    run.offer(&spots);
}

fn first_layout(problem: &Problem, run: &Run) -> Vec<Item> {
    let complete = |placed: &[Item]| {
        let spots = semi_discrete::quick_pass(problem, placed, &|| run.cancelled());
        run.offer(&spots);
        spots
    };
    let mut starts = vec![complete(&problem.start)];
    starts.extend((!problem.start.is_empty() && !run.stopped()).then(|| complete(&[])));
    let on_sheets = problem.board.sheets.len() > 1;
    let tiled = tiling::search(problem, run, if on_sheets { 0.15 } else { 0.05 });
    starts.extend((!tiled.is_empty()).then(|| complete(&tiled)));
    starts
        .into_iter()
        .min_by_key(|spots| problem.score(spots))
        .unwrap_or_default()
}

impl Solver for Auto {
    fn free_angles(&self, parts: usize) -> usize {
        let affordable = (2 * FIELD_BUDGET / (parts * parts).max(1)).clamp(4, MOST_ANGLES);
        1 << affordable.ilog2()
    }

    fn solve(&self, problem: &Problem, run: &Run) -> Result<Stats> {
        let (mut best, mut clock) = (first_layout(problem, run), Clock::new(run));
        if run.constructive_only() || run.stopped() {
            return Ok(Stats::new());
        }
        let (coarse, offer) = (
            Outlines::new(problem, Detail::Coarse),
            |spots: &[Item]| run.offer(spots),
        );
        best = blocks::repeat(problem, &mut clock)
            .into_iter()
            .chain([best])
            .min_by_key(|spots| problem.score(spots))
            .unwrap_or_default();
        best = explore::explore(&coarse, best, &mut clock, EXPLORED, &offer);
        let outlines = if coarse.is_true {
            coarse
        } else {
            Outlines::new(problem, Detail::Fine)
        };
        best = explore::squeeze(
            &outlines,
            best,
            &mut clock,
            LAST_SLIDE,
            outlines.is_true,
            &offer,
        );
        finish(problem, best, run);
        Ok(Stats::from_iter([(
            "moves".into(),
            (clock.moves() * run.threads as u64).into(),
        )]))
    }
}
