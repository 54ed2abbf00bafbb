//! Layouts with no waste at all, by depth-first search.
//!
//! With no waste, every convex corner of the space that is left must take a corner of some part. An attempt always
//! fills the corner that fewest parts fit, and turns back as soon as there is one that none does. The search is many
//! such attempts, each cut short after some effort.

mod attempt;
mod edge;
mod puzzle;
mod space;
mod tile;

use crate::solve::problem::{Item, Problem};
use crate::solve::run::Run;
use attempt::{Attempt, Report};
use fastrand::Rng;
use puzzle::{Puzzle, Tiling};
use rayon::prelude::*;

/// A counted step of the budget is worth this many placements.
const PLACEMENTS_PER_STEP: u64 = 200;
/// The placements that the shortest attempts may try. The longest may try this many doublings of it.
const LEAST_EFFORT: u64 = 200;
const MOST_DOUBLINGS: u32 = 6;
/// One attempt in this many starts from nothing. The rest keep the full sheets, but for up to [`MOST_REDONE`].
const FRESH_START_ODDS: u8 = 4;
const MOST_REDONE: usize = 2;
/// The most that chance may add to a placement's snugness, when an attempt chooses which to try first.
const MOST_NOISE: f64 = 0.6;

/// Spends up to `share` of the budget. Returns the items on the sheets that it filled with no waste, which may be none.
pub(crate) fn search(problem: &Problem, run: &Run, share: f64) -> Vec<Item> {
    if run.constructive_only() {
        return Vec::new();
    }
    let Some(puzzle) = Puzzle::of(problem) else {
        return Vec::new();
    };
    let until = (run.progress(0) + share).min(1.0);
    let mut search = Search::new(&puzzle, run);
    while !search.is_settled && search.progress() < until {
        search.run_round();
    }
    puzzle.items(&search.best)
}

struct Search<'a> {
    puzzle: &'a Puzzle,
    run: &'a Run<'a>,
    /// The one that fills most sheets.
    best: Tiling,
    /// Whether all sheets are filled, or it is known that they cannot be.
    is_settled: bool,
    round: u64,
    /// The placements that each thread has been allowed so far.
    spent: u64,
}

impl<'a> Search<'a> {
    fn new(puzzle: &'a Puzzle, run: &'a Run<'a>) -> Self {
        Self {
            puzzle,
            run,
            best: Tiling::default(),
            is_settled: false,
            round: 0,
            spent: 0,
        }
    }

    fn progress(&self) -> f64 {
        self.run.progress(self.spent / PLACEMENTS_PER_STEP)
    }

    /// An attempt on each thread. Of tilings that fill as many sheets the newest is kept, for variety.
    fn run_round(&mut self) {
        let threads = (0..self.run.threads).into_par_iter();
        let reports: Vec<Report> = threads.map(|thread| self.attempt(thread)).collect();
        for report in reports {
            self.is_settled |= report.is_conclusive;
            if report.best.full_sheets >= self.best.full_sheets {
                self.best = report.best;
            }
        }
        self.spent += self.effort();
        self.round += 1;
    }

    /// 1, 2, 1, 4, 1, 2, 1, 8 and so on: no one unlucky start can take all the time, yet some attempts are long.
    fn effort(&self) -> u64 {
        let doublings = (self.round + 1).trailing_zeros();
        LEAST_EFFORT << doublings.min(MOST_DOUBLINGS)
    }

    fn attempt(&self, thread: usize) -> Report {
        let mut rng = Rng::with_seed(self.run.rng(thread).u64(..) ^ self.round);
        let kept_sheets = self.sheets_to_keep(&mut rng);
        let start = self.puzzle.first_sheets(&self.best, kept_sheets);
        let is_very_first = self.round == 0 && thread == 0;
        let noise = if is_very_first {
            0.0
        } else {
            MOST_NOISE * rng.f64()
        };
        Attempt::new(self.puzzle, self.run, self.effort(), noise, rng).go_on_from(start)
    }

    fn sheets_to_keep(&self, rng: &mut Rng) -> usize {
        if rng.u8(..FRESH_START_ODDS) == 0 {
            return 0;
        }
        let full = self.best.full_sheets;
        full - rng.usize(..=full.min(MOST_REDONE))
    }
}
