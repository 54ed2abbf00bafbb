//! Commands on whole garments, and on pieces that may lie on the fold.

use super::moves::put_nearby;
use super::selection;
use super::state::State;
use crate::model::errors::edit::EditError;
use crate::model::{CopyId, Fold, Layout, Placement, Result, require};
use std::collections::HashSet;

/// Widens the selection to every piece of the garments that are in it.
pub(super) fn select(state: State) -> Result<State> {
    let garments: HashSet<u32> = state
        .selected()
        .iter()
        .filter_map(|it| it.garment)
        .collect();
    require!(!garments.is_empty(), EditError::NotInGarment);
    let is_theirs = |copy: &&Placement| copy.garment.is_some_and(|it| garments.contains(&it));
    let pieces = state.layout().placements.iter().filter(is_theirs);
    let pieces: Vec<CopyId> = pieces.map(Placement::id).collect();
    Ok(selection::select(state, &pieces))
}

pub(super) fn remove(state: State) -> Result<State> {
    Ok(selection::remove(select(state)?))
}

/// Each piece turns half round and goes to the nearest free place, the largest first.
pub(super) fn turn_round(state: State) -> Result<State> {
    let state = select(state)?;
    let job = state.job().clone();
    let mut pieces = state.selected();
    require!(pieces.iter().all(|it| !it.pinned), EditError::Pinned);
    pieces.sort_by(|a, b| b.drawing(&job).area.total_cmp(&a.drawing(&job).area));

    let mut state = selection::remove(state);
    let first = state.layout().placements.len();
    for piece in pieces {
        let turned = Placement {
            group: None,
            ..piece.turned_on(&job, 180.0, false, piece.bounds(&job).center())
        };
        let part = job.parts[piece.part].name.clone();
        require!(job.allows(&turned), EditError::NoOtherAngle { part });
        state = put_nearby(state, &[], &[turned])?;
    }
    state.selection = (first..state.layout().placements.len()).collect();
    Ok(state)
}

/// Lays the selected piece on the fold as a half, or takes it off as a whole. A picked one is held that way.
pub(super) fn toggle_fold(mut state: State) -> Result<State> {
    let subject = state.subject().ok_or(EditError::NothingSelected)?;
    let copy = subject.placement;
    require!(!copy.pinned, EditError::Pinned);
    let changed = match copy.on_fold {
        true => Placement {
            on_fold: false,
            ..copy
        },
        false => as_half(&state, copy)?,
    };
    match subject.index {
        Some(index) => put_nearby(state, &[index], &[changed]),
        None => {
            state.picked = Some(changed);
            Ok(state)
        }
    }
}

/// On the fold that it is nearest to, facing the way that it does.
fn as_half(state: &State, copy: Placement) -> Result<Placement> {
    let job = state.job();
    let middle = copy.bounds(job).center();
    let distance = |fold: &&Fold| (fold.y(job.stock.width()) - middle.y).abs();
    let folds = job.cloth.fabric.folds().iter();
    let fold = folds.min_by(|a, b| distance(a).total_cmp(&distance(b)));
    let halves = job.halves_on(*fold.ok_or(EditError::NoFold)?, copy.part);
    let turn = |half: &Placement| crate::model::angle::angle_between(half.rotation, copy.rotation);
    let half = halves
        .into_iter()
        .min_by(|a, b| turn(a).total_cmp(&turn(b)));
    let part = job.parts[copy.part].name.clone();
    let half = half.ok_or(EditError::NotForFold { part })?;
    let half = Placement {
        x: job
            .grid()
            .length(job.grid().steps(middle.x - half.bounds(job).center().x)),
        garment: copy.garment,
        ..half
    };
    Layout::of(vec![half]).validate(job)?;
    Ok(half)
}
