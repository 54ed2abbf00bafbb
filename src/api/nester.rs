//! Running a solver.

use super::choices::Solver;
use crate::model::{Error, Job, Layout, Settings};
use crate::solve::run::leftovers::{Leftover, Reason};
use crate::solve::{self, Observer, Request, Stats};
use std::fmt;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::{Duration, Instant};

static NEVER: AtomicBool = AtomicBool::new(false);

/// Nests jobs. By default it takes 10 seconds on all cores.
///
/// ```
/// use offcut::{Contour, Job, Nester, Part, Rules, Stock};
///
/// let mut job = Job::new("Coasters");
/// job.add_part(Part::new("Disc", Contour::circle([0.0, 0.0], 45.0)).rules(Rules::new().quantity(12)))?;
/// job.add_stock(Stock::roll(300.0))?;
///
/// let nested = Nester::new().iterations(20).seed(7).nest(&job)?;
/// assert!(nested.unplaced.is_empty());
/// # Ok::<(), offcut::Error>(())
/// ```
#[derive(Clone)]
#[must_use]
pub struct Nester<'a> {
    settings: Settings,
    start: Layout,
    /// When the time limit began, if that was before the call.
    began: Option<Instant>,
    stop: &'a AtomicBool,
    watcher: Watcher<'a>,
}

#[derive(Clone)]
struct Watcher<'a>(Arc<dyn Fn(Progress) + Send + Sync + 'a>);

impl Observer for Watcher<'_> {
    fn best(&self, layout: &Layout, seconds: f64) {
        self.0(Progress {
            layout,
            elapsed: Duration::from_secs_f64(seconds),
        });
    }
}

/// The best layout so far in a run.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Progress<'a> {
    /// It has passed the check, but may not hold every copy yet.
    pub layout: &'a Layout,
    /// Since the run began.
    pub elapsed: Duration,
}

/// What a run ends with.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Nested {
    /// It has no fault.
    pub layout: Layout,
    /// The copies that it lacks. Empty if all are placed.
    pub unplaced: Vec<Unplaced>,
    /// How long the solver took.
    pub elapsed: Duration,
    pub(crate) stats: Stats,
}

/// Copies of one part that a run did not place. Its text says why, for a person.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Unplaced {
    /// The part's number in the job.
    pub part: usize,
    /// How many.
    pub copies: usize,
    /// Why.
    pub reason: UnplacedReason,
    text: String,
}

/// Why copies are [`Unplaced`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum UnplacedReason {
    /// The part fits the stock at no angle that it allows.
    TooLarge,
    /// There is too little stock.
    StockRanOut,
    /// The run was stopped first.
    Stopped,
}

impl<'a> Nester<'a> {
    /// With [`Solver::Auto`] and seed 0.
    pub fn new() -> Self {
        Self {
            settings: Settings::default(),
            start: Layout::default(),
            began: None,
            stop: &NEVER,
            watcher: Watcher(Arc::new(|_| ())),
        }
    }

    /// With all of a request's settings, some of which are not public.
    pub(crate) fn of(request: &Request) -> Self {
        Self {
            settings: request.settings.clone(),
            began: Some(request.began),
            ..Self::new()
        }
        .start_from(request.start.clone())
    }

    /// Chooses the solver.
    pub fn solver(mut self, solver: Solver) -> Self {
        self.settings.solver = solver.inner();
        self
    }

    /// Limits the time. The first layout is finished even if that takes longer.
    pub fn time(mut self, limit: Duration) -> Self {
        self.settings.seconds = Some(limit.as_secs_f64());
        self
    }

    /// Limits the steps of the search; 0 is the first layout alone.
    ///
    /// With no [`time`](Self::time), the same steps, seed and threads give the same layout in the same release.
    pub fn iterations(mut self, steps: u64) -> Self {
        self.settings.iterations = Some(steps);
        self
    }

    /// Seeds the search's random choices.
    pub fn seed(mut self, seed: u64) -> Self {
        self.settings.seed = seed;
        self
    }

    /// How many threads search.
    pub fn threads(mut self, threads: usize) -> Self {
        self.settings.threads = Some(threads);
        self
    }

    /// Goes on from this layout of the job. Its pinned copies stay where they are.
    pub fn start_from(mut self, layout: Layout) -> Self {
        self.start = layout;
        self
    }

    /// A run ends with its best layout so far soon after this flag is set, from any thread. It is never cleared.
    pub fn stop_on(mut self, flag: &'a AtomicBool) -> Self {
        self.stop = flag;
        self
    }

    /// Calls `watcher` with the first layout, and then from time to time with a better one. It should return quickly.
    pub fn on_progress(mut self, watcher: impl Fn(Progress) + Send + Sync + 'a) -> Self {
        self.watcher = Watcher(Arc::new(watcher));
        self
    }

    /// Blocks until the budget is spent, or the run is stopped. Parts that do not fit are no error.
    ///
    /// # Errors
    /// If the job has no stock or is past a limit, a setting is out of range, or the start is not a layout of the job.
    pub fn nest(&self, job: &Job) -> Result<Nested, Error> {
        let request = Request {
            start: self.start.clone(),
            began: self.began.unwrap_or_else(Instant::now),
            ..Request::new(job.clone().into(), self.settings.clone())
        };
        solve::nest(&request, self.stop, &self.watcher).map(Nested::of)
    }
}

impl Default for Nester<'_> {
    fn default() -> Self {
        Self::new()
    }
}

impl fmt::Debug for Nester<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter
            .debug_struct("Nester")
            .field("settings", &self.settings)
            .finish_non_exhaustive()
    }
}

impl Nested {
    pub(crate) fn of(outcome: solve::Outcome) -> Self {
        Self {
            unplaced: outcome.unplaced.iter().map(Unplaced::of).collect(),
            elapsed: Duration::from_secs_f64(outcome.seconds),
            layout: outcome.layout,
            stats: outcome.stats,
        }
    }
}

impl Unplaced {
    fn of(leftover: &Leftover) -> Self {
        let reason = match leftover.reason {
            Reason::WiderThanStrip(_) | Reason::LargerThanStock(_) => UnplacedReason::TooLarge,
            Reason::StockRanOut => UnplacedReason::StockRanOut,
            Reason::Stopped => UnplacedReason::Stopped,
        };
        Self {
            part: leftover.part,
            copies: leftover.copies,
            reason,
            text: leftover.to_string(),
        }
    }
}

impl fmt::Display for Unplaced {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(&self.text)
    }
}
