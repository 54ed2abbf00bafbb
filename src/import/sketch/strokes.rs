//! Measures of a stroke that several stages use.

use crate::geometry::Pos;
use crate::geometry::flatten::polyline;
use crate::geometry::polygon::diagonal;
use crate::model::Stroke;

/// How far [`flattened`] strays from a curve, as a share of its diagonal.
pub(super) const FLATNESS: f64 = 1e-4;

pub(super) fn flattened(stroke: &Stroke) -> Vec<Pos> {
    polyline(&stroke.path, FLATNESS * diagonal(stroke.path.bounds()))
}

pub(super) fn ends(stroke: &Stroke) -> [Pos; 2] {
    [stroke.path.start, stroke.path.end()]
}

/// The middle of its middle segment.
pub(super) fn middle(stroke: &Stroke) -> Pos {
    let path = &stroke.path;
    match path.segments().nth(path.steps.len() / 2) {
        Some(segment) => segment.middle(),
        None => path.start,
    }
}

pub(crate) fn enclosed_area(stroke: &Stroke) -> f64 {
    stroke.path.signed_area().abs()
}
