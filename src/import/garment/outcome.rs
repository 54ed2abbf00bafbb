//! What became of each piece, and the warnings that tell of it.

use super::doubt::PieceDoubt;
use crate::import::warning::{GarmentWarning, Warning};
use crate::model::{Error, Part, Stroke};
use std::collections::BTreeMap;

#[derive(Default)]
pub(super) struct Outcome<'a> {
    /// With its size, if the file has several.
    pub name: String,
    pub material: Option<&'a str>,
    pub parts: Vec<Part>,
    /// Where the first part has them, if there is one.
    pub left_out: Vec<Stroke>,
    pub doubts: Vec<PieceDoubt>,
    /// Why it gave no part.
    pub fault: Option<Error>,
}

/// Pieces that are in the same doubt share a warning.
pub(super) fn doubts(outcomes: &[Outcome]) -> Vec<Warning> {
    let mut names = BTreeMap::<&PieceDoubt, Vec<String>>::new();
    for outcome in outcomes {
        for doubt in &outcome.doubts {
            names.entry(doubt).or_default().push(outcome.name.clone());
        }
    }
    names
        .into_iter()
        .map(|(doubt, pieces)| warning(doubt.clone(), pieces))
        .collect()
}

fn warning(doubt: PieceDoubt, pieces: Vec<String>) -> Warning {
    match (&doubt, &pieces[..]) {
        (PieceDoubt::NoGrainLine, [piece]) => Warning::NoGrainLine {
            piece: piece.clone(),
        },
        _ => GarmentWarning::Pieces { pieces, doubt }.into(),
    }
}

pub(super) fn faults(outcomes: &[Outcome]) -> Vec<Warning> {
    let fault = |outcome: &Outcome| {
        let cause = outcome.fault.clone()?;
        let piece = outcome.name.clone();
        Some(Warning::PieceLeftOut { piece, cause })
    };
    outcomes.iter().filter_map(fault).collect()
}
