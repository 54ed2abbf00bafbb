//! The semi-discrete pass for the present settings, shown in place of the layout until it is taken or dropped.

use super::folding::Folding;
use super::overlays::MethodQuery;
use super::runs::fresh_start;
use super::state::State;
use super::sweep::constructive_pass;
use super::table::Table;
use super::worker::{Latest, Same, Wake};
use crate::model::{Job, Layout, Result, Settings, SolverKind};
use crate::solve::explain::{Diagram, Method};
use std::sync::Arc;

pub(crate) struct Pass {
    /// As it would be if the pass were taken.
    pub state: State,
    pub table: Arc<Table>,
    /// `None` if there are too many to draw.
    pub intervals: Option<Diagram>,
    pub seconds: f64,
}

#[derive(Clone, PartialEq)]
struct Key {
    job: Same<Job>,
    layout: Same<Layout>,
    settings: Settings,
}

#[derive(Default)]
pub(crate) struct Preview {
    passes: Latest<Key, Pass>,
    /// Whether the last pass is for the settings as they are now.
    pub is_current: bool,
}

impl Preview {
    /// The last that was made, so that nothing flickers. `None` until there is one.
    pub fn latest(&self) -> Option<Result<Arc<Pass>>> {
        self.passes.last()
    }

    pub(super) fn follow(&mut self, state: &State, wake: &Wake) {
        let key = Key {
            job: Same(state.job().clone()),
            layout: Same(state.layout().clone()),
            settings: state.settings().clone(),
        };
        let state = state.clone();
        self.is_current = self.passes.get(&key, wake, |_| pass(state)).is_some();
    }
}

fn pass(state: State) -> Result<Pass> {
    let tools = state.tools()?;
    let resolution = state.settings().resolution;
    let outcome = constructive_pass(&state.project, resolution, fresh_start(&state))?;
    let (material, job) = (state.project.current, state.job().clone());
    let mut state = state.with_solved(material, job, &Arc::new(outcome.layout));
    state.picked = None;
    let table = Arc::new(Table::of(&state, Folding::EqualSheetsOnce));
    let intervals = MethodQuery {
        tools: Same(tools),
        layout: Same(state.layout().clone()),
        table: Same(table.clone()),
        settings: Settings {
            solver: SolverKind::SemiDiscrete,
            ..state.settings().clone()
        },
        method: Method::Intervals,
        subject: None,
        shown: usize::MAX,
        alone: false,
    };
    Ok(Pass {
        intervals: intervals.answer().ok(),
        state,
        table,
        seconds: outcome.seconds,
    })
}
