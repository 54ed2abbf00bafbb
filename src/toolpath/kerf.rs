//! Moves each cut to the scrap side by half the kerf.

use crate::geometry::curve::{Bend, Path, Segment};
use crate::geometry::flatten::polyline;
use crate::geometry::polygon::IndexedPolygon;
use crate::geometry::{Polygon, Pos, Vec2};
use crate::model::errors::export::ExportError;
use crate::model::{Result, require};
use cavalier_contours::polyline::{PlineCreation, PlineSource, PlineSourceMut, Polyline};

const HALF_TURN_BULGE: f64 = 1.0;
/// In kerfs. An inner right angle is left by 0.71, which is no fault.
const MISSED_BY: f64 = 0.75;

/// The tool's paths for a contour of lines and arcs. A hole with a narrow waist may take several.
pub(super) fn compensated(contour: Path, kerf: f64) -> Result<Vec<Path>> {
    let mut paths = if kerf > 0.0 {
        toward_scrap(&contour, kerf / 2.0)
    } else {
        vec![contour]
    };
    paths.retain(|path| !path.steps.is_empty());
    require!(!paths.is_empty(), ExportError::HoleNarrowerThanKerf);
    // Holes have negative area, so they come before the outline.
    paths.sort_by(|a, b| a.signed_area().total_cmp(&b.signed_area()));
    Ok(paths)
}

/// The bulge of either half of an arc.
pub(super) fn halved(bulge: f64) -> f64 {
    (bulge.atan() / 2.0).tan()
}

/// Zero for a line.
pub(crate) fn bulge_of(segment: &Segment) -> f64 {
    match segment.bend {
        Bend::Bulge(bulge) => bulge,
        _ => 0.0,
    }
}

/// Material is on the left of a contour, so scrap is on the right.
fn toward_scrap(contour: &Path, distance: f64) -> Vec<Path> {
    // The library's tolerances are absolute, so it works near the origin.
    let origin = contour.start.to_vec2();
    let mut paths = Vec::new();
    for offset in to_polyline(contour, origin).parallel_offset(-distance) {
        if offset.is_closed() && offset.vertex_count() > 1 {
            paths.push(to_path(&offset, origin));
        }
    }
    paths
}

fn to_polyline(contour: &Path, origin: Vec2) -> Polyline {
    let mut polyline = Polyline::with_capacity(contour.steps.len(), true);
    for segment in contour.segments() {
        let from = segment.from - origin;
        let bulge = bulge_of(&segment);
        // The library takes no arc of more than half a turn.
        if bulge.abs() > HALF_TURN_BULGE {
            let middle = segment.middle() - origin;
            polyline.add(from.x, from.y, halved(bulge));
            polyline.add(middle.x, middle.y, halved(bulge));
        } else {
            polyline.add(from.x, from.y, bulge);
        }
    }
    polyline
}

fn to_path(polyline: &Polyline, origin: Vec2) -> Path {
    let start = polyline.at(0);
    let mut path = Path::at(Pos::new(start.x, start.y) + origin);
    for (from, to) in polyline.iter_segments() {
        path.push(Bend::Bulge(from.bulge), Pos::new(to.x, to.y) + origin);
    }
    path
}

/// Whether the tool's `paths` stay away from some side of the contour, as they do from a slot narrower than the kerf.
pub(super) fn misses_some_of(contour: &Path, paths: &[Path], kerf: f64) -> bool {
    if kerf == 0.0 {
        return false;
    }
    let rings = paths
        .iter()
        .map(|path| polyline(path, kerf / 50.0))
        .collect();
    let tool = IndexedPolygon::new(&Polygon { rings });
    let mut middles = contour.segments().map(|side| side.middle());
    middles.any(|middle| tool.approach((middle, middle), MISSED_BY * kerf).is_none())
}
