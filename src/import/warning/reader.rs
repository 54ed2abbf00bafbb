//! Warnings about the entities, units and planes of a DXF or an SVG.

use crate::geometry::Pos;
use crate::import::alternative::Alternative;
use crate::model::{Unit, counted, number};

#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub(crate) enum ReaderWarning {
    #[error(
        "{blocks} blocks are named “{name}”, which has {}; they are paired in the order of the file",
        counted(*inserts, "insert")
    )]
    SharedBlockName {
        name: String,
        blocks: usize,
        inserts: usize,
    },
    #[error(
        "it is not drawn in the XY plane, so it is read at its true size as seen from the direction ({}); check that it is not mirrored",
        direction(*normal)
    )]
    TiltedPlane { normal: [f64; 3] },
    #[error(
        "it is not flat: its curves reach over a depth of {} of its units, and were flattened into one plane; check the parts' sizes",
        number(*depth)
    )]
    NotFlat { depth: f64 },
    #[error("it gives no unit, but is set to imperial measurement, so it is taken to be in inches")]
    TakenAsInches,
    #[error(
        "it gives no unit and is set to imperial measurement, but is not taken to be in inches: many programs set that by default, and it is {} long",
        number(*size)
    )]
    NotTakenAsInches { size: f64 },
    #[error(
        "it is from an Inkscape before 0.92, so 90 px are taken as an inch, where a browser takes 96"
    )]
    OldInkscapePage,
}

impl ReaderWarning {
    pub fn alternative(&self) -> Option<Alternative> {
        match self {
            Self::TakenAsInches => Some(Alternative::Units(Unit::Mm)),
            Self::NotTakenAsInches { .. } => Some(Alternative::Units(Unit::In)),
            _ => None,
        }
    }

    pub fn at(&self) -> Option<Pos> {
        None
    }

    pub fn is_loss(&self) -> bool {
        matches!(self, Self::SharedBlockName { blocks, inserts, .. } if inserts < blocks)
    }
}

fn direction(vector: [f64; 3]) -> String {
    // Adding zero takes the sign off a zero.
    let rounded = vector.map(|part| (part * 1e3).round() / 1e3 + 0.0);
    rounded.map(number).join(", ")
}
