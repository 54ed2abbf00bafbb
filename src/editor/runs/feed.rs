//! What a solver's thread and the editor share. The solver writes as an [`Observer`]; the editor reads once a frame.

use super::scope::Scope;
use crate::editor::table::wanted_area;
use crate::editor::worker::Wake;
use crate::model::{Job, Layout, Placement, Result, lock};
use crate::solve::{self, Filled, Observer, Outcome, Request};
use std::collections::HashSet;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, Mutex};

/// Points to plot: seconds, and percent.
#[derive(Clone, Default)]
pub(crate) struct Trace {
    pub density: Vec<[f64; 2]>,
    /// The density that no layout on the solver's mesh can pass.
    pub bound: Vec<[f64; 2]>,
}

impl Trace {
    pub(super) fn add_density(&mut self, seconds: f64, density: f64) {
        self.density.push([seconds, 100.0 * density]);
    }

    fn add_bound(&mut self, seconds: f64, density: f64) {
        self.bound.push([seconds, 100.0 * density.min(1.0)]);
    }
}

/// Tells a pinned copy by where it lies, as a solver need not keep ids.
#[derive(PartialEq, Eq, Hash)]
struct Pin {
    part: usize,
    sheet: usize,
    position_bits: [u64; 3],
}

impl Pin {
    fn of(copy: &Placement) -> Self {
        Self {
            part: copy.part,
            sheet: copy.sheet,
            position_bits: [copy.x, copy.y, copy.rotation].map(f64::to_bits),
        }
    }
}

/// How a run ended.
pub(super) enum Ending {
    Nested(Outcome),
    Filled(Filled),
}

pub(super) struct Feed {
    pub job: Arc<Job>,
    /// The operator's own pins. A run may hold more parts still, but leaves only these pinned.
    pins: HashSet<Pin>,
    cancelled: AtomicBool,
    watched: AtomicBool,
    /// The best layout, until the editor takes it.
    newest: Mutex<Option<Arc<Layout>>>,
    working: Mutex<Option<Arc<Layout>>>,
    trace: Mutex<Trace>,
    wake: Wake,
}

impl Feed {
    /// `layout` is the operator's, as it is before the run.
    pub fn new(job: &Arc<Job>, layout: &Layout, wake: &Wake) -> Self {
        let pinned = layout.placements.iter().filter(|copy| copy.pinned);
        Self {
            job: job.clone(),
            pins: pinned.map(Pin::of).collect(),
            cancelled: AtomicBool::new(false),
            watched: AtomicBool::new(false),
            newest: Mutex::default(),
            working: Mutex::default(),
            trace: Mutex::default(),
            wake: wake.clone(),
        }
    }

    /// Runs the solver on this thread, until it ends or is cancelled.
    pub fn solve(&self, scope: Scope, request: &Request) -> Result<Ending> {
        match scope {
            Scope::Fill => solve::fill(request, &self.cancelled).map(Ending::Filled),
            _ => solve::nest(request, &self.cancelled, self).map(Ending::Nested),
        }
    }

    pub fn cancel(&self) {
        self.cancelled.store(true, Relaxed);
    }

    pub fn take_newest(&self) -> Option<Arc<Layout>> {
        lock(&self.newest).take()
    }

    pub fn trace(&self) -> Trace {
        lock(&self.trace).clone()
    }

    /// Showing its work slows a solver, so it does that only while it is watched.
    pub fn set_watched(&self, watched: bool) {
        self.watched.store(watched, Relaxed);
    }

    pub fn working_layout(&self) -> Option<Arc<Layout>> {
        if !self.wants_working() {
            return None;
        }
        lock(&self.working).clone()
    }

    /// A solver's layout, with only the operator's pins and an id for every copy.
    pub fn for_editing(&self, solved: &Layout) -> Arc<Layout> {
        let mut layout = solved.clone();
        for copy in &mut layout.placements {
            copy.pinned = copy.pinned && self.pins.contains(&Pin::of(copy));
        }
        layout.identify_copies();
        Arc::new(layout)
    }
}

impl Observer for Feed {
    fn best(&self, layout: &Layout, seconds: f64) {
        lock(&self.trace).add_density(seconds, layout.density(&self.job));
        *lock(&self.newest) = Some(self.for_editing(layout));
        (self.wake)();
    }

    fn wants_working(&self) -> bool {
        self.watched.load(Relaxed)
    }

    fn working(&self, layout: Layout) {
        *lock(&self.working) = Some(Arc::new(layout));
        (self.wake)();
    }

    fn bound(&self, length: f64, seconds: f64) {
        let least_stock = length * self.job.stock.width();
        lock(&self.trace).add_bound(seconds, wanted_area(&self.job) / least_stock);
    }
}
