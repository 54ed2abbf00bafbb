//! Solvers in the background, and the list of what they found.
//!
//! A run starts *attached*: its layouts go straight into the project, as one undo step. Once the operator edits the
//! job or the layout, the project is theirs, and the run's best only goes to the list.
//!
//! `scope` says what the solver is asked, `feed` carries its layouts between the threads, `active` is one run, and
//! `round` makes one for each material.

mod active;
mod feed;
mod round;
mod scope;

pub(crate) use active::Active;
pub(crate) use feed::Trace;
pub(crate) use scope::Scope;
pub(super) use scope::{fresh_start, held, moves_pinned_sheets};

use super::history::Gesture;
use super::remark::Remark;
use super::state::State;
use super::worker::Wake;
use crate::model::errors::edit::EditError;
use crate::model::{Error, Job, Layout, PastRun, Result, require};
use crate::solve::Outcome;
use active::Improvement;
use feed::Ending;
use round::Round;
use std::sync::Arc;

/// What has happened since the last poll.
#[derive(Default)]
pub(super) struct News {
    pub improvement: Option<Improvement>,
    pub has_ended: bool,
    pub failure: Option<Error>,
    pub remarks: Vec<Remark>,
}

#[derive(Default)]
pub(crate) struct Runs {
    pub active: Option<Active>,
    pub finished: Vec<PastRun>,
    /// Of the run in progress, or else the last.
    pub trace: Trace,
    round: Option<Round>,
}

impl Runs {
    /// The run's layouts will enter the history under `gesture`.
    pub(super) fn start(
        &mut self,
        state: &State,
        scope: Scope,
        gesture: Gesture,
        wake: &Wake,
    ) -> Result<()> {
        if scope == Scope::Everything && state.project.materials.len() > 1 {
            let round = Round::new(state, gesture);
            require!(!round.waiting.is_empty(), EditError::NoStock);
            self.round = Some(round);
            return self.go_on(state, wake);
        }
        self.active = Some(Active::start(state, scope, gesture, wake)?);
        Ok(())
    }

    /// Starts on the next material, if one waits. An error ends the round.
    pub(super) fn go_on(&mut self, state: &State, wake: &Wake) -> Result<()> {
        if let Some(mut round) = self.round.take()
            && let Some(next) = round.next(state)
        {
            self.active = Some(Active::start(
                &next,
                Scope::Everything,
                round.gesture,
                wake,
            )?);
            self.round = Some(round);
        }
        Ok(())
    }

    /// The run ends soon after, with the best that it has.
    pub fn stop(&mut self) {
        if let Some(round) = &mut self.round {
            round.hurry();
        }
        if let Some(active) = &self.active {
            active.feed.cancel();
        }
    }

    /// The layout that the search is working on, for as long as `watched` is asked for.
    pub fn working(&self, material: usize, watched: bool) -> Option<(Arc<Job>, Arc<Layout>)> {
        let feed = &self
            .active
            .as_ref()
            .filter(|run| run.material == material)?
            .feed;
        feed.set_watched(watched);
        Some((feed.job.clone(), feed.working_layout()?))
    }

    /// The time of the run that made this very layout; 0 if none did.
    pub(super) fn seconds_spent_on(&self, layout: &Arc<Layout>) -> f64 {
        let mut runs = self.finished.iter();
        let maker = runs.rfind(|run| Arc::ptr_eq(&run.layout, layout));
        maker.map_or(0.0, |run| run.seconds)
    }

    pub(super) fn detach(&mut self) {
        self.round = None;
        if let Some(active) = &mut self.active {
            active.attached = false;
        }
    }

    /// The operator is at work on this material, so no run may replace its layout.
    pub(super) fn hand_over(&mut self, material: usize) {
        if let Some(round) = &mut self.round {
            round.waiting.retain(|&place| place != material);
        }
        if let Some(active) = self.active.as_mut().filter(|run| run.material == material) {
            active.attached = false;
        }
    }

    /// A material's job or layout has changed, perhaps by the run's own doing.
    pub(super) fn note_edit(&mut self, material: usize, gesture: Gesture) {
        if self
            .active
            .as_ref()
            .is_some_and(|run| run.gesture != gesture)
        {
            self.hand_over(material);
        }
    }

    pub(super) fn poll(&mut self) -> News {
        let mut news = News::default();
        let Some(active) = &mut self.active else {
            return news;
        };
        // In this order, so that a solver that has ended has no layout left in the feed.
        let ending = active.worker.poll();
        news.improvement = active.take_improvement();
        self.trace = active.feed.trace();

        let Some(result) = ending else {
            return news;
        };
        news.has_ended = true;
        let outcome = match result {
            Ok(Ending::Nested(outcome)) => outcome,
            Ok(Ending::Filled(filled)) if filled.sets == 0 => {
                news.remarks.push(Remark::NoWholeSet);
                Outcome::default()
            }
            Ok(Ending::Filled(filled)) => {
                news.improvement = active.take_filled(&filled);
                news.remarks.push(Remark::Filled { sets: filled.sets });
                filled.outcome
            }
            Err(error) => {
                news.failure = Some(error);
                Outcome::default()
            }
        };
        news.remarks.extend(self.finish(&outcome));
        news
    }

    /// Moves the active run to the list. One that failed has an empty outcome, but may have found a layout before.
    fn finish(&mut self, outcome: &Outcome) -> Vec<Remark> {
        let Some(active) = self.active.take() else {
            return Vec::new();
        };
        if let Some(run) = active.finished(outcome) {
            self.trace.add_density(run.seconds, run.summary.density);
            self.finished.push(run);
        }
        active.closing_remarks(outcome)
    }
}
