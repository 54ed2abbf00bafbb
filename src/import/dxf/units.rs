//! The unit of a drawing that gives none, but says that it is imperial.

use super::header::Header;
use crate::import::warning::ReaderWarning;
use crate::model::Unit;

/// Up to this size, an imperial drawing is more likely in inches than in millimetres: the width of a sheet.
const LIKELY_INCHES: f64 = 48.0;
/// The same where the header is as a new drawing has it. Many programs leave it so, whatever is drawn.
const LIKELY_INCHES_IF_PRESET: f64 = 15.0;
/// In inches, no sheet is longer.
const POSSIBLE_INCHES: f64 = 240.0;

pub(super) struct Guess {
    /// Millimetres to one of the drawing's units.
    pub unit: Option<f64>,
    pub warning: Option<ReaderWarning>,
}

/// `size` is the longer side of what is drawn.
pub(super) fn guess(header: &Header, size: f64) -> Guess {
    let is_in_doubt =
        header.unit().is_none() && header.is_imperial && size > 0.0 && size <= POSSIBLE_INCHES;
    if !is_in_doubt {
        return Guess {
            unit: header.unit(),
            warning: None,
        };
    }
    if size <= likely_inches(header) {
        Guess {
            unit: Some(Unit::In.millimetres()),
            warning: Some(ReaderWarning::TakenAsInches),
        }
    } else {
        Guess {
            unit: None,
            warning: Some(ReaderWarning::NotTakenAsInches { size }),
        }
    }
}

fn likely_inches(header: &Header) -> f64 {
    if header.has_imperial_preset() {
        LIKELY_INCHES_IF_PRESET
    } else {
        LIKELY_INCHES
    }
}
