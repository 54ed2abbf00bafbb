//! Warnings about garment files.

use crate::geometry::Pos;
use crate::import::alternative::Alternative;
use crate::import::garment::doubt::PieceDoubt;
use crate::model::reading::Reading;
use crate::model::{Unit, number};

/// So many pieces are named in a warning. The rest are counted.
const NAMED: usize = 6;

#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub(crate) enum GarmentWarning {
    #[error(
        "it names no pieces, but its numbered layers are a garment's, so it is read as one: layers 1 and 11 are cut, and sew lines are marked"
    )]
    KnownByLayers,
    #[error(
        "every quantity is 0, so one of each piece is taken; check the quantities and the pairs"
    )]
    QuantitiesUnfilled,
    #[error(
        "the largest piece is {} mm long, which suggests the wrong unit{}",
        number(*length), suggestion(*likelier)
    )]
    DoubtfulUnit { length: f64, likelier: Option<Unit> },
    #[error("{}: {doubt}", listed(pieces))]
    Pieces {
        pieces: Vec<String>,
        doubt: PieceDoubt,
    },
}

impl GarmentWarning {
    pub fn alternative(&self) -> Option<Alternative> {
        match self {
            Self::KnownByLayers => Some(Alternative::Reading(Reading::PlainDrawing)),
            Self::QuantitiesUnfilled => None,
            Self::DoubtfulUnit { likelier, .. } => likelier.map(Alternative::Units),
            Self::Pieces { doubt, .. } => doubt.other_reading().map(Alternative::Reading),
        }
    }

    pub fn at(&self) -> Option<Pos> {
        None
    }

    pub fn is_loss(&self) -> bool {
        matches!(
            self,
            Self::Pieces {
                doubt: PieceDoubt::NoneWanted | PieceDoubt::NotchesLost,
                ..
            }
        )
    }
}

fn listed(pieces: &[String]) -> String {
    if pieces.len() <= NAMED {
        return pieces.join(", ");
    }
    format!(
        "{} and {} more",
        pieces[..NAMED].join(", "),
        pieces.len() - NAMED
    )
}

fn suggestion(unit: Option<Unit>) -> String {
    unit.map(|unit| format!("; it may be drawn in {}", unit.symbol()))
        .unwrap_or_default()
}
