//! The default solver: guided local search on penetration depths read from no-fit polygons.
//!
//! 1. The semi-discrete pass gives a layout at once, and `tiling` a perfect one if there is any.
//! 2. `blocks`: a job of many copies is solved in a small part, which is then repeated.
//! 3. `explore`: rival layouts are shortened on all cores, and the weaker ones dropped. Where parts come in pairs, one
//!    rival is the best symmetric layout, from `twins`.
//! 4. `squeeze`: the best is shortened in ever finer steps, on finer outlines, and slid into exact contact.
//! 5. On a roll whose parts may turn, `relax` presses each arrangement of the `shortlist`, and so turns copies a little.
//!
//! On sheets, `production` first decides most of them one by one, and `cram` fills each. Only the `tail` is shortened.
//!
//! To shorten a layout, the `separator` lets items overlap and makes `moves` on a `strip` until none do. The strip
//! reads `depths` from a `field` for each pair of `outlines`.

mod blocks;
mod boxes;
mod cache;
mod cram;
mod depths;
mod disturb;
mod explore;
mod field;
mod moves;
mod near_miss;
mod outline;
mod outlines;
mod pose;
mod production;
mod rebuild;
mod rival;
mod roll;
mod sampler;
mod separator;
mod shorten;
mod shortlist;
mod squeeze;
mod step;
mod strip;
mod symmetry;
mod tail;
#[cfg(test)]
mod tests;
mod twins;
mod upright;
mod window;
mod worker;

use crate::model::Result;
use crate::solve::problem::Problem;
use crate::solve::search::Clock;
use crate::solve::{Run, Solver, Stats};

pub(crate) use shorten::close_gaps;

/// Depth fields that a job of freely turning parts may need, which bounds its angles.
const FIELD_BUDGET: usize = 14_000;
const LEAST_ANGLES: usize = 4;
/// With so many parts that fewer are affordable, building fields takes more time than eight angles gain over four.
const WORTHWHILE_ANGLES: usize = 16;
const MOST_ANGLES: usize = 128;

pub(crate) struct Auto;

impl Solver for Auto {
    fn free_angles(&self, parts: usize) -> usize {
        let affordable = 2 * FIELD_BUDGET / (parts * parts).max(1);
        if affordable < WORTHWHILE_ANGLES {
            return LEAST_ANGLES;
        }
        1 << affordable.min(MOST_ANGLES).ilog2()
    }

    fn chooses_sheets(&self) -> bool {
        true
    }

    fn solve(&self, problem: &Problem, run: &Run) -> Result<Stats> {
        let mut clock = Clock::new(run);
        if problem.board.is_endless() {
            roll::nest_board(problem, &mut clock);
        } else {
            production::nest_sheets(problem, &mut clock);
        }
        let moves = clock.moves() * run.threads as u64;
        Ok(Stats {
            moves: (moves > 0).then_some(moves),
            ..Stats::default()
        })
    }
}
