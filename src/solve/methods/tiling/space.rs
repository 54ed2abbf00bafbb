//! The space that is left in a tiling, as its edges.

use super::edge::{Edge, ROUGHLY_SAME};
use super::tile::Tile;
use crate::geometry::ring::sides;
use crate::geometry::{Pos, Rect, Vec2};
use std::f64::consts::{PI, TAU};

/// A vertex that is within this many radians of straight is no corner.
const STRAIGHT: f64 = 1e-3;
/// How far even the longest edge's heading may be off, and how much further a tile's angle may.
const HEADING_SLACK: f64 = 1e-5;
const ANGLE_SLACK: f64 = 1e-4;

pub(super) struct Corner {
    at: Pos,
    /// Of the edge that leaves it.
    pub heading: f64,
    /// How far that heading may be off.
    pub slack: f64,
    angle: f64,
}

/// Free space lies to the left of every edge.
pub(super) struct Space {
    edges: Vec<Edge>,
    bounds: Rect,
}

impl Space {
    pub fn new(sheet: Rect) -> Self {
        let ring = [
            Pos::new(sheet.x0, sheet.y0),
            Pos::new(sheet.x1, sheet.y0),
            Pos::new(sheet.x1, sheet.y1),
            Pos::new(sheet.x0, sheet.y1),
        ];
        Self {
            edges: sides(&ring).map(|(from, to)| Edge::new(from, to)).collect(),
            bounds: sheet,
        }
    }

    pub fn is_full(&self) -> bool {
        self.edges.is_empty()
    }

    /// The convex corners, the sharpest first.
    pub fn corners(&self) -> Vec<Corner> {
        let edges = self.edges.iter();
        let mut corners: Vec<Corner> = edges.filter_map(|edge| self.corner_before(edge)).collect();
        corners.sort_by(|a, b| a.angle.total_cmp(&b.angle));
        corners
    }

    /// The corner at the start of an edge, if it is convex. Where several edges lead there, the nearest bounds it.
    fn corner_before(&self, leaving: &Edge) -> Option<Corner> {
        let arriving = self.edges.iter().filter(|edge| edge.leads_to(leaving.from));
        let angle = arriving
            .map(|edge| edge.inner_angle(leaving))
            .fold(TAU, f64::min);
        (angle < PI - STRAIGHT).then(|| Corner {
            at: leaving.from,
            heading: leaving.heading(),
            slack: HEADING_SLACK + ROUGHLY_SAME / leaving.length,
            angle,
        })
    }

    /// Where the tile stands with this vertex in the corner, if it fits there.
    pub fn fit(&self, corner: &Corner, tile: &Tile, vertex: usize) -> Option<Vec2> {
        let at = corner.at - tile.edges[vertex].from;
        let is_too_blunt = tile.angles[vertex] > corner.angle + corner.slack + ANGLE_SLACK;
        if is_too_blunt || !self.bounds.contains_rect(tile.core_bounds + at) {
            return None;
        }
        let is_crossed = self.edges.iter().any(|edge| tile.is_crossed_by(edge, at));
        (!is_crossed).then_some(at)
    }

    /// How well the tile's edges match the space's, from 0 to about 2. Ends that meet count as much as length.
    pub fn snugness(&self, tile: &Tile, at: Vec2) -> f64 {
        let mut shared_length = 0.0;
        let mut shared_ends = 0;
        for side in tile.edges_at(at) {
            for edge in &self.edges {
                if let Some(stretch) = side.shared(edge) {
                    shared_length += stretch.length();
                    shared_ends += side.ends_in_common(edge);
                }
            }
        }
        let all_ends = 2 * tile.edges.len();
        shared_length / tile.perimeter() + shared_ends as f64 / all_ends as f64
    }

    /// Where the tile's edges run along the space's, both go. The rest of the tile's, reversed, now bound the space.
    pub fn without(&self, tile: &Tile, at: Vec2) -> Self {
        let sides: Vec<Edge> = tile.edges_at(at).collect();
        let mut edges = Vec::with_capacity(self.edges.len() + sides.len());
        for edge in &self.edges {
            edge.remainder(&sides, |from, to| edges.push(Edge::new(from, to)));
        }
        for side in &sides {
            side.remainder(&self.edges, |from, to| edges.push(Edge::new(to, from)));
        }
        Self {
            edges,
            bounds: self.bounds,
        }
    }
}
