//! What is left of a sheet after cutting.

use super::check::surround;
use super::errors::shape::ShapeError;
use super::{Drawing, Grid, Job, Layout, Placement, Result};
use crate::geometry::offset::grown;
use crate::geometry::ring::map_vertices;
use crate::geometry::simplify::{Coarseness, simplified};
use crate::geometry::{Bounds, Polygon, Pos, Rect, Shape, boolean};

/// As a share of the sheet's width. Slivers between cut parts are of no use, and would make a slow outline.
const NARROWEST: f64 = 0.01;
/// So many steps of extra gap cover every rounding on the way.
const ROUNDING_STEPS: i64 = 8;
const COARSENESS: Coarseness = Coarseness {
    vertices: 100,
    area: 0.005,
    depth: 1e-3,
};

/// The largest piece that remains, at the sheet's coordinates. It keeps the spacing from every earlier cut.
pub(crate) fn remnant(job: &Job, layout: &Layout, sheet: usize) -> Result<Drawing> {
    let grid = job.grid();
    let bounds = sheet_bounds(job, layout, sheet);
    let radius = grid.steps(NARROWEST * bounds.height());
    let gone = with_slivers(unusable(job, layout, sheet, bounds.height()), radius);
    let largest = boolean::difference(&rectangle_on(grid, bounds), &gone)
        .into_iter()
        .max_by(|a, b| a.area().total_cmp(&b.area()))
        .filter(|piece| piece.area() > (radius as f64).powi(2))
        .ok_or(ShapeError::NoRemnant { sheet })?;
    Drawing::of_rings(&map_vertices(&largest.rings, |point| grid.pos(point)))
}

/// An endless roll is taken to end one width past its last part.
fn sheet_bounds(job: &Job, layout: &Layout, sheet: usize) -> Rect {
    let mut bounds = job.stock.bounds(layout.item_of(sheet));
    if bounds.x1.is_infinite() {
        bounds.x1 = layout.length_on(job, sheet) + bounds.height();
    }
    bounds
}

fn rectangle_on(grid: Grid, bounds: Rect) -> Shape {
    let far_corner = Pos::new(bounds.x1, bounds.y1);
    Shape::rectangle(Bounds::new(
        grid.point(bounds.origin()),
        grid.point(far_corner),
    ))
}

/// The parts with their spacing, the defects, and what lies outside a shaped sheet. The rings may overlap.
fn unusable(job: &Job, layout: &Layout, sheet: usize, width: f64) -> Shape {
    let grid = job.grid();
    let mut gone = Shape::default();
    let mut take = |polygon: &Polygon, gap: i64| {
        let shape = grown(&polygon.transformed(grid.to_steps()), gap + ROUNDING_STEPS);
        gone.rings.extend(shape.rings);
    };
    for placement in layout.on(sheet) {
        take(&footprint(job, placement), grid.steps(job.spacing));
    }
    for defect in layout.defects_on(job, sheet) {
        take(&defect.drawing.outline, 0);
    }
    if let Some(outline) = job.stock.outline_of(layout.item_of(sheet)) {
        take(&surround(outline, width), 0);
    }
    gone
}

/// A part with its holes filled, since what is in them falls out.
fn footprint(job: &Job, placement: &Placement) -> Polygon {
    let outer = placement.drawing(job).outline.rings[0].clone();
    Polygon { rings: vec![outer] }.transformed(placement.transform())
}

/// Adds every gap that a disc of this radius cannot enter, by growing the shape and shrinking it again.
fn with_slivers(mut gone: Shape, radius: i64) -> Shape {
    let swollen = grown(&gone.polygon(), radius);
    let closed = grown(&swollen.polygon(), -radius);
    gone.rings.extend(simplified(&closed, COARSENESS).rings);
    boolean::cleaned(&gone)
}
