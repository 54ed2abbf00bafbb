//! Checks a solver's offers while it runs, and keeps the best that passes.

use super::observer::Observer;
use super::progress::Run;
use crate::model::{Checker, Error, Layout, Result};
use crate::solve::problem::LayoutScore;
use std::sync::mpsc::Receiver;
use std::time::{Duration, Instant};

/// Checking for the display may take one part in this many of one core.
const CHECK_SHARE: u32 = 40;
/// Short, so that the first layout shows at once.
const FIRST_PAUSE: Duration = Duration::from_millis(5);
const SHORTEST_PAUSE: Duration = Duration::from_millis(20);
const LONGEST_PAUSE: Duration = Duration::from_secs(2);
/// Kept back from the deadline, beside the time for two checks.
const SPARE_TIME: Duration = Duration::from_millis(2);

pub(super) struct Keeper<'a> {
    checker: &'a Checker,
    observer: &'a dyn Observer,
    best: Option<Layout>,
    /// How many offers have failed the check.
    rejected: usize,
    last_fault: Option<Error>,
}

impl<'a> Keeper<'a> {
    /// `start` is a valid layout to beat.
    pub fn new(checker: &'a Checker, observer: &'a dyn Observer, start: Option<Layout>) -> Self {
        Self {
            checker,
            observer,
            best: start,
            rejected: 0,
            last_fault: None,
        }
    }

    /// Checks the run's offers from time to time, and once more when `finish` brings the solver's result.
    pub fn watch<T>(&mut self, run: &Run, finish: &Receiver<T>) -> T {
        let mut pause = FIRST_PAUSE;
        loop {
            let finished = finish.recv_timeout(pause);
            if let Some(check_time) = self.check_offers(run) {
                pause = (check_time * CHECK_SHARE).clamp(SHORTEST_PAUSE, LONGEST_PAUSE);
                run.keep_back(2 * check_time + SPARE_TIME);
            }
            if let Ok(result) = finished {
                return result;
            }
        }
    }

    /// Returns how long that took, if there were any.
    fn check_offers(&mut self, run: &Run) -> Option<Duration> {
        let offers = run.take_offers();
        let layouts = run.take_layouts();
        if offers.is_empty() && layouts.is_empty() {
            return None;
        }
        let began = Instant::now();
        let restore = |layout| run.problem.lowering.restore(layout);
        let offers = offers.iter().rev().map(|items| run.problem.layout(items));
        self.keep_best_valid(run, offers.map(restore));
        self.keep_best_valid(run, layouts.into_iter().rev().map(restore));
        Some(began.elapsed())
    }

    /// The best offer comes first.
    pub fn keep_best_valid(&mut self, run: &Run, offers: impl IntoIterator<Item = Layout>) {
        for layout in offers {
            if self.has_better_than(&layout) {
                return;
            }
            if self.passes_check(&layout) {
                self.observer.best(&layout, run.seconds());
                self.best = Some(layout);
                return;
            }
        }
    }

    fn has_better_than(&self, layout: &Layout) -> bool {
        let job = &self.checker.job;
        let best = self.best.as_ref();
        best.is_some_and(|best| LayoutScore::of(job, best) < LayoutScore::of(job, layout))
    }

    fn passes_check(&mut self, layout: &Layout) -> bool {
        let Err(fault) = self.checker.approve(layout) else {
            return true;
        };
        self.rejected += 1;
        self.last_fault = Some(fault);
        false
    }

    pub fn best(&self) -> Option<&Layout> {
        self.best.as_ref()
    }

    /// How many offers failed the check, if any did.
    pub fn rejected(&self) -> Option<usize> {
        (self.rejected > 0).then_some(self.rejected)
    }

    /// Empty if nothing was offered; an error if all that was offered failed.
    pub fn into_best(self) -> Result<Layout> {
        if let Some(best) = self.best {
            return Ok(best);
        }
        match self.last_fault {
            Some(fault) => Err(fault.within("the solver found no valid layout")),
            None => Ok(Layout::default()),
        }
    }
}
