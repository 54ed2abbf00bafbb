//! The last stage: counts equal shapes, names them, and leaves out those that cannot be nested.

use super::congruent::{Counted, count_equal};
use super::notes::Notes;
use super::pens::CuttingPens;
use crate::geometry::{Affine, Pos};
use crate::import::warning::Oddity;
use crate::model::drawing::{Curves, crossing_in};
use crate::model::errors::Cause;
use crate::model::errors::drawing::DrawingError;
use crate::model::errors::shape::ShapeError;
use crate::model::job::MAX_PARTS;
use crate::model::options::{ImportOptions, Role};
use crate::model::{Drawing, Error, Part, Result, Rotations, Stroke, require};

/// Every stroke also goes to `shown`, with what became of it.
pub(super) fn make(
    shapes: Vec<Curves>,
    file_name: &str,
    options: &ImportOptions,
    notes: &mut Notes,
    shown: &mut Vec<(Stroke, Role)>,
) -> Result<Vec<Part>> {
    let pens = CuttingPens::of(&shapes);
    let distinct = distinct(shapes, options)?;
    let mut parts = Vec::new();
    for counted in &distinct {
        let curves = &counted.curves;
        let name = match first_text(curves) {
            Some(text) => text.into(),
            None if distinct.len() == 1 => file_name.into(),
            None => format!("{file_name} {}", parts.len() + 1),
        };
        let drawing = drawing(curves, &pens, options);
        for copy in std::iter::once(curves).chain(&counted.repeats) {
            show(copy, drawing.is_ok(), shown);
        }
        match drawing {
            Ok(drawing) => parts.push(Part::new(
                name,
                drawing,
                counted.quantity(),
                Rotations::ways(4),
            )),
            Err(cause) => leave_out(curves, cause, notes),
        }
    }
    Ok(parts)
}

fn show(curves: &Curves, is_kept: bool, shown: &mut Vec<(Stroke, Role)>) {
    let cuts = curves
        .contours()
        .chain(&curves.slits)
        .map(|cut| (cut, Role::Cut));
    let marks = curves.marks.iter().map(|mark| (mark, Role::Mark));
    for (stroke, role) in cuts.chain(marks) {
        shown.push((stroke.clone(), if is_kept { role } else { Role::Ignore }));
    }
}

fn distinct(shapes: Vec<Curves>, options: &ImportOptions) -> Result<Vec<Counted>> {
    let distinct = if options.in_place {
        shapes.into_iter().map(Counted::once).collect()
    } else {
        count_equal(shapes)
    };
    let count = distinct.len();
    let limit = MAX_PARTS;
    require!(count <= limit, DrawingError::TooManyParts { count, limit });
    Ok(distinct)
}

fn first_text(curves: &Curves) -> Option<&str> {
    let mut texts = curves.labels.iter().map(|label| label.text.trim());
    texts.find(|text| !text.is_empty())
}

fn corner(curves: &Curves) -> Pos {
    curves.outer.path.bounds().origin()
}

fn drawing(curves: &Curves, pens: &CuttingPens, options: &ImportOptions) -> Result<Drawing> {
    let shift = if options.in_place {
        Affine::IDENTITY
    } else {
        Affine::translate(-corner(curves).to_vec2())
    };
    let mut curves = curves.transformed(shift);
    pens.take_from_marks(&mut curves);
    Drawing::new(curves)
}

fn leave_out(curves: &Curves, cause: Error, notes: &mut Notes) {
    let layer = curves.outer.pen.layer.clone();
    // The error names a place in the shifted part. The operator needs the place in the drawing.
    let oddity = if is_crossing(&cause) {
        Oddity::CrossesItself { layer }
    } else {
        Oddity::Unusable { layer, cause }
    };
    notes.point_out(crossing_in(curves).unwrap_or(corner(curves)), oddity);
}

fn is_crossing(error: &Error) -> bool {
    matches!(error.cause(), Cause::Shape(ShapeError::Crossing { .. }))
}
