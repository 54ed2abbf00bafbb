//! Makes the polygon that contains a part's curves, and refuses curves that make no simple one.

use super::curves::Curves;
use crate::geometry::flatten::{enclosing_ring, polyline};
use crate::geometry::polygon::{IndexedPolygon, diagonal};
use crate::geometry::{Affine, Polygon, Pos, Shape, boolean};
use crate::model::errors::shape::ShapeError;
use crate::model::errors::{Result, require};

/// How far a part's polygon may stray outside its curves, as a share of its diagonal.
pub(crate) const CURVE_TOLERANCE: f64 = 2.5e-4;
const MAX_VERTICES: usize = 200_000;
/// With more crossings than this, an outline is refused before the slow work of untangling it.
const MAX_CROSSINGS: usize = 1000;
/// An outline is untangled on a grid with this many steps along its diagonal.
const FINE_STEPS: f64 = 1e12;
/// As a share of the square on the diagonal.
const LEAST_AREA: f64 = 1e-9;
/// The share of the area that loops may take, and not matter.
const MAX_LOOP_AREA: f64 = 1e-4;

pub(super) fn crossing_error(at: Option<Pos>) -> ShapeError {
    ShapeError::Crossing {
        near: at.map(|at| [at.x, at.y]),
    }
}

pub(super) fn first_crossing(rings: Vec<Vec<Pos>>) -> Option<Pos> {
    IndexedPolygon::new(&Polygon { rings }).crossings().next()
}

/// A point where the contours cross, in the coordinates that they have.
pub(crate) fn crossing_in(curves: &Curves) -> Option<Pos> {
    let tolerance = CURVE_TOLERANCE * diagonal_of(curves);
    let contours = curves.contours();
    let rings = contours.map(|contour| polyline(&contour.path, tolerance));
    first_crossing(rings.collect())
}

/// Refuses curves that cannot be computed with.
pub(super) fn check_curves(curves: &Curves) -> Result<()> {
    for stroke in curves.contours().chain(&curves.marks) {
        require!(stroke.path.is_sane(), ShapeError::WildCoordinate);
    }
    let mut count = 0;
    for contour in curves.contours() {
        require!(contour.path.is_closed(), ShapeError::NotClosed);
        count += contour.path.steps.len();
    }
    let limit = MAX_VERTICES;
    require!(count <= limit, ShapeError::TooManyVertices { count, limit });
    Ok(())
}

/// The curves must have their material on the left.
pub(super) fn outline_of(curves: &Curves) -> Result<Polygon> {
    let size = diagonal_of(curves);
    let outline = enclosing_polygon(curves, size * CURVE_TOLERANCE)?;
    let index = IndexedPolygon::new(&outline);
    let crossing = tolerable_crossing(&index)?;
    // Any farther, and it would not fit the fine grid.
    require!(diagonal(index.bounds) < 2.0 * size, ShapeError::HoleOutside);

    // A loop or a misplaced hole counts against the outline's signed area, but not against its pieces'.
    let mut pieces = untangled(&outline, size);
    let area = total_area(&pieces);
    let has_area = area > LEAST_AREA * size * size;
    require!(has_area || crossing.is_some(), ShapeError::NoArea);
    let loop_area = (area - outline.area()).abs();
    require!(loop_area < MAX_LOOP_AREA * area, crossing_error(crossing));

    match crossing {
        Some(_) => Ok(pieces.swap_remove(0)),
        None => Ok(outline),
    }
}

fn diagonal_of(curves: &Curves) -> f64 {
    diagonal(curves.outer.path.bounds())
}

fn enclosing_polygon(curves: &Curves, tolerance: f64) -> Result<Polygon> {
    let mut rings: Vec<_> = curves
        .contours()
        .map(|contour| enclosing_ring(&contour.path, tolerance))
        .collect();
    require!(rings[0].len() >= 3, ShapeError::NoArea);
    rings.retain(|ring| ring.len() >= 3);
    Ok(Polygon { rings })
}

/// The first crossing, if there is any. It is an error if there are very many.
fn tolerable_crossing(index: &IndexedPolygon) -> Result<Option<Pos>> {
    let Some(first) = index.crossings().next() else {
        return Ok(None);
    };
    let too_many = index.crossings().nth(MAX_CROSSINGS).is_some();
    require!(!too_many, crossing_error(Some(first)));
    Ok(Some(first))
}

/// The connected pieces of what the outline winds round, the largest first.
fn untangled(outline: &Polygon, size: f64) -> Vec<Polygon> {
    let origin = outline.rings[0][0].to_vec2();
    let to_fine = Affine::scale(FINE_STEPS / size) * Affine::translate(-origin);
    let fine = Shape::rounded(&outline.transformed(to_fine));
    let mut pieces = boolean::difference(&fine, &Shape::default());
    pieces.sort_by(|a, b| b.area().total_cmp(&a.area()));
    pieces
        .iter()
        .map(|piece| piece.polygon().transformed(to_fine.inverse()))
        .collect()
}

fn total_area(pieces: &[Polygon]) -> f64 {
    pieces.iter().map(Polygon::area).sum()
}
