//! The materials in a file, and the one whose pieces are nested.

use super::outcome::Outcome;
use super::pieces::Piece;
use super::texts::distinct;
use crate::import::warning::Warning;
use crate::model::Result;
use crate::model::errors::drawing::DrawingError;
use crate::model::options::{ALL_MATERIALS, EACH_MATERIAL, ImportOptions};

pub(super) struct Materials {
    /// In the order of the file.
    pub names: Vec<String>,
    /// `None`: all of them.
    pub taken: Option<String>,
    /// Where each has a job of its own: the first, which also takes the pieces that name none.
    pub main: Option<String>,
    /// Whether the operator named none.
    is_assumed: bool,
}

impl Materials {
    /// What the operator has asked for, or else the material of which most is needed.
    pub fn choose(pieces: &[Piece], outcomes: &[Outcome], options: &ImportOptions) -> Result<Self> {
        let names = distinct(pieces.iter().filter_map(|piece| piece.material));
        let is_each = options.material.as_deref() == Some(EACH_MATERIAL);
        let main = most_needed(&names, outcomes);
        let taken = match &options.material {
            Some(wanted) if wanted.eq_ignore_ascii_case(ALL_MATERIALS) || is_each => None,
            Some(wanted) => Some(as_in_file(wanted, &names)?),
            None => main.clone(),
        };
        Ok(Self {
            names,
            taken,
            main: main.filter(|_| is_each),
            is_assumed: options.material.is_none(),
        })
    }

    /// A piece that names no material goes with any.
    pub fn takes(&self, material: Option<&str>) -> bool {
        match (&self.taken, material) {
            (Some(taken), Some(material)) => taken == material,
            _ => true,
        }
    }

    /// Tells of a choice that was made for the operator.
    pub fn warning(&self) -> Option<Warning> {
        let taken = self.taken.clone()?;
        let materials = self.names.clone();
        let had_choice = self.is_assumed && materials.len() > 1;
        had_choice.then_some(Warning::OneMaterialTaken { taken, materials })
    }
}

/// The file's own spelling of a material.
fn as_in_file(wanted: &str, names: &[String]) -> Result<String> {
    match names.iter().find(|name| name.eq_ignore_ascii_case(wanted)) {
        Some(name) => Ok(name.clone()),
        None => Err(DrawingError::UnknownMaterial {
            wanted: wanted.into(),
            known: names.to_vec(),
        }
        .into()),
    }
}

fn most_needed(names: &[String], outcomes: &[Outcome]) -> Option<String> {
    names
        .iter()
        .max_by(|a, b| area_of(a, outcomes).total_cmp(&area_of(b, outcomes)))
        .cloned()
}

fn area_of(material: &str, outcomes: &[Outcome]) -> f64 {
    outcomes
        .iter()
        .filter(|found| found.material == Some(material))
        .flat_map(|found| &found.parts)
        .map(|part| part.drawing.area * part.quantity as f64)
        .sum()
}
