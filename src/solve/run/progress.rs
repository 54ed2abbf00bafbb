//! A solver's budget, and its line to the outside.

use super::observer::Observer;
use super::offers::{LayoutOffers, Offers, Rank};
use super::pace::Pace;
use crate::model::{Layout, lock};
use crate::solve::problem::{Item, LayoutScore, Problem};
use fastrand::Rng;
use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::thread::available_parallelism;
use std::time::{Duration, Instant};

/// The search is shown no more often than this.
const SHOW_EVERY: Duration = Duration::from_millis(80);

pub(crate) struct Run<'a> {
    pub problem: &'a Problem,
    pub threads: usize,
    started: Instant,
    deadline: Option<Instant>,
    /// Nanoseconds kept back from the deadline for the last check.
    reserve: AtomicU64,
    cancel: &'a AtomicBool,
    /// Whether the solver knows that nothing better can be found.
    concluded: AtomicBool,
    observer: &'a dyn Observer,
    offers: Mutex<Offers>,
    layouts: Mutex<LayoutOffers>,
    last_shown: Mutex<Instant>,
}

impl<'a> Run<'a> {
    pub fn new(
        problem: &'a Problem,
        started: Instant,
        deadline: Option<Instant>,
        cancel: &'a AtomicBool,
        observer: &'a dyn Observer,
    ) -> Self {
        let cores = available_parallelism().map_or(1, usize::from);
        Self {
            problem,
            threads: problem.settings.threads.unwrap_or(cores),
            started,
            deadline,
            reserve: AtomicU64::new(0),
            cancel,
            concluded: AtomicBool::new(false),
            observer,
            offers: Mutex::default(),
            layouts: Mutex::default(),
            last_shown: Mutex::new(started),
        }
    }

    /// A separate, repeatable stream for each worker.
    pub fn rng(&self, worker: usize) -> Rng {
        let mut seeds = Rng::with_seed(self.problem.settings.seed);
        for _ in 0..worker {
            _ = seeds.fork();
        }
        seeds.fork()
    }
}

/// The budget.
impl Run<'_> {
    pub fn seconds(&self) -> f64 {
        self.started.elapsed().as_secs_f64()
    }

    /// The operator wants to stop at once, even with no complete layout.
    pub fn cancelled(&self) -> bool {
        self.cancel.load(Relaxed)
    }

    pub fn time_left(&self) -> Option<Duration> {
        let deadline = self.deadline?;
        let reserve = Duration::from_nanos(self.reserve.load(Relaxed));
        Some(deadline.saturating_duration_since(Instant::now() + reserve))
    }

    pub fn stopped(&self) -> bool {
        self.cancelled()
            || self.concluded.load(Relaxed)
            || self.time_left().is_some_and(|left| left.is_zero())
    }

    pub fn pace(&self) -> Pace {
        Pace::now(self.cancel, self.deadline)
    }

    /// What so much time is of a budget in seconds. Nothing, if steps are counted.
    pub fn share_of_budget(&self, time: Duration) -> f64 {
        match (self.deadline, self.problem.settings.iterations) {
            (Some(deadline), None) => {
                time.div_duration_f64(deadline.saturating_duration_since(self.started))
            }
            _ => 0.0,
        }
    }

    pub fn constructive_only(&self) -> bool {
        self.problem.settings.iterations == Some(0)
    }

    /// How much of the budget is spent after so many steps, from 0 to 1. Counted steps make it repeatable.
    pub fn progress(&self, steps: u64) -> f64 {
        if self.stopped() {
            return 1.0;
        }
        match self.problem.settings.iterations {
            Some(limit) if steps >= limit => 1.0,
            Some(limit) => steps as f64 / limit as f64,
            None => self.share_of_time_spent(),
        }
    }

    fn share_of_time_spent(&self) -> f64 {
        let Some(left) = self.time_left() else {
            return 0.0;
        };
        let spent = self.seconds();
        spent / (spent + left.as_secs_f64())
    }

    /// How many more steps may be taken, up to `most`.
    pub fn steps_left(&self, steps: u64, most: u64) -> u64 {
        if self.stopped() {
            return 0;
        }
        match self.problem.settings.iterations {
            Some(limit) => limit.saturating_sub(steps).min(most),
            None => most,
        }
    }

    /// How many steps all threads together take next, after `steps` so far. `None` once the budget is spent.
    pub fn next_round(&self, steps: u64, most_per_thread: u64) -> Option<u64> {
        let round = self.steps_left(steps, most_per_thread * self.threads as u64);
        (round > 0).then_some(round)
    }

    /// The steps of a round that fall to one worker, for as long as the run goes on.
    pub fn share_of(&self, round: u64, worker: usize) -> impl Iterator<Item = u64> {
        (worker as u64..round)
            .step_by(self.threads)
            .take_while(|_| !self.stopped())
    }

    /// Ends the budget: nothing better can be found.
    #[cfg(feature = "highs")]
    pub fn conclude(&self) {
        self.concluded.store(true, Relaxed);
    }

    /// Ends the budget this long before the deadline.
    pub fn keep_back(&self, time: Duration) {
        self.reserve.store(time.as_nanos() as u64, Relaxed);
    }
}

/// The line to the outside.
impl Run<'_> {
    /// Cheap: the layout is checked on another thread. Which offer stands does not depend on the order that they come in.
    pub fn offer(&self, items: &[Item]) {
        let rank = Rank::of(items, self.problem);
        lock(&self.offers).add_if_best(items, rank);
    }

    /// For a layout that is not on the problem's own board, or has other poses.
    pub fn offer_layout(&self, layout: Layout) {
        let score = LayoutScore::of(&self.problem.atlas.job, &layout);
        lock(&self.layouts).add_if_best(layout, score);
    }

    /// The length of the best offer so far.
    #[cfg(feature = "highs")]
    pub fn best_length(&self) -> i64 {
        lock(&self.offers).best_length().unwrap_or(i64::MAX)
    }

    /// The arrangements that were offered since last asked, the best last.
    pub fn take_offers(&self) -> Vec<Vec<Item>> {
        lock(&self.offers).take_waiting()
    }

    /// Likewise the layouts.
    pub fn take_layouts(&self) -> Vec<Layout> {
        lock(&self.layouts).take_waiting()
    }

    /// Shows the search, if anyone is watching and has not just seen it.
    pub fn show(&self, items: impl FnOnce() -> Vec<Item>) {
        if self.observer.wants_working() && lock(&self.last_shown).elapsed() > SHOW_EVERY {
            *lock(&self.last_shown) = Instant::now();
            let layout = self.problem.layout(&items());
            self.observer.working(self.problem.lowering.restore(layout));
        }
    }

    /// Reports that no layout is shorter than `length`, in steps on the board.
    pub fn bound(&self, length: i64) {
        let Problem { atlas, board, .. } = self.problem;
        let sheet = &board.sheets[board.sheet_at(length)];
        let on_sheet = length - sheet.shift().x + atlas.inset;
        self.observer
            .bound(atlas.grid.length(on_sheet), self.seconds());
    }
}
