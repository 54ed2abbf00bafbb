//! The budget of a search, counted in moves of an item, and shared out among threads.

use crate::solve::run::Run;
use rayon::prelude::*;

/// One counted step of the budget is this many moves, on each thread.
const MOVES_PER_STEP: f64 = 100.0;
/// About what one core does. It only sizes plans for a budget in seconds.
const MOVES_PER_SECOND: f64 = 3e5;
/// Moves between looks at the time.
const POLL: u64 = 8;

/// One thread's share of the budget, up to a point.
#[derive(Clone, Copy)]
pub(crate) struct Clock<'a> {
    pub run: &'a Run<'a>,
    moves: u64,
    /// The share of the whole budget at which it expires.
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

    /// The share of the whole budget that is spent.
    pub fn progress(&self) -> f64 {
        match self.run.problem.settings.iterations {
            Some(steps) if steps > 0 && !self.run.stopped() => {
                self.moves as f64 / (steps as f64 * MOVES_PER_STEP)
            }
            _ => self.run.progress(0),
        }
    }

    /// Roughly how many moves the whole budget gives each thread.
    pub fn expected_moves(&self) -> f64 {
        let settings = &self.run.problem.settings;
        match settings.iterations {
            Some(steps) => steps as f64 * MOVES_PER_STEP,
            None => settings.time_limit().unwrap_or(0.0) * MOVES_PER_SECOND,
        }
    }

    /// Runs on until this share of the whole budget is spent.
    pub fn until(self, share: f64) -> Self {
        let until = share.min(1.0);
        Self {
            until,
            expired: self.progress() >= until,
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

    /// Counts work that is as long as so many moves, and returns whether there is time for it.
    pub fn spend(&mut self, moves: u32) -> bool {
        self.moves += u64::from(moves);
        self.expired = self.progress() >= self.until;
        !self.expired
    }

    /// For work that found the run stopped.
    pub fn expire(&mut self) {
        self.expired = true;
    }

    pub fn moves(&self) -> u64 {
        self.moves
    }

    /// Gives each worker a thread, and a clock that runs `until` this share of the budget is spent.
    /// This clock then takes up from the one that got furthest.
    pub fn in_parallel<W: IntoParallelIterator>(
        &mut self,
        workers: W,
        until: f64,
        work: impl Fn(W::Item, &mut Clock) + Sync,
    ) {
        let start = self.until(until);
        let moves = workers.into_par_iter().map(|worker| {
            let mut clock = start;
            work(worker, &mut clock);
            clock.moves
        });
        self.moves = moves.max().unwrap_or(self.moves);
    }
}
