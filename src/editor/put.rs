//! Putting copies down. Every move by hand ends here, and is refused here if it breaks a rule.

use super::command::{Overlap, Put};
use super::state::State;
use super::table;
use crate::model::errors::edit::EditError;
use crate::model::{CopyId, Fault, HandCounts, Job, Layout, Placement, Result, require};
use std::collections::HashMap;

/// A [`Put`], with places in the present state for its ids.
pub(super) struct Move {
    /// The copies that move, in the order of `placements`. None, if those are new.
    pub replacing: Vec<usize>,
    pub placements: Vec<Placement>,
    pub item: usize,
    pub overlap: Overlap,
}

pub(super) fn put(state: State, put: Put) -> Result<State> {
    Move::of(put, &state)?.make(state)
}

impl Move {
    fn of(put: Put, state: &State) -> Result<Self> {
        let mut placements = Vec::new();
        for copy in put.copies {
            let part = state.place_of_part(copy.part)?;
            placements.push(Placement {
                part,
                ..copy.placement
            });
        }
        let replacing = places_of(state.layout(), &put.replacing);
        let item = state.job().stock.place_of(put.item);
        Ok(Self {
            replacing: replacing.ok_or(EditError::LayoutChanged)?,
            placements,
            item: item.ok_or(EditError::LayoutChanged)?,
            overlap: put.overlap,
        })
    }

    /// The copies end up selected.
    pub fn make(self, mut state: State) -> Result<State> {
        let mut layout = Layout::clone(state.layout());
        let sheet = self.placements.first().map_or(0, |copy| copy.sheet);
        table::claim_sheet(&mut layout, &state.job().stock, sheet, self.item);
        state.selection = if self.replacing.is_empty() {
            self.append_to(&mut layout)
        } else {
            self.replace_in(&mut layout)?
        };
        state.picked = None;

        layout.validate(state.job())?;
        check_quantities(&state, &layout)?;
        let state = state.with_moved(layout)?;
        check_faults(&state, self.overlap)?;
        Ok(state)
    }

    fn append_to(&self, layout: &mut Layout) -> Vec<usize> {
        let first = layout.placements.len();
        for placement in &self.placements {
            layout.placements.push(Placement {
                identity: Default::default(),
                ..*placement
            });
        }
        (first..layout.placements.len()).collect()
    }

    /// A moved copy keeps its id.
    fn replace_in(&self, layout: &mut Layout) -> Result<Vec<usize>> {
        require!(
            self.replacing.len() == self.placements.len(),
            EditError::LayoutChanged
        );
        for (&place, placement) in self.replacing.iter().zip(&self.placements) {
            let copy = &mut layout.placements[place];
            require!(!copy.pinned, EditError::Pinned);
            *copy = Placement {
                identity: copy.identity,
                ..*placement
            };
        }
        let mut places = self.replacing.clone();
        places.sort_unstable();
        Ok(places)
    }
}

/// `None` if one of them is gone.
fn places_of(layout: &Layout, copies: &[CopyId]) -> Option<Vec<usize>> {
    let ids = layout.placements.iter().map(Placement::id);
    let places: HashMap<CopyId, usize> = ids.zip(0..).collect();
    copies.iter().map(|id| places.get(id).copied()).collect()
}

/// Each selected copy must be wanted, beside all the others.
fn check_quantities(state: &State, layout: &Layout) -> Result<()> {
    let job = state.job();
    let mut placed = vec![HandCounts::default(); job.parts.len()];
    for (index, copy) in layout.placements.iter().enumerate() {
        if !state.is_selected(index) {
            job.count(copy, &mut placed[copy.part]);
        }
    }
    for &index in &state.selection {
        let copy = layout.placements[index];
        require_wanted(job, placed[copy.part], &copy)?;
        job.count(&copy, &mut placed[copy.part]);
    }
    Ok(())
}

fn require_wanted(job: &Job, placed: HandCounts, copy: &Placement) -> Result<()> {
    // A half that moves may be one of a part whose whole placement cuts a piece too many.
    let is_beside_whole = copy.on_fold && placed.mirrored > 0;
    let part = &job.parts[copy.part];
    if job.wants(copy, placed) || (is_beside_whole && placed.total() == part.quantity) {
        return Ok(());
    }
    let name = part.name.clone();
    require!(
        placed.total() < part.quantity,
        EditError::AllPlaced { part: name }
    );
    Err(EditError::HandUsedUp { part: name }.into())
}

/// Faults among the copies that did not move are not this move's concern.
fn check_faults(state: &State, overlap: Overlap) -> Result<()> {
    for fault in state.faults.iter() {
        let is_of_position = !matches!(
            fault,
            Fault::Angle(_) | Fault::NoSuchSheet(_) | Fault::OffFold(_) | Fault::Direction(_)
        );
        let is_excused = is_of_position && overlap == Overlap::Allowed;
        if !is_excused && state.is_selection_in(fault) {
            let fault = fault.in_plain_words(state.job(), state.layout());
            return Err(EditError::WouldBeAtFault { fault }.into());
        }
    }
    Ok(())
}
