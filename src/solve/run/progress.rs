//! A solver's budget, and its line to the outside.

use crate::model::{Layout, lock};
use crate::solve::problem::{Item, Problem, Score};
use fastrand::Rng;
use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::time::{Duration, Instant};

/// Hears of a run's progress, from any thread.
pub(crate) trait Observer: Sync {
    /// A better layout, which has passed the check.
    fn best(&self, _layout: &Layout, _seconds: f64) {}

    fn wants_working(&self) -> bool {
        false
    }

    /// Where the search is now. Its parts may overlap.
    fn working(&self, _layout: Layout) {}

    /// No layout on the solver's mesh is shorter than this.
    fn bound(&self, _length: f64, _seconds: f64) {}
}

impl Observer for () {}

/// Offers that wait to be checked are kept this many deep, in case the newest fails.
const WAITING: usize = 4;

#[derive(Default)]
struct Offers {
    best: Option<(Score, (i128, i128))>,
    waiting: Vec<Vec<Item>>,
}

pub(crate) struct Run<'a> {
    pub problem: &'a Problem,
    pub threads: usize,
    started: Instant,
    deadline: Option<Instant>,
    /// Nanoseconds kept back from the deadline for the last check.
    reserve: AtomicU64,
    cancel: &'a AtomicBool,
    concluded: AtomicBool,
    observer: &'a dyn Observer,
    offers: Mutex<Offers>,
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
        let cores = std::thread::available_parallelism().map_or(1, usize::from);
        let threads = problem.settings.threads.unwrap_or(cores);
        Self {
            problem,
            threads,
            started,
            deadline,
            reserve: AtomicU64::new(0),
            concluded: false.into(),
            cancel,
            observer,
            offers: Mutex::default(),
            last_shown: started.into(),
        }
    }

    /// The operator wants to stop at once, even with no complete layout.
    pub fn cancelled(&self) -> bool {
        self.cancel.load(Relaxed)
    }

    pub fn time_left(&self) -> Option<Duration> {
        self.deadline.map(|deadline| {
            deadline.saturating_duration_since(
                Instant::now() + Duration::from_nanos(self.reserve.load(Relaxed)),
            )
        })
    }

    pub fn stopped(&self) -> bool {
        self.cancelled()
            || self.concluded.load(Relaxed)
            || self.time_left().is_some_and(|left| left.is_zero())
    }

    pub fn constructive_only(&self) -> bool {
        self.problem.settings.iterations == Some(0)
    }

    /// How much of the budget is spent after so many steps, from 0 to 1. Counted steps make it repeatable.
    pub fn progress(&self, steps: u64) -> f64 {
        match (self.problem.settings.iterations, self.time_left()) {
            _ if self.stopped() => 1.0,
            (Some(limit), _) => {
                if steps >= limit {
                    1.0
                } else {
                    steps as f64 / limit as f64
                }
            }
            (None, Some(left)) => self.seconds() / (self.seconds() + left.as_secs_f64()),
            (None, None) => 0.0,
        }
    }

    /// How many more steps may be taken, up to `most`.
    pub fn steps_left(&self, steps: u64, most: u64) -> u64 {
        if self.stopped() {
            0
        } else {
            self.problem
                .settings
                .iterations
                .map_or(most, |limit| limit.saturating_sub(steps).min(most))
        }
    }

    pub fn seconds(&self) -> f64 {
        self.started.elapsed().as_secs_f64()
    }

    /// A separate, repeatable stream for each worker.
    pub fn rng(&self, worker: usize) -> Rng {
        let mut seeds = Rng::with_seed(self.problem.settings.seed);
        (0..worker).for_each(|_| _ = seeds.fork());
        seeds.fork()
    }

    /// Cheap: the layout is checked on another thread. Which offer stands does not depend on the order that they come in.
    pub fn offer(&self, spots: &[Item]) {
        // Of two that are equally long, the one that is packed further to the left wins.
        let packing = spots.iter().fold((0, 0), |(x, y), spot| {
            (
                x + i128::from(spot.at.x),
                y + i128::from(spot.at.y) + spot.pose as i128,
            )
        });
        let (score, mut offers) = ((self.problem.score(spots), packing), lock(&self.offers));
        if offers.best.as_ref().is_none_or(|best| score < *best) {
            offers.best = Some(score);
            if offers.waiting.len() == WAITING {
                offers.waiting.remove(1);
            }
            offers.waiting.push(spots.to_vec());
        }
    }

    /// The length of the best offer so far.
    #[cfg(feature = "highs")]
    pub fn best_length(&self) -> i64 {
        lock(&self.offers)
            .best
            .as_ref()
            .map_or(i64::MAX, |best| best.0.length)
    }

    /// Ends the budget: nothing better can be found.
    #[cfg(feature = "highs")]
    pub fn conclude(&self) {
        self.concluded.store(true, Relaxed);
    }

    /// The offers since last asked, the best last.
    pub fn take_offers(&self) -> Vec<Vec<Item>> {
        std::mem::take(&mut lock(&self.offers).waiting)
    }

    pub fn keep_back(&self, time: Duration) {
        self.reserve.store(time.as_nanos() as u64, Relaxed);
    }

    /// Shows the search, if anyone is watching and has not just seen it.
    pub fn show(&self, spots: impl FnOnce() -> Vec<Item>) {
        if self.observer.wants_working()
            && lock(&self.last_shown).elapsed() > Duration::from_millis(80)
        {
            *lock(&self.last_shown) = Instant::now();
            self.observer.working(self.problem.layout(&spots()));
        }
    }

    /// `length` is on the board, in steps.
    pub fn bound(&self, length: i64) {
        let (atlas, board) = (&self.problem.atlas, &self.problem.board);
        let on_sheet = length - board.sheets[board.sheet_at(length)].shift().x;
        self.observer
            .bound(atlas.grid.length(on_sheet + atlas.inset), self.seconds());
    }
}
