//! One run, from its start to its entry in the list.

use super::feed::{Ending, Feed};
use super::scope::Scope;
use crate::editor::history::Gesture;
use crate::editor::remark::Remark;
use crate::editor::state::State;
use crate::editor::worker::{Wake, Worker};
use crate::model::{Job, Layout, PastRun, Result, Settings, Summary};
use crate::solve::{Filled, Outcome};
use std::sync::Arc;
use std::time::Instant;

/// A run in progress. Dropping it stops the solver.
pub(crate) struct Active {
    pub started: Instant,
    pub time_limit: Option<f64>,
    /// Whether its layouts still go into the project.
    pub attached: bool,
    pub(super) gesture: Gesture,
    pub(super) feed: Arc<Feed>,
    pub(super) worker: Worker<Ending>,
    solver: &'static str,
    /// Its place in the project.
    pub material: usize,
    settings: Settings,
    /// What its layouts are of. A fill changes it as it ends.
    job: Arc<Job>,
    best: Option<Arc<Layout>>,
    is_too_close_for_machine: bool,
}

/// A better layout for the project, and the undo step that it belongs to.
pub(in crate::editor) struct Improvement {
    pub material: usize,
    pub job: Arc<Job>,
    pub layout: Arc<Layout>,
    pub gesture: Gesture,
}

impl Active {
    pub(super) fn start(
        state: &State,
        scope: Scope,
        gesture: Gesture,
        wake: &Wake,
    ) -> Result<Self> {
        let request = scope.request(state)?;
        // Other runs pin more than the operator has.
        let own_pins = if scope.starts_afresh() {
            &request.start
        } else {
            state.layout()
        };
        let feed = Arc::new(Feed::new(state.job(), own_pins, wake));
        let solvers_end = feed.clone();
        Ok(Self {
            started: Instant::now(),
            time_limit: state.settings().time_limit(),
            attached: true,
            gesture,
            feed,
            worker: Worker::spawn(wake, move || solvers_end.solve(scope, &request)),
            solver: scope.solver_name(state.settings()),
            material: state.project.current,
            settings: state.settings().clone(),
            job: state.job().clone(),
            best: None,
            is_too_close_for_machine: is_too_close_for_machine(state),
        })
    }

    /// Keeps the solver's newest layout as the best, and passes it on if the run is attached.
    pub(super) fn take_improvement(&mut self) -> Option<Improvement> {
        let layout = self.feed.take_newest()?;
        self.improve(layout)
    }

    pub(super) fn take_filled(&mut self, filled: &Filled) -> Option<Improvement> {
        self.job = filled.job.clone();
        self.improve(self.feed.for_editing(&filled.outcome.layout))
    }

    fn improve(&mut self, layout: Arc<Layout>) -> Option<Improvement> {
        self.best = Some(layout.clone());
        self.attached.then_some(Improvement {
            material: self.material,
            job: self.job.clone(),
            layout,
            gesture: self.gesture,
        })
    }

    /// `None` if it placed nothing.
    pub(super) fn finished(&self, outcome: &Outcome) -> Option<PastRun> {
        let layout = self.final_layout(outcome);
        if layout.placements.is_empty() {
            return None;
        }
        let job = &self.job;
        Some(PastRun {
            method: self.solver.to_owned(),
            material: self.material,
            settings: self.settings.clone(),
            job: job.clone(),
            summary: Summary::of(job, &layout),
            layout,
            seconds: self.started.elapsed().as_secs_f64(),
            optimal: outcome.stats.optimal == Some(true),
        })
    }

    /// A solver that could not better its start has reported no layout, and returns that start.
    fn final_layout(&self, outcome: &Outcome) -> Arc<Layout> {
        match &self.best {
            Some(best) => best.clone(),
            None => self.feed.for_editing(&outcome.layout),
        }
    }

    pub(super) fn closing_remarks(&self, outcome: &Outcome) -> Vec<Remark> {
        let mut remarks = Vec::new();
        if !outcome.unplaced.is_empty() {
            remarks.push(Remark::Leftovers(outcome.unplaced.clone()));
        }
        if self.is_too_close_for_machine {
            remarks.push(Remark::TooCloseForMachine);
        }
        if let Some(note) = &outcome.stats.note {
            remarks.push(Remark::SolverNote(note.clone()));
        }
        if !self.attached {
            remarks.push(Remark::RunDetached);
        }
        remarks
    }
}

/// Only a profile is taken to know what its machine needs.
fn is_too_close_for_machine(state: &State) -> bool {
    let job = state.job();
    let machine = state.cutting().machine();
    machine.is_from_profile() && job.spacing < machine.gaps(job.shares_cuts).spacing
}

impl Drop for Active {
    fn drop(&mut self) {
        self.feed.cancel();
    }
}
