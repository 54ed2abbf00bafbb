//! How much of the layout a run may change, and the request that says so to a solver.

use crate::editor::state::State;
use crate::model::errors::edit::EditError;
use crate::model::errors::solve::SolveError;
use crate::model::{Layout, Result, Settings, Stock, require};
use crate::solve::{Request, Task};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Scope {
    /// Nests afresh, around the pins.
    Everything,
    /// Adds what is still in the list, and moves nothing.
    Unplaced,
    /// Nests the selection afresh, around the rest.
    Selection,
    /// Searches on from the layout as it is.
    Improve,
    /// Slides the parts to the left.
    Compact,
    /// Raises the quantities to as many whole sets as the stock holds.
    Fill,
}

impl Scope {
    pub(super) fn request(self, state: &State) -> Result<Request> {
        self.check(state)?;
        Ok(Request {
            start: self.start(state),
            task: self.task(state),
            ..Request::new(state.job().clone(), state.settings().clone())
        })
    }

    /// Why no such run can be made on this stock.
    pub fn obstacle(self, stock: &Stock) -> Option<SolveError> {
        let is_endless =
            stock.is_open_roll() || stock.items.iter().any(|item| item.count.is_none());
        (self == Self::Fill && is_endless).then_some(SolveError::EndlessFill)
    }

    pub fn starts_afresh(self) -> bool {
        matches!(self, Self::Everything | Self::Fill)
    }

    /// For the list of runs.
    pub(super) fn solver_name(self, settings: &Settings) -> &'static str {
        match self {
            Self::Compact => "compact",
            Self::Fill => "fill",
            _ => settings.solver.name(),
        }
    }

    fn check(self, state: &State) -> Result<()> {
        state.tools()?;
        require!(state.job().copies() > 0, EditError::NothingToNest);
        match self {
            Self::Selection => require!(
                !state.selection.is_empty(),
                EditError::NothingSelectedToNest
            ),
            // These two would carry the faults into their result.
            Self::Unplaced | Self::Compact => {
                require!(state.faults.is_empty(), EditError::UnresolvedFaults)
            }
            Self::Everything | Self::Improve | Self::Fill => {}
        }
        Ok(())
    }

    fn start(self, state: &State) -> Layout {
        let layout = state.layout();
        match self {
            Self::Everything | Self::Fill => fresh_start(state),
            Self::Unplaced => pinned_except(layout, &[]),
            Self::Selection => held(&pinned_except(layout, &state.selection)),
            Self::Improve | Self::Compact => Layout::clone(layout),
        }
    }

    fn task(self, state: &State) -> Task {
        match self {
            Self::Everything | Self::Unplaced | Self::Improve | Self::Fill => Task::Nest,
            // No more copies than are placed now, so that those in the list stay there.
            Self::Selection => Task::NestOnly(state.layout().hand_counts(state.job())),
            Self::Compact => Task::Compact,
        }
    }
}

/// A pin on a late sheet comes to the front, so that no empty sheet is left before it.
pub(in crate::editor) fn fresh_start(state: &State) -> Layout {
    let mut start = held(state.layout());
    start.close_up_sheets(&state.job().stock);
    start
}

pub(in crate::editor) fn moves_pinned_sheets(state: &State) -> bool {
    let before = held(state.layout()).placements;
    let after = fresh_start(state).placements;
    before
        .iter()
        .zip(after)
        .any(|(old, new)| old.pinned && old.sheet != new.sheet)
}

/// What a fresh nest starts from: the pins, and the groups, which it may move but not break up.
pub(in crate::editor) fn held(layout: &Layout) -> Layout {
    let mut held = layout.clone();
    held.placements
        .retain(|copy| copy.pinned || copy.group.is_some());
    held
}

/// The copies at `spared`, which are in order, stay as they are.
fn pinned_except(layout: &Layout, spared: &[usize]) -> Layout {
    let mut layout = layout.clone();
    for (index, copy) in layout.placements.iter_mut().enumerate() {
        copy.pinned |= spared.binary_search(&index).is_err();
    }
    layout
}
