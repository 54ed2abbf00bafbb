//! The space that is left in a tiling, as its edges. Lengths are in grid steps.

use crate::geometry::offset::offset;
use crate::geometry::polygon::segment_crossing;
use crate::geometry::shape::{corners, sides};
use crate::geometry::{Polygon, Pos, Rect, Vec2};
use std::f64::consts::{PI, TAU};

/// Points this close are the same. A jigsaw's file may give its corners with some rounding.
const SAME: f64 = 1.0;

#[derive(Clone, Copy)]
struct Edge {
    from: Pos,
    to: Pos,
    along: Vec2,
    length: f64,
}

impl Edge {
    fn new(from: Pos, to: Pos) -> Self {
        let length = (to - from).hypot2().sqrt();
        Self {
            from,
            to,
            along: (to - from) / length,
            length,
        }
    }

    fn moved(self, by: Vec2) -> Self {
        Self {
            from: self.from + by,
            to: self.to + by,
            ..self
        }
    }

    /// The stretch of this edge that `other` runs along, in the same direction.
    fn shared(&self, other: &Self) -> Option<(f64, f64)> {
        if self.along.dot(other.along) < 0.99 {
            return None;
        }
        let (long, short) = if self.length > other.length {
            (self, other)
        } else {
            (other, self)
        };
        let in_line = [short.from, short.to]
            .iter()
            .all(|p| long.along.cross(*p - long.from).abs() <= SAME);
        let (from, to) = (
            self.along.dot(other.from - self.from).max(0.0),
            self.along.dot(other.to - self.from).min(self.length),
        );
        (in_line && to - from > SAME).then_some((from, to))
    }

    /// What is left of this edge where none of `others` runs along it.
    fn remainder(&self, others: &[Self], mut keep: impl FnMut(Pos, Pos)) {
        let mut covered: Vec<(f64, f64)> = others
            .iter()
            .filter_map(|other| self.shared(other))
            .collect();
        covered.sort_by(|a, b| a.0.total_cmp(&b.0));
        let mut at = 0.0;
        for (from, to) in covered.into_iter().chain([(self.length, self.length)]) {
            if from - at > 2.0 * SAME {
                keep(self.from + self.along * at, self.from + self.along * from);
            }
            at = to.max(at);
        }
    }
}

pub(crate) struct Tile {
    pub kind: usize,
    pub pose: usize,
    edges: Vec<Edge>,
    /// The inner angle at the start of each edge.
    angles: Vec<f64>,
    /// The edges of the outline, shrunk a little: no edge of the space may cross them.
    core: Vec<(Pos, Pos)>,
    bounds: Rect,
}

impl Tile {
    pub fn new(kind: usize, pose: usize, outline: &Polygon) -> Self {
        let vertices = || outline.rings.iter().flat_map(|ring| corners(ring));
        let angles = vertices()
            .map(|(a, b, c)| ((a - b).atan2() - (c - b).atan2()).rem_euclid(TAU))
            .collect();
        let core = offset(outline, -1.37 * SAME, 1.6);
        Self {
            kind,
            pose,
            edges: vertices().map(|(_, b, c)| Edge::new(b, c)).collect(),
            angles,
            bounds: core.bounds(),
            core: core.edges().collect(),
        }
    }

    /// Each with the heading of the edge that leaves it.
    pub fn convex_vertices(&self) -> impl Iterator<Item = (usize, f64)> + '_ {
        (0..self.edges.len())
            .filter(|&i| self.angles[i] < PI)
            .map(|i| (i, self.edges[i].along.atan2()))
    }
}

pub(crate) struct Corner {
    at: Pos,
    /// Of the edge that leaves it.
    pub heading: f64,
    /// How far an angle may be off.
    pub slack: f64,
    angle: f64,
}

/// Free space lies to the left of every edge.
pub(crate) struct Space {
    edges: Vec<Edge>,
    bounds: Rect,
}

impl Space {
    pub fn new(sheet: Rect) -> Self {
        let ring = [
            (sheet.x0, sheet.y0),
            (sheet.x1, sheet.y0),
            (sheet.x1, sheet.y1),
            (sheet.x0, sheet.y1),
        ]
        .map(Pos::from);
        Self {
            edges: sides(&ring).map(|(a, b)| Edge::new(a, b)).collect(),
            bounds: sheet,
        }
    }

    pub fn is_full(&self) -> bool {
        self.edges.is_empty()
    }

    /// The convex corners, the sharpest first.
    pub fn corners(&self) -> Vec<Corner> {
        let corners = self.edges.iter().filter_map(|out| {
            let reaches = |edge: &&Edge| {
                let reach = edge.along.dot(out.from - edge.from);
                reach > 2.0 * SAME
                    && reach <= edge.length + 2.0 * SAME
                    && edge.along.cross(out.from - edge.from).abs() <= 2.0 * SAME
            };
            let opening = |edge: &Edge| {
                edge.along
                    .cross(out.along)
                    .atan2(-out.along.dot(edge.along))
                    .rem_euclid(TAU)
            };
            let angle = self
                .edges
                .iter()
                .filter(reaches)
                .map(opening)
                .fold(TAU, f64::min);
            (angle < PI - 1e-3).then(|| Corner {
                at: out.from,
                heading: out.along.atan2(),
                slack: 1e-5 + 2.0 * SAME / out.length,
                angle,
            })
        });
        let mut corners: Vec<Corner> = corners.collect();
        corners.sort_by(|a, b| a.angle.total_cmp(&b.angle));
        corners
    }

    /// Where the tile stands with this vertex in the corner, if it fits there.
    pub fn fit(&self, corner: &Corner, tile: &Tile, vertex: usize) -> Option<Vec2> {
        let at = corner.at - tile.edges[vertex].from;
        if tile.angles[vertex] > corner.angle + corner.slack + 1e-4
            || !self.bounds.contains_rect(tile.bounds + at)
        {
            return None;
        }
        let mut near = self
            .edges
            .iter()
            .map(|edge| (edge.from - at, edge.to - at))
            .filter(|&(a, b)| Rect::from_points(a, b).overlaps(tile.bounds));
        near.all(|edge| {
            tile.core
                .iter()
                .all(|side| segment_crossing(edge, *side).is_none())
        })
        .then_some(at)
    }

    /// How well the tile's edges match the space's, from 0 to about 2. Ends that meet count as much as length.
    pub fn snugness(&self, tile: &Tile, at: Vec2) -> f64 {
        let (mut shared, mut ends) = (0.0, 0);
        for side in tile.edges.iter().map(|side| side.moved(at)) {
            for (edge, (from, to)) in self
                .edges
                .iter()
                .filter_map(|edge| Some((edge, side.shared(edge)?)))
            {
                shared += to - from;
                ends += usize::from((side.from - edge.from).hypot2() < 4.0)
                    + usize::from((side.to - edge.to).hypot2() < 4.0);
            }
        }
        shared / tile.edges.iter().map(|side| side.length).sum::<f64>()
            + ends as f64 / (2 * tile.edges.len()) as f64
    }

    pub fn without(&self, tile: &Tile, at: Vec2) -> Self {
        let sides: Vec<Edge> = tile.edges.iter().map(|side| side.moved(at)).collect();
        let mut edges = Vec::with_capacity(self.edges.len() + sides.len());
        self.edges
            .iter()
            .for_each(|edge| edge.remainder(&sides, |from, to| edges.push(Edge::new(from, to))));
        sides.iter().for_each(|side| {
            side.remainder(&self.edges, |from, to| edges.push(Edge::new(to, from)))
        });
        Self {
            edges,
            bounds: self.bounds,
        }
    }
}
