//! Putting a new reading of a file in place of the parts that came from it.

use super::rules::{change, with_renumbered_parts};
use super::state::State;
use crate::model::origin::SourceFile;
use crate::model::{Job, Part, Result};
use std::collections::HashMap;
use std::sync::Arc;

/// A part that is read under the same name keeps its rules, its place in the list, and its valid placements.
pub(super) fn replace(state: State, file: &Arc<SourceFile>, mut fresh: Job) -> Result<State> {
    fresh.set_shared_rotations(state.job().shared_rotations());
    let names = fresh.parts.iter().map(|part| part.name.clone());
    let places: HashMap<String, usize> = names.zip(0..).collect();
    let successor = |part: &Part| Some(*places.get(&part.origin()?.name)?);

    let mut job = Job::clone(state.job());
    job.parts
        .retain(|part| !part.is_from(file) || successor(part).is_some());
    let state = with_renumbered_parts(state, job);

    change(state, |job| {
        let mut is_taken = vec![false; fresh.parts.len()];
        for part in job.parts.iter_mut().filter(|part| part.is_from(file)) {
            if let Some(place) = successor(part) {
                renew(part, &fresh.parts[place], file);
                is_taken[place] = true;
            }
        }
        let parts = fresh.parts.iter().zip(is_taken);
        let new = parts.filter(|(_, is_taken)| !is_taken);
        job.parts.extend(new.map(|(part, _)| part.clone()));
    })
}

/// The quantity is the operator's, unless they have just ordered other sizes.
fn renew(part: &mut Part, fresh: &Part, old: &SourceFile) {
    let new_sizes = fresh.origin().map(|origin| &origin.file.options.sizes);
    if new_sizes != Some(&old.options.sizes) {
        part.quantity = fresh.quantity;
    }
    if part.drawing != fresh.drawing {
        part.drawing = fresh.drawing.clone();
    }
    part.piece = fresh.piece.clone();
    part.origin = fresh.origin.clone();
}
