//! The unit of a garment file, and whether its pieces bear it out.

use super::outcome::Outcome;
use super::texts::Field;
use crate::import::dxf::File;
use crate::import::warning::{GarmentWarning, Warning};
use crate::model::Unit;
use crate::model::options::ImportOptions;
use std::ops::Range;

/// How long the largest piece of a garment can be, in millimetres.
const POSSIBLE: Range<f64> = 150.0..4000.0;
/// And how long it most often is.
const USUAL: Range<f64> = 150.0..1500.0;

/// Millimetres to one of the file's units: by the operator, the style's text or the DXF header, in that order.
pub(super) fn unit(file: &File, options: &ImportOptions) -> Option<f64> {
    let named = options.units.or(stated(file));
    named.map(Unit::millimetres).or(file.unit())
}

fn stated(file: &File) -> Option<Unit> {
    match Field::Units.find(&file.entities)?.to_uppercase().as_str() {
        "METRIC" => Some(Unit::Mm),
        "ENGLISH" => Some(Unit::In),
        _ => None,
    }
}

/// Tells of a size that no garment has, unless the operator has chosen the unit.
pub(super) fn warning(
    file: &File,
    outcomes: &[Outcome],
    options: &ImportOptions,
) -> Option<Warning> {
    let parts = outcomes.iter().flat_map(|outcome| &outcome.parts);
    let lengths = parts.map(|part| part.drawing.bounds.size().max_side());
    let length = lengths.reduce(f64::max)?;
    if options.units.is_some() || POSSIBLE.contains(&length) {
        return None;
    }
    let as_written = length / unit(file, options).unwrap_or(1.0);
    let likelier = likelier(as_written, stated(file));
    Some(GarmentWarning::DoubtfulUnit { length, likelier }.into())
}

fn likelier(as_written: f64, stated: Option<Unit>) -> Option<Unit> {
    let units = match stated {
        Some(Unit::Mm) => [Unit::Cm, Unit::M, Unit::In, Unit::Mm],
        _ => [Unit::Mm, Unit::In, Unit::Cm, Unit::M],
    };
    let first_within = |range: Range<f64>| {
        let fits = |unit: &Unit| range.contains(&(as_written * unit.millimetres()));
        units.into_iter().find(fits)
    };
    first_within(USUAL).or_else(|| first_within(POSSIBLE))
}
