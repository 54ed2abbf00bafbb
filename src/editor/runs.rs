//! Solvers in the background, and the list of what they found.
//!
//! A run's layouts go straight into the document, as one undo step, until the operator edits it. From then on the
//! document is theirs, and the run's best goes to the list.

use super::worker::{Wake, Worker};
use super::{Editor, Gesture, Severity, State};
use crate::model::settings::name_of;
use crate::model::{Job, Layout, Placement, Project, Result, counted, ensure, lock};
use crate::solve;
use crate::solve::Observer;
use crate::solve::Outcome;
use crate::solve::Request;
use crate::solve::Task;
use std::collections::HashSet;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, Mutex};
use std::time::Instant;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Scope {
    Everything,
    Unplaced,
    Selection,
    Improve,
    Compact,
}

/// Against seconds, in percent.
#[derive(Clone, Default)]
pub(crate) struct Trace {
    pub density: Vec<[f64; 2]>,
    /// The density that no layout on the solver's mesh can pass.
    pub bound: Vec<[f64; 2]>,
}

pub(crate) struct Finished {
    pub solver: String,
    pub job: Arc<Job>,
    pub layout: Arc<Layout>,
    pub length: f64,
    pub density: f64,
    pub seconds: f64,
    pub optimal: bool,
}

type Place = (usize, usize, [u64; 3]);

fn place(p: &Placement) -> Place {
    (p.part, p.sheet, [p.x, p.y, p.rotation].map(f64::to_bits))
}

struct Feed {
    job: Arc<Job>,
    /// The operator's own pins. A run may hold more parts still, but leaves only these pinned.
    pins: HashSet<Place>,
    cancel: AtomicBool,
    watched: AtomicBool,
    fresh: Mutex<Option<Arc<Layout>>>,
    working: Mutex<Option<Arc<Layout>>>,
    trace: Mutex<Trace>,
    wake: Wake,
}

impl Feed {
    fn repinned(&self, layout: &Layout) -> Arc<Layout> {
        let placements = layout
            .placements
            .iter()
            .map(|p| Placement {
                pinned: p.pinned && self.pins.contains(&place(p)),
                ..*p
            })
            .collect();
        let mut layout = Layout {
            placements,
            sheet_items: layout.sheet_items.clone(),
        };
        layout.identify_copies();
        Arc::new(layout)
    }
}

impl Observer for Feed {
    fn best(&self, layout: &Layout, seconds: f64) {
        lock(&self.trace)
            .density
            .push([seconds, 100.0 * layout.density(&self.job)]);
        *lock(&self.fresh) = Some(self.repinned(layout));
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
        let area: f64 = self
            .job
            .parts
            .iter()
            .map(|part| part.drawing.area * part.quantity as f64)
            .sum();
        lock(&self.trace).bound.push([
            seconds,
            (100.0 * area / (length * self.job.stock.width())).min(100.0),
        ]);
    }
}

pub(crate) struct Active {
    pub started: Instant,
    pub time_limit: Option<f64>,
    /// Whether its layouts still go into the document.
    pub attached: bool,
    solver: String,
    gesture: Gesture,
    feed: Arc<Feed>,
    best: Option<Arc<Layout>>,
    worker: Worker<Outcome>,
}

impl Drop for Active {
    fn drop(&mut self) {
        self.feed.cancel.store(true, Relaxed);
    }
}

#[derive(Default)]
pub(crate) struct Runs {
    pub active: Option<Active>,
    pub finished: Vec<Finished>,
    /// Of the run in progress, or else the last.
    pub trace: Trace,
}

impl Runs {
    pub fn stop(&self) {
        self.active
            .iter()
            .for_each(|active| active.feed.cancel.store(true, Relaxed));
    }

    /// The layout that the search is working on, for as long as `watched` is asked for.
    pub fn working(&self, watched: bool) -> Option<(Arc<Job>, Arc<Layout>)> {
        let feed = &self.active.as_ref()?.feed;
        feed.watched.store(watched, Relaxed);
        lock(&feed.working)
            .clone()
            .filter(|_| watched)
            .map(|layout| (feed.job.clone(), layout))
    }

    pub(super) fn detach(&mut self) {
        self.active
            .iter_mut()
            .for_each(|active| active.attached = false);
    }

    pub(super) fn note_edit(&mut self, before: &Project, after: &Project, gesture: Gesture) {
        let edited = !super::state::is_same_nest(before.material(), after.material());
        if edited
            && self
                .active
                .as_ref()
                .is_some_and(|active| active.gesture != gesture)
        {
            self.detach();
        }
    }
}

/// What a fresh nest starts from: the pins, and the groups, which it may move but not break up.
pub(super) fn held(layout: &Layout) -> Layout {
    Layout {
        placements: layout
            .placements
            .iter()
            .filter(|p| p.pinned || p.group.is_some())
            .copied()
            .collect(),
        ..layout.clone()
    }
}

