//! Gives each copy an angle of its own: the parts become springy `bodies`, and the strip's end is pressed against them.
//!
//! Under the `press` parts overlap a little, and `descent` lets all of them slide and turn at once until they rest. The
//! pressure is then eased, step by step, until no overlap is left. That is one `stroke`.
//!
//! Lengths and pressures here are in sides of an average part.

mod bodies;
mod contacts;
mod descent;
mod outline;
mod press;
mod stroke;
#[cfg(test)]
mod tests;
mod turns;

use crate::model::Checker;
use crate::solve::problem::{Item, Problem};
use crate::solve::run::Run;
use crate::solve::search::Clock;
use rayon::prelude::*;
use stroke::Presser;
use turns::Turns;

/// A stroke costs about so many of `auto`'s moves for each item.
pub(crate) const MOVES_PER_ITEM: f64 = 300.0;
/// Weighing this many items takes as long as one such move.
const ITEMS_PER_MOVE: usize = 5;
/// A harder press gets parts past more bumps, but more often through each other. Each is tried in turn.
const PRESSURES: [f64; 4] = [4e-3, 1e-3, 1e-2, 2e-4];
/// About so many more arrangements get the first pressure for each that gets the next.
const ARRANGEMENTS_PER_PRESSURE: usize = 3;
/// A stroke on more items than this would keep the operator waiting.
const MOST_ITEMS: usize = 2000;

/// Whether any item may turn, on a board that can be pressed.
pub(crate) fn may_gain(problem: &Problem, items: &[Item]) -> bool {
    let may_turn = |item| Turns::of(problem, item).allow_any();
    // Edges that are shared must stay parallel.
    let is_pressable = problem.board.sheets.len() == 1 && !problem.atlas.job.shares_cuts;
    is_pressable && items.len() <= MOST_ITEMS && items.iter().any(may_turn)
}

/// Offers the first gain that it makes on a valid arrangement.
pub(crate) fn press_once(problem: &Problem, items: &[Item], run: &Run) {
    let checker = Checker::new(problem.atlas.job.clone());
    let mut presser = Presser::new(run, problem, &checker, items);
    for pressure in PRESSURES {
        if presser.best.is_none() {
            presser.stroke(items, pressure, &mut || !run.stopped());
        }
    }
}

/// Presses valid arrangements, the best first, until each has had every pressure or the budget is spent.
///
/// The best is often not the one that gains most.
pub(crate) fn press_each(problem: &Problem, arrangements: &[Vec<Item>], clock: &mut Clock) {
    let run = clock.run;
    let checker = Checker::new(problem.atlas.job.clone());
    let presser = |_| Presser::new(run, problem, &checker, &arrangements[0]);
    let mut pressers: Vec<Presser> = (0..run.threads).map(presser).collect();
    let strokes = strokes_in_order(arrangements.len());
    let moves = arrangements[0].len().div_ceil(ITEMS_PER_MOVE) as u32;
    clock.in_parallel(
        pressers.par_iter_mut().enumerate(),
        1.0,
        |(thread, presser), clock| {
            for &(arrangement, pressure) in strokes.iter().skip(thread).step_by(run.threads) {
                if clock.is_running() {
                    presser.stroke(&arrangements[arrangement], PRESSURES[pressure], &mut || {
                        clock.spend(moves)
                    });
                }
            }
        },
    );
    // Of equal layouts the last stands, whichever thread found its own first.
    for layout in pressers.into_iter().filter_map(|presser| presser.best) {
        run.offer_layout(layout);
    }
}

/// Each is the place of an arrangement and that of a pressure. Another arrangement is worth more than another pressure.
fn strokes_in_order(arrangements: usize) -> Vec<(usize, usize)> {
    let with_each_pressure =
        |arrangement| (0..PRESSURES.len()).map(move |pressure| (arrangement, pressure));
    let mut strokes: Vec<_> = (0..arrangements).flat_map(with_each_pressure).collect();
    strokes.sort_by_key(|&(arrangement, pressure)| {
        arrangement * (1 + ARRANGEMENTS_PER_PRESSURE * pressure) + pressure
    });
    strokes
}
