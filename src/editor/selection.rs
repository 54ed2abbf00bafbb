//! Commands that choose, pin, group or remove copies, and move none.

use super::remark::Remark;
use super::state::{State, share_a_sheet};
use crate::model::errors::edit::EditError;
use crate::model::{CopyId, Layout, PartId, Placement, Result, require};
use std::collections::HashSet;

pub(super) fn select(mut state: State, copies: &[CopyId]) -> State {
    let wanted: HashSet<&CopyId> = copies.iter().collect();
    let mut places = Vec::new();
    for (place, placement) in state.layout().placements.iter().enumerate() {
        if wanted.contains(&placement.id()) {
            places.push(place);
        }
    }
    state.selection = state.with_groups(&places);
    state.picked = None;
    state
}

pub(super) fn pick(mut state: State, part: PartId) -> Result<State> {
    let place = state.place_of_part(part)?;
    state.picked = Some(state.next_copy(place));
    state.selection.clear();
    Ok(state)
}

pub(super) fn pin(state: State) -> State {
    edit_selected(state, |copy| copy.pinned = true)
}

pub(super) fn unpin(state: State) -> State {
    edit_selected(state, |copy| copy.pinned = false)
}

/// One pinned member pins the whole group.
pub(super) fn group(state: State) -> Result<State> {
    let members = state.selected();
    require!(members.len() > 1, EditError::GroupTooSmall);
    require!(share_a_sheet(&members), EditError::GroupAcrossSheets);
    let group = unused_group(state.layout());
    let pinned = members.iter().any(|member| member.pinned);
    Ok(edit_selected(state, |copy| {
        copy.group = Some(group);
        copy.pinned = pinned;
    }))
}

pub(super) fn ungroup(state: State) -> State {
    edit_selected(state, |copy| copy.group = None)
}

pub(super) fn unused_group(layout: &Layout) -> u32 {
    let placements = layout.placements.iter();
    let used: HashSet<u32> = placements.filter_map(|copy| copy.group).collect();
    (1..).find(|group| !used.contains(group)).unwrap_or(0)
}

/// What is pinned stays, and stays selected.
pub(super) fn remove(state: State) -> State {
    let selected: HashSet<CopyId> = state.selected_ids().into_iter().collect();
    let state = keep_only(state, |copy| copy.pinned || !selected.contains(&copy.id()));
    let mut state = select(state, &Vec::from_iter(selected));
    let pinned = state.selection.len();
    state.remark = (pinned > 0).then_some(Remark::PinnedStay { pinned });
    state
}

pub(super) fn clear(state: State) -> State {
    keep_only(state, |copy| copy.pinned)
}

fn edit_selected(state: State, edit: impl Fn(&mut Placement)) -> State {
    let mut layout = Layout::clone(state.layout());
    for &index in &state.selection {
        edit(&mut layout.placements[index]);
    }
    state.with_layout(layout)
}

fn keep_only(mut state: State, keep: impl Fn(&Placement) -> bool) -> State {
    let mut layout = Layout::clone(state.layout());
    layout.placements.retain(keep);
    state.selection.clear();
    state.with_layout(layout)
}
