//! What the solvers that let parts overlap have in common: a clock, weighted pairs, and the next thing to try.

mod challenge;
mod links;
mod shrink;

use super::Run;
pub(crate) use challenge::{Trial, challenge, lower_bound};
pub(crate) use links::Links;
pub(crate) use shrink::{Separator, shrink_and_extend};

/// One counted step of the budget is this many moves of a part, on each thread.
const MOVES_PER_STEP: u64 = 100;
/// About what one core does. It only sizes plans for a budget in seconds.
const MOVES_PER_SECOND: f64 = 3e5;
/// Moves between looks at the time.
const POLL: u64 = 8;

/// One thread's share of the budget, up to a point.
#[derive(Clone, Copy)]
pub(crate) struct Clock<'a> {
    pub run: &'a Run<'a>,
    moves: u64,
    until: f64,
    expired: bool,
}

impl<'a> Clock<'a> {
    pub fn new(run: &'a Run<'a>) -> Self {
        Self {
            run,
            moves: 0,
            until: 1.0,
            expired: false,
        }
    }

    pub fn progress(&self) -> f64 {
        match self.run.problem.settings.iterations {
            Some(steps) if !self.run.stopped() => {
                self.moves as f64 / (steps as f64 * MOVES_PER_STEP as f64).max(1e-9)
                    + f64::from(u8::from(steps == 0))
            }
            _ => self.run.progress(0),
        }
    }

    /// Roughly how many moves the whole budget gives each thread.
    pub fn expected_moves(&self) -> f64 {
        let settings = &self.run.problem.settings;
        settings.iterations.map_or(
            settings.time_limit().unwrap_or(0.0) * MOVES_PER_SECOND,
            |steps| steps as f64 * MOVES_PER_STEP as f64,
        )
    }

    /// Runs on until this share of the whole budget is spent.
    pub fn until(self, share: f64) -> Self {
        Self {
            until: share.min(1.0),
            expired: self.progress() >= share.min(1.0),
            ..self
        }
    }

    pub fn is_running(&self) -> bool {
        !self.expired
    }

    /// Counts a move, and returns whether there is time for it.
    pub fn tick(&mut self) -> bool {
        self.moves += 1;
        if self.moves.is_multiple_of(POLL) {
            self.expired = self.progress() >= self.until;
        }
        !self.expired
    }

    /// For work that found the run stopped.
    pub fn expire(&mut self) {
        self.expired = true;
    }

    pub fn moves(&self) -> u64 {
        self.moves
    }

    /// Takes up from where the threads' clocks stopped.
    pub fn join(&mut self, others: impl Iterator<Item = Self>) {
        self.moves = others.map(|clock| clock.moves).fold(self.moves, u64::max);
    }
}
