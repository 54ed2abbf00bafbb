//! Changes to the job, which keep the placements that are still valid.

use super::command::PartEdit;
use super::remark::Remark;
use super::restock::follow_items;
use super::state::{State, Tools};
use crate::model::errors::edit::EditError;
use crate::model::{
    Checker, CopyId, Defect, Drawing, Fault, Job, Layout, Order, Part, PartId, Placement, Result,
    Rotations, Stock, StockItemId, StockSheet, require,
};
use std::collections::{HashMap, HashSet};
use std::sync::Arc;

pub(super) fn edit_parts(state: State, parts: &[PartId], edit: &PartEdit) -> Result<State> {
    let wanted: HashSet<&PartId> = parts.iter().collect();
    let is_wanted = |part: &Part| wanted.contains(&part.id());
    require!(state.job().parts.iter().any(is_wanted), EditError::PartGone);
    change(state, |job| {
        for part in job.parts.iter_mut().filter(|part| is_wanted(part)) {
            edit.clone().apply_to(part);
        }
    })
}

/// No copy leaves the stock, so that angles can be tried and taken back. One at a forbidden angle is at fault.
pub(super) fn set_rotations(state: State, shared: Option<&Rotations>) -> Result<State> {
    let layout = state.layout().clone();
    let selection = state.selection.clone();
    let mut state = change(state, |job| job.set_shared_rotations(shared))?;
    state.project.material_mut().layout = layout.clone();
    state.selection = selection;
    state.remark = None;
    Ok(state.with_layout(Layout::clone(&layout)))
}

/// Gives every part the angles, tilt and mirroring of this one.
pub(super) fn share(state: State, model: PartId) -> Result<State> {
    let model = state.job().parts[state.place_of_part(model)?].clone();
    change(state, |job| {
        for part in &mut job.parts {
            part.set_own_rotations(model.rotations.clone());
            part.tilt = model.tilt;
            part.mirror = model.mirror;
        }
    })
}

/// Angles that are set for the whole job hold for the new parts too.
pub(super) fn add_parts(mut state: State, mut more: Job, left_out: Vec<String>) -> Result<State> {
    more.set_shared_rotations(state.job().shared_rotations());
    state.project.material_mut().note_left_out(left_out);
    change(state, |job| job.merge(more))
}

pub(super) fn add_remnant(state: State, outline: Arc<Drawing>) -> Result<State> {
    let remnant = Stock::outline(outline);
    change(state, |job| job.stock.items.extend(remnant.items))
}

pub(super) fn set_defects(state: State, item: StockItemId, defects: Vec<Defect>) -> Result<State> {
    match state.job().stock.place_of(item) {
        Some(place) => change(state, |job| job.stock.items[place].defects = defects),
        None => Ok(state),
    }
}

/// The edit may add parts at the end of the list, but must leave the others in their places.
pub(super) fn change(state: State, edit: impl FnOnce(&mut Job)) -> Result<State> {
    let mut job = Job::clone(state.job());
    edit(&mut job);
    if job == **state.job() && has_same_origins(&job, state.job()) {
        return Ok(state);
    }
    drop_defects_of_absent_sheets(&mut job);
    if job.stock.is_set() {
        job.validate()?;
    } else {
        job.validate_parts()?;
    }
    Ok(with_job(state, Arc::new(job)))
}

fn has_same_origins(first: &Job, second: &Job) -> bool {
    let file = |part: &Part| part.origin().map(|origin| Arc::as_ptr(&origin.file));
    let files = first.parts.iter().map(file);
    files.eq(second.parts.iter().map(file))
}

fn drop_defects_of_absent_sheets(job: &mut Job) {
    if job.stock.has_sheets() {
        return;
    }
    let only_sheet = StockSheet::default();
    for item in &mut job.stock.items {
        item.defects.retain(|defect| defect.is_on(only_sheet));
    }
}

