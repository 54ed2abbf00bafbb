//! Nesting every material, one after another, within one time budget.

use crate::editor::history::Gesture;
use crate::editor::state::State;
use crate::solve::run::sharing::first_share;
use std::time::Instant;

pub(super) struct Round {
    /// Places in the project.
    pub waiting: Vec<usize>,
    /// All its layouts are one undo step.
    pub gesture: Gesture,
    started: Instant,
    time_limit: Option<f64>,
}

impl Round {
    /// Of the materials that have parts and stock.
    pub fn new(state: &State, gesture: Gesture) -> Self {
        Self {
            waiting: state.project.materials_with_stock(),
            gesture,
            started: Instant::now(),
            time_limit: state.settings().time_limit(),
        }
    }

    /// Those that still wait get only a first layout.
    pub fn hurry(&mut self) {
        self.time_limit = Some(0.0);
    }

    /// The state in which the next material is shown, with its share of the time.
    pub fn next(&mut self, state: &State) -> Option<State> {
        let mut project = state.project.clone();
        project.current = *self.waiting.first()?;
        if let Some(limit) = self.time_limit {
            let left = (limit - self.started.elapsed().as_secs_f64()).max(0.0);
            let jobs = self
                .waiting
                .iter()
                .map(|&place| &*project.materials[place].job);
            project.settings.seconds = Some(first_share(left, jobs));
        }
        self.waiting.remove(0);
        Some(State::of(project))
    }
}
