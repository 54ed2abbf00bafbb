//! Changes to the job, which keep the placements that are still valid.

use super::command::PartEdit;
use super::remark::Remark;
use super::restock::follow_items;
use super::state::{State, Tools};
use crate::model::errors::edit::EditError;
use crate::model::{
    Cloth, CopyId, Defect, Drawing, Fault, Job, Layout, Order, Part, PartId, Result, Rotations,
    Stock, StockItemId, StockSheet, require,
};
use std::collections::HashSet;
use std::sync::Arc;

pub(super) fn edit_parts(state: State, parts: &[PartId], edit: &PartEdit) -> Result<State> {
    let wanted: HashSet<&PartId> = parts.iter().collect();
    let is_wanted = |part: &Part| wanted.contains(&part.id());
    require!(state.job().parts.iter().any(is_wanted), EditError::PartGone);
    let mut parts = state.job().parts.clone();
    for part in parts.iter_mut().filter(|part| is_wanted(part)) {
        edit.clone().apply_to(part)?;
    }
    change(state, |job| job.parts = parts)
}

/// Folding open cloth halves its width, and opening it out doubles that.
pub(super) fn set_cloth(state: State, cloth: Cloth) -> Result<State> {
    change(state, |job| {
        let layers = |cloth: Cloth| {
            if cloth.fabric.folds().is_empty() {
                1.0
            } else {
                2.0
            }
        };
        let factor = layers(job.cloth) / layers(cloth);
        if let Some(roll) = job.stock.as_roll_mut() {
            roll.width *= factor;
        }
        job.set_cloth(cloth);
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
    job.allow_for_shrinkage()?;
    if job == **state.job() {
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
        tools
            .checker
            .remove_misfits(&mut layout, &HashSet::from_iter(tolerated));
    }

    let returned = state.layout().placements.len() - layout.placements.len();
    state.remark = (returned > 0).then_some(Remark::NoLongerFit { returned });
    state.selection = places_in(&layout, state.selected_ids());
    with_allowed_pick(state.with_layout(layout))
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
    let has_lost_fold = picked.on_fold && !state.job().may_lie_on_fold(picked.part);
    if !state.job().allows(&picked) || !is_hand_allowed || has_lost_fold {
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
fn with_renumbered_parts(state: State, job: Job) -> State {
    let mut layout = Layout::clone(state.layout());
    layout.follow_parts(state.job(), &job);
    let mut picked = Layout::of(Vec::from_iter(state.picked));
    picked.follow_parts(state.job(), &job);

    let mut project = state.project;
    project.material_mut().job = Arc::new(job);
    let mut fresh = State::of(project);
    fresh.picked = picked.placements.pop();
    fresh.with_layout(layout)
}

pub(super) fn share_cuts(state: State, shares: bool) -> Result<State> {
    let spacing = state.cutting().machine().gaps(shares).spacing;
    change(state, |job| {
        job.shares_cuts = shares;
        job.spacing = spacing;
    })
}
