//! Whether two outlines overlap, or come too close.

use crate::geometry::curve::Path;
use crate::geometry::flatten::enclosing_ring;
use crate::geometry::offset::offset;
use crate::geometry::polygon::{IndexedPolygon, diagonal};
use crate::geometry::{Affine, Polygon, Pos};
use crate::model::drawing::CURVE_TOLERANCE;
use crate::model::grid::TOLERANCE;
use crate::model::{Drawing, Grid};

/// Edges this many steps apart count as meeting; it only has to exceed the noise of arithmetic.
pub(super) const MEETING: f64 = 1e-3;
/// Cores shrink by this many steps extra, so that outlines which overlap by just the tolerance pass.
const CORE_SLACK: f64 = 0.03;
/// The most that a core's edge turns at a rounded corner, in radians. Just over a right angle keeps square corners sharp.
const CORE_TURN: f64 = 1.6;

/// An outline in grid steps.
pub(super) struct Solid {
    outline: IndexedPolygon,
    /// The outline shrunk by half the tolerance: two things overlap too deeply just when their cores meet.
    core: IndexedPolygon,
}

impl Solid {
    pub fn new(polygon: &Polygon, grid: Grid) -> Self {
        let polygon = polygon.transformed(grid.to_steps());
        let core = offset(&polygon, -TOLERANCE / 2.0 - CORE_SLACK, CORE_TURN);
        Self {
            core: IndexedPolygon::new(&core),
            outline: IndexedPolygon::new(&polygon),
        }
    }

    /// Where `other`, brought here by `transform`, overlaps this.
    pub fn overlap(&self, other: &Self, transform: Affine) -> Option<Pos> {
        if let Some(crossing) = edges_near(&self.core, &other.core, transform, MEETING) {
            return Some(crossing);
        }
        // No edges cross, so a piece of one can only lie wholly within the other.
        if let Some(anchor) = anchor_within(&other.core, &self.core, transform) {
            return Some(transform * anchor);
        }
        anchor_within(&self.core, &other.core, transform.inverse())
    }

    /// Where `other`, brought here by `transform`, comes within `gap` steps of this.
    pub fn closer_than(&self, gap: f64, other: &Self, transform: Affine) -> Option<Pos> {
        let least = gap - TOLERANCE - MEETING;
        if least <= 0.0 {
            return None;
        }
        edges_near(&self.outline, &other.outline, transform, least)
    }
}

fn anchor_within(inner: &IndexedPolygon, outer: &IndexedPolygon, to_outer: Affine) -> Option<Pos> {
    let mut anchors = inner.anchors.iter().copied();
    anchors.find(|anchor| outer.contains(to_outer * *anchor))
}

fn edges_near(
    fixed: &IndexedPolygon,
    moved: &IndexedPolygon,
    transform: Affine,
    distance: f64,
) -> Option<Pos> {
    let mut edges = moved.edges.iter();
    edges.find_map(|&(from, to)| fixed.approach((transform * from, transform * to), distance))
}

/// What is not stock, out to `border` beyond its box. The stock's own curves are on the safe side.
pub(crate) fn surround(stock: &Drawing, border: f64) -> Polygon {
    let tolerance = diagonal(stock.bounds) * CURVE_TOLERANCE;
    let frame = Path::rectangle(stock.bounds.inflate(border, border));
    let mut rings = vec![enclosing_ring(&frame, tolerance)];
    for contour in stock.curves.contours() {
        rings.push(enclosing_ring(&contour.path.reversed(), tolerance));
    }
    Polygon { rings }
}
