//! A part in one pose, as a piece of a jigsaw.

use super::edge::{Edge, SAME};
use crate::geometry::offset::offset;
use crate::geometry::polygon::segment_crossing;
use crate::geometry::ring::corners;
use crate::geometry::{Polygon, Pos, Rect, Vec2};
use std::f64::consts::{PI, TAU};

/// How far the core lies within the outline: a little more than points may be off.
const CORE_INSET: f64 = 1.37 * SAME;
/// How far the core's corners may turn in one piece, in radians.
const CORE_TURN: f64 = 1.6;

pub(super) struct Tile {
    pub kind: usize,
    pub pose: usize,
    pub edges: Vec<Edge>,
    /// The inner angle at the start of each edge.
    pub angles: Vec<f64>,
    /// The edges of the outline, shrunk a little: no edge of the space may cross them.
    core: Vec<(Pos, Pos)>,
    pub core_bounds: Rect,
}

impl Tile {
    pub fn new(kind: usize, pose: usize, outline: &Polygon) -> Self {
        let mut edges = Vec::new();
        let mut angles = Vec::new();
        for ring in &outline.rings {
            for (before, vertex, after) in corners(ring) {
                edges.push(Edge::new(vertex, after));
                angles.push(angle_between(after - vertex, before - vertex));
            }
        }
        let core = offset(outline, -CORE_INSET, CORE_TURN);
        Self {
            kind,
            pose,
            edges,
            angles,
            core: core.edges().collect(),
            core_bounds: core.bounds(),
        }
    }

    pub fn convex_vertices(&self) -> impl Iterator<Item = usize> {
        (0..self.angles.len()).filter(|&vertex| self.angles[vertex] < PI)
    }

    pub fn perimeter(&self) -> f64 {
        self.edges.iter().map(|edge| edge.length).sum()
    }

    pub fn edges_at(&self, at: Vec2) -> impl Iterator<Item = Edge> {
        self.edges.iter().map(move |edge| edge.moved(at))
    }

    /// Whether `edge` cuts into the tile when that stands at `at`.
    pub fn is_crossed_by(&self, edge: &Edge, at: Vec2) -> bool {
        let from = edge.from - at;
        let to = edge.to - at;
        let crosses = |&side: &(Pos, Pos)| segment_crossing((from, to), side).is_some();
        Rect::from_points(from, to).overlaps(self.core_bounds) && self.core.iter().any(crosses)
    }
}

/// Anticlockwise.
fn angle_between(from: Vec2, to: Vec2) -> f64 {
    (to.atan2() - from.atan2()).rem_euclid(TAU)
}
