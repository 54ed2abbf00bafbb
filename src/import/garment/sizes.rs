//! The sizes in a file, and how many garments of each are ordered.

use super::pieces::Piece;
use super::texts::{Field, distinct};
use crate::import::dxf::File;
use crate::import::warning::Warning;
use crate::model::errors::drawing::DrawingError;
use crate::model::options::ImportOptions;
use crate::model::{Result, require};
use std::collections::BTreeMap;

pub(super) struct Sizes {
    /// In the order of the file.
    names: Vec<String>,
    /// The garments ordered of each.
    garments: Vec<usize>,
    /// The size that was taken, where the operator ordered none.
    assumed: Option<usize>,
}

impl Sizes {
    /// What the operator has ordered, or else one garment of the sample size.
    pub fn choose(file: &File, pieces: &[Piece], options: &ImportOptions) -> Result<Self> {
        let names = distinct(pieces.iter().filter_map(|piece| piece.size));
        if options.sizes.is_empty() {
            Ok(Self::sample(names, file))
        } else {
            Self::ordered(names, &options.sizes)
        }
    }

    /// A file that names no sample size has its first size taken.
    fn sample(names: Vec<String>, file: &File) -> Self {
        let stated = Field::SampleSize.find(&file.entities);
        let sample = stated.and_then(|size| position(&names, size)).unwrap_or(0);
        Self {
            garments: (0..names.len())
                .map(|size| usize::from(size == sample))
                .collect(),
            names,
            assumed: Some(sample),
        }
    }

    fn ordered(names: Vec<String>, order: &BTreeMap<String, usize>) -> Result<Self> {
        for wanted in order.keys() {
            require!(
                position(&names, wanted).is_some(),
                DrawingError::UnknownSize {
                    wanted: wanted.clone(),
                    known: names
                }
            );
        }
        Ok(Self {
            garments: names.iter().map(|size| count_in(order, size)).collect(),
            names,
            assumed: None,
        })
    }

    /// How many of the ordered garments have this piece.
    pub fn garments_with(&self, piece: &Piece) -> usize {
        if self.names.is_empty() {
            return 1;
        }
        let mut total = 0_usize;
        for (size, &garments) in self.names.iter().zip(&self.garments) {
            if piece.size.is_none_or(|own| own == size) {
                total = total.saturating_add(garments);
            }
        }
        total
    }

    /// The piece's name, with its size if the file has several.
    pub fn part_name(&self, piece: &Piece) -> String {
        if self.names.len() > 1 {
            format!("{} {}", piece.name, piece.size.unwrap_or_default())
        } else {
            piece.name.clone()
        }
    }

    /// Tells of a choice that was made for the operator.
    pub fn warning(&self) -> Option<Warning> {
        let assumed = self.assumed?;
        (self.names.len() > 1).then(|| Warning::OneSizeTaken {
            taken: self.names[assumed].clone(),
            sizes: self.names.clone(),
        })
    }

    /// Each size, with the garments ordered.
    pub fn into_counts(self) -> Vec<(String, usize)> {
        self.names.into_iter().zip(self.garments).collect()
    }
}

fn position(names: &[String], size: &str) -> Option<usize> {
    names
        .iter()
        .position(|name| name.eq_ignore_ascii_case(size))
}

fn count_in(order: &BTreeMap<String, usize>, size: &str) -> usize {
    let entry = order
        .iter()
        .find(|(wanted, _)| wanted.eq_ignore_ascii_case(size));
    entry.map_or(0, |(_, count)| *count)
}