fn request(state: &State, scope: Scope) -> Result<Request> {
    state.tools()?;
    ensure!(
        state.job().copies() > 0,
        "there are no parts to nest; add some, or raise a quantity"
    );
    let (layout, request) = (
        state.layout(),
        Request::new(state.job().clone(), state.settings().clone()),
    );
    let pinning = |pin: &dyn Fn(usize) -> bool| {
        let placements = layout
            .placements
            .iter()
            .enumerate()
            .map(|(i, p)| Placement {
                pinned: p.pinned || pin(i),
                ..*p
            });
        held(&Layout {
            placements: placements.collect(),
            ..Layout::clone(layout)
        })
    };
    let (start, task) = match scope {
        Scope::Everything => (held(layout), Task::Nest),
        Scope::Unplaced => (pinning(&|_| true), Task::Nest),
        Scope::Selection => {
            ensure!(
                !state.selection.is_empty(),
                "select the parts to nest first"
            );
            (
                pinning(&|i| !state.is_selected(i)),
                Task::NestSome(layout.counts(state.job())),
            )
        }
        Scope::Improve => (Layout::clone(layout), Task::Nest),
        Scope::Compact => (Layout::clone(layout), Task::Compact),
    };
    ensure!(
        state.faults.is_empty()
            || matches!(scope, Scope::Everything | Scope::Selection | Scope::Improve),
        "resolve the layout's faults first"
    );
    Ok(Request {
        start,
        task,
        ..request
    })
}

impl Editor {
    pub(super) fn start_run(&mut self, scope: Scope) {
        if self.runs.active.is_some() {
            return self.notify("A solver is running; stop it first.", Severity::Info);
        }
        let Some(request) = self.report(request(&self.state, scope)) else {
            return;
        };
        let pins = self
            .state
            .layout()
            .placements
            .iter()
            .filter(|p| p.pinned)
            .map(place)
            .collect();
        let (job, wake) = (request.job.clone(), self.wake.clone());
        let feed = Arc::new(Feed {
            job,
            pins,
            cancel: false.into(),
            watched: false.into(),
            fresh: Mutex::default(),
            working: Mutex::default(),
            trace: Mutex::default(),
            wake,
        });
        let solver = if scope == Scope::Compact {
            "compact".into()
        } else {
            name_of(&request.settings.solver)
        };
        let (time_limit, observer) = (request.settings.time_limit(), feed.clone());
        let worker = Worker::spawn(&self.wake, move || {
            solve::nest(&request, &observer.cancel, &*observer)
        });
        let gesture = self.new_gesture();
        self.notices.clear();
        self.runs.active = Some(Active {
            started: Instant::now(),
            time_limit,
            attached: true,
            solver,
            gesture,
            feed,
            best: None,
            worker,
        });
    }

    pub(super) fn poll_run(&mut self) {
        // A command in flight was made from the layout as it is, so that must not change under it.
        let busy = self.is_busy();
        let Some(active) = self.runs.active.as_mut().filter(|_| !busy) else {
            return;
        };
        let (result, fresh) = (active.worker.poll(), lock(&active.feed.fresh).take());
        self.runs.trace = lock(&active.feed.trace).clone();
        active.best = fresh.clone().or(active.best.take());
        if let (Some(layout), true, gesture) = (fresh, active.attached, active.gesture) {
            self.commit(self.state.clone().with_solved(&layout), gesture);
        }
        let Some((result, active)) =
            result.and_then(|result| Some((result, self.runs.active.take()?)))
        else {
            return;
        };
        let outcome = self.report(result);
        let best = active.best.clone().or_else(|| {
            outcome
                .as_ref()
                .map(|outcome| active.feed.repinned(&outcome.layout))
        });
        let Outcome {
            stats, leftovers, ..
        } = outcome.unwrap_or_default();
        if !leftovers.is_empty() {
            let more = if leftovers.len() > 6 {
                format!("\n…and {}", counted(leftovers.len() - 6, "more part"))
            } else {
                String::new()
            };
            self.notify(
                leftovers[..leftovers.len().min(6)].join("\n") + &more,
                Severity::Error,
            );
        }
        if let Some(note) = stats.get("note").and_then(|note| note.as_str()) {
            self.notify(note, Severity::Info);
        }
        if !active.attached {
            self.notify(
                "The run has finished. You edited meanwhile, so its layout is in the list of runs.",
                Severity::Info,
            );
        }
        if let Some(layout) = best.filter(|layout| !layout.placements.is_empty()) {
            let (job, seconds, optimal) = (
                active.feed.job.clone(),
                active.started.elapsed().as_secs_f64(),
                stats.get("optimal").is_some_and(|proof| *proof == true),
            );
            let (length, density) = (layout.length(&job), layout.density(&job));
            self.runs.trace.density.push([seconds, 100.0 * density]);
            self.runs.finished.push(Finished {
                solver: active.solver.clone(),
                job,
                layout,
                length,
                density,
                seconds,
                optimal,
            });
        }
    }
}
