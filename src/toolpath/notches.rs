//! A knife cuts the notches that other tools mark.

use super::plan::PlacedPart;
use crate::geometry::curve::{Measured, Path};
use crate::geometry::flatten::without_cubics;
use crate::model::Stroke;

/// Those that the garment standards give to notches.
const NOTCH_LAYERS: [&str; 5] = ["4", "80", "81", "82", "83"];

pub(super) fn is_notch(mark: &Stroke) -> bool {
    let layer = &*mark.pen.layer;
    NOTCH_LAYERS.contains(&layer) || layer.to_lowercase().contains("notch")
}

/// One that is only a point is cut `depth` deep, square to the edge.
pub(super) fn cuts(part: &PlacedPart, depth: f64, tolerance: f64) -> Vec<Path> {
    let outline = std::cell::LazyCell::new(|| {
        Measured::of(&without_cubics(&part.curves.outer.path, tolerance))
    });
    let cut = |notch: &Stroke| {
        let at = notch.path.start;
        if !notch.path.steps.is_empty() {
            return notch.path.clone();
        }
        // At a corner, it halves that.
        let along = outline.nearest(at);
        let heading = outline.heading(along - tolerance) + outline.heading(along + tolerance);
        Path::line(at, at + heading.normalize().turn_90() * depth)
    };
    let notches = part.curves.marks.iter().filter(|mark| is_notch(mark));
    notches
        .map(cut)
        .filter(|path| path.is_sane() && path.length() > 0.0)
        .collect()
}