fn with_job(mut state: State, job: Arc<Job>) -> State {
    // Overlaps that the operator made on purpose are theirs to resolve.
    let tolerated = state.copy_ids(state.faults.iter().flat_map(Fault::placements));
    let mut layout = Layout::clone(state.layout());
    follow_items(&mut layout, &state.job().stock, &job.stock);
    state.tools = Tools::of(&job);
    state.project.material_mut().job = job;
    if let Some(tools) = &state.tools {
        remove_misfits(&tools.checker, &mut layout, &HashSet::from_iter(tolerated));
    }

    let returned = state.layout().placements.len() - layout.placements.len();
    state.remark = (returned > 0).then_some(Remark::NoLongerFit { returned });
    state.selection = places_in(&layout, state.selected_ids());
    with_allowed_pick(state.with_layout(layout))
}

/// Takes copies off until every fault that is left is among the `tolerated` alone.
fn remove_misfits(checker: &Checker, layout: &mut Layout, tolerated: &HashSet<CopyId>) {
    loop {
        let leaving = misfits(checker, layout, tolerated);
        if leaving.is_empty() {
            return;
        }
        layout
            .placements
            .retain(|copy| !leaving.contains(&copy.id()));
    }
}

/// One copy from each fault, and one that is not pinned if there is a choice.
fn misfits(checker: &Checker, layout: &Layout, tolerated: &HashSet<CopyId>) -> HashSet<CopyId> {
    let mut leaving = HashSet::new();
    for fault in checker.faults(layout) {
        let copies: Vec<&Placement> = fault
            .placements()
            .map(|index| &layout.placements[index])
            .collect();
        let is_mended = copies.iter().any(|copy| leaving.contains(&copy.id()));
        let is_tolerated = copies.iter().all(|copy| tolerated.contains(&copy.id()));
        if !is_mended && !is_tolerated {
            let blamed = copies.into_iter().max_by_key(|copy| !copy.pinned);
            leaving.extend(blamed.map(Placement::id));
        }
    }
    leaving
}

fn places_in(layout: &Layout, copies: Vec<CopyId>) -> Vec<usize> {
    let copies: HashSet<CopyId> = copies.into_iter().collect();
    (0..layout.placements.len())
        .filter(|&place| copies.contains(&layout.placements[place].id()))
        .collect()
}

/// The same part stays picked, but starts afresh if its rules now forbid the way that it lies.
fn with_allowed_pick(mut state: State) -> State {
    let Some(picked) = state.picked else {
        return state;
    };
    let part = &state.job().parts[picked.part];
    let is_hand_allowed = !picked.mirrored || part.copies_allowed(picked.mirrored) > 0;
    if !part.allows(picked.rotation) || !is_hand_allowed {
        state.picked = None;
    }
    state.picked = Some(state.next_copy(picked.part));
    state
}

pub(super) fn remove_parts(state: State, parts: &[PartId]) -> State {
    let leaving: HashSet<&PartId> = parts.iter().collect();
    let mut job = Job::clone(state.job());
    job.parts.retain(|part| !leaving.contains(&part.id()));
    with_renumbered_parts(state, job)
}

/// Solvers then take the parts in the order of the list.
pub(super) fn reorder(mut state: State, part: PartId, before: Option<PartId>) -> Result<State> {
    let from = state.place_of_part(part)?;
    let gap = match before {
        Some(next) => state.place_of_part(next)?,
        None => state.job().parts.len(),
    };
    let mut job = Job::clone(state.job());
    let moved = job.parts.remove(from);
    let to = if gap > from { gap - 1 } else { gap };
    job.parts.insert(to, moved);
    state.project.settings.order = Order::Given;
    Ok(with_renumbered_parts(state, job))
}

/// Takes a job that has some of the same parts, in other places. Copies of the rest are dropped.
pub(super) fn with_renumbered_parts(state: State, job: Job) -> State {
    let by_id: HashMap<PartId, usize> = job.parts.iter().map(Part::id).zip(0..).collect();
    let old_ids = state.job().parts.iter().map(Part::id);
    let places: Vec<Option<usize>> = old_ids.map(|id| by_id.get(&id).copied()).collect();
    let renumbered = |copy: &Placement| {
        let part = places[copy.part]?;
        Some(Placement { part, ..*copy })
    };
    let mut layout = Layout::clone(state.layout());
    layout.placements = layout.placements.iter().filter_map(renumbered).collect();

    let mut project = state.project;
    project.material_mut().job = Arc::new(job);
    let mut fresh = State::of(project);
    fresh.picked = state.picked.as_ref().and_then(renumbered);
    fresh.with_layout(layout)
}
