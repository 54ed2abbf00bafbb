//! A closed outline, and the ways in which it can lie against another.
//!
//! Drawn outlines are never exact, so each test here allows some slack. Unless it is the operator's join tolerance,
//! the slack is a share of an outline's size, which is the diagonal of its box.

use super::strokes::{FLATNESS, enclosed_area, flattened};
use crate::geometry::polygon::{IndexedPolygon, diagonal, segment_crossing};
use crate::geometry::{Polygon, Pos, Rect};
use crate::model::Stroke;

/// So many points along an outline stand for the whole.
const SAMPLES: usize = 9;
/// Two flattenings of the same curve may lie this far apart.
const FLATTENING_SLACK: f64 = 2.0 * FLATNESS;
/// However wide the join tolerance, outlines that are further apart than this are not doubles.
const WIDEST_DOUBLE: f64 = 0.01;
/// However wide the join tolerance, an outline that is wider than a tenth of this is no sliver.
const WIDEST_SLIVER: f64 = 1e-3;
/// A point this near to an outline is neither inside nor outside.
const UNDECIDED: f64 = 1e-7;
/// Outlines this near to each other touch.
const TOUCHING: f64 = 1e-6;
/// Contacts that are nearer to each other than this are one spot.
const ONE_SPOT: f64 = 0.1;

pub(super) struct Outline {
    pub stroke: Stroke,
    pub bounds: Rect,
    pub area: f64,
    /// Its turn among the outlines of the drawing.
    pub order: usize,
    polygon: IndexedPolygon,
}

impl Outline {
    pub fn new(order: usize, stroke: Stroke) -> Self {
        let mut ring = flattened(&stroke);
        // The last point repeats the first.
        ring.pop();
        Self {
            bounds: stroke.path.bounds(),
            area: enclosed_area(&stroke),
            stroke,
            order,
            polygon: IndexedPolygon::new(&Polygon { rings: vec![ring] }),
        }
    }

    fn size(&self) -> f64 {
        diagonal(self.bounds)
    }

    pub fn contains(&self, point: Pos) -> bool {
        self.polygon.contains(point)
    }

    pub fn passes_near(&self, point: Pos, distance: f64) -> bool {
        self.polygon.approach((point, point), distance).is_some()
    }

    /// Where a straight line crosses the outline.
    pub fn crossings(&self, line: (Pos, Pos)) -> impl Iterator<Item = Pos> {
        let edges = self.polygon.edges.iter();
        edges.filter_map(move |edge| segment_crossing(line, *edge))
    }

    /// Whether it is a speck or a sliver. A figure of eight is neither, though the areas of its loops may cancel.
    pub fn has_no_area(&self, tolerance: f64) -> bool {
        let size = self.size();
        let sliver_area = tolerance.min(WIDEST_SLIVER * size) * size / 10.0;
        size <= tolerance || (self.area <= sliver_area && !self.crosses_itself())
    }

    fn crosses_itself(&self) -> bool {
        self.polygon.crossings().next().is_some()
    }

    /// Whether the two are one outline, drawn twice.
    pub fn is_doubled_by(&self, smaller: &Self, tolerance: f64) -> bool {
        let size = smaller.size();
        let distance = tolerance.min(WIDEST_DOUBLE * size) + FLATTENING_SLACK * size;
        smaller.box_holds(self, distance)
            && smaller.follows(self, distance)
            && self.follows(smaller, distance)
    }

    /// Whether most of the smaller outline is inside this one. It may touch the edge, or cross it a little.
    pub fn encloses(&self, smaller: &Self, tolerance: f64) -> bool {
        if !self.box_holds(smaller, tolerance) {
            return false;
        }
        let mut votes = 0;
        for point in smaller.samples() {
            if !self.passes_near(point, UNDECIDED * self.size()) {
                votes += if self.contains(point) { 1 } else { -1 };
            }
        }
        votes > 0
    }

    /// A second spot at which the smaller outline touches this one, if there is more than one.
    pub fn second_contact(&self, smaller: &Self) -> Option<Pos> {
        let mut contacts = self.contacts(smaller, TOUCHING * smaller.size());
        let first = contacts.next()?;
        contacts.find(|contact| contact.distance(first) > ONE_SPOT * smaller.size())
    }

    /// Where the smaller outline meets this one, if it goes on into it by more than the tolerance.
    pub fn entered_by(&self, smaller: &Self, tolerance: f64) -> Option<Pos> {
        let contact = self.contacts(smaller, 0.0).next()?;
        let depth = tolerance + FLATTENING_SLACK * self.size();
        for &(from, to) in &smaller.polygon.edges {
            if self.holds_deep(from, depth) || self.holds_deep(from.midpoint(to), depth) {
                return Some(contact);
            }
        }
        None
    }

    fn holds_deep(&self, point: Pos, depth: f64) -> bool {
        self.contains(point) && !self.passes_near(point, depth)
    }

    fn box_holds(&self, other: &Self, slack: f64) -> bool {
        self.bounds
            .inflate(slack, slack)
            .contains_rect(other.bounds)
    }

    /// Whether this outline stays within `distance` of the other.
    fn follows(&self, other: &Self, distance: f64) -> bool {
        self.samples()
            .all(|point| other.passes_near(point, distance))
    }

    /// The middles of a few edges, spread round the outline.
    fn samples(&self) -> impl Iterator<Item = Pos> {
        let edges = &self.polygon.edges;
        let stride = edges.len().div_ceil(SAMPLES).max(1);
        edges
            .iter()
            .step_by(stride)
            .map(|(from, to)| from.midpoint(*to))
    }

    /// Places where the smaller outline comes within `distance` of this one.
    fn contacts(&self, smaller: &Self, distance: f64) -> impl Iterator<Item = Pos> {
        let edges = smaller.polygon.edges.iter();
        edges.filter_map(move |edge| self.polygon.approach(*edge, distance))
    }
}
