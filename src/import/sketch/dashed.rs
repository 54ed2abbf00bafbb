//! Dashed lines are not cut, unless one is the missing side of an outline.

use super::notes::Notes;
use super::strokes::{ends, middle};
use crate::geometry::Rect;
use crate::geometry::box_tree::BoxTree;
use crate::import::warning::{RoleWarning, Tally};
use crate::model::Stroke;

/// Moves each dashed line to the cuts or to the marks.
pub(super) fn sort(
    mut dashed: Vec<Stroke>,
    cuts: &mut Vec<Stroke>,
    marks: &mut Vec<Stroke>,
    tolerance: f64,
    notes: &mut Notes,
) {
    if dashed.is_empty() {
        return;
    }
    let solid_ends = index_ends(cuts, tolerance);
    cuts.extend(dashed.extract_if(.., |line| joins_loose_ends(line, &solid_ends)));
    let tally = Tally::of(dashed.iter().map(middle));
    notes.warn_all(tally.map(|tally| RoleWarning::DashedNotCut(tally).into()));
    marks.extend(dashed);
}

fn index_ends(cuts: &[Stroke], tolerance: f64) -> BoxTree {
    let open = cuts.iter().filter(|cut| !cut.path.is_closed());
    let points = open.flat_map(ends);
    BoxTree::new(points.map(|end| Rect::from_points(end, end).inflate(tolerance, tolerance)))
}

/// An end is loose if just one solid line stops there.
fn joins_loose_ends(line: &Stroke, solid_ends: &BoxTree) -> bool {
    let is_loose = |end| {
        let spot = Rect::from_points(end, end);
        let second = |first| solid_ends.find(spot, |other| (other != first).then_some(other));
        solid_ends
            .find(spot, Some)
            .is_some_and(|first| second(first).is_none())
    };
    !line.path.is_closed() && ends(line).into_iter().all(is_loose)
}
