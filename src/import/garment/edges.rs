//! The straight edges of a boundary, and the place on them that is nearest to a point.

use crate::geometry::box_tree::BoxTree;
use crate::geometry::curve::Path;
use crate::geometry::flatten::polyline;
use crate::geometry::polygon::{bounds_of, diagonal, distance_to_segment, nearest_on_segment};
use crate::geometry::{Pos, Rect, Vec2};

/// Points that are closer than this many millimetres are the same.
pub(super) const SAME_POINT: f64 = 0.02;
/// How far an edge may stray from a curve, as a share of the curve's size.
const FLATNESS: f64 = 1e-5;
/// A search looks at no more than this many of the things that are heaped on one place.
const MOST_LOOKED_AT: usize = 256;

pub(super) struct Edges {
    pub bounds: Rect,
    edges: Vec<(Pos, Pos)>,
    tree: BoxTree,
}

#[derive(Clone, Copy)]
pub(super) struct Place {
    edge: usize,
    /// How far along the edge.
    share: f64,
}

impl Edges {
    pub fn of<'a>(paths: impl IntoIterator<Item = &'a Path>) -> Self {
        let mut edges = Vec::new();
        for path in paths {
            let points = polyline(path, FLATNESS * diagonal(path.bounds()));
            edges.extend(points.windows(2).map(|ends| (ends[0], ends[1])));
        }
        edges.retain(|(from, to)| from != to);
        Self {
            bounds: bounds_of(edges.iter().flat_map(|&(from, to)| [from, to])),
            tree: BoxTree::new(edges.iter().map(|&(from, to)| Rect::from_points(from, to))),
            edges,
        }
    }

    pub fn count(&self) -> usize {
        self.edges.len()
    }

    pub fn point_at(&self, place: Place) -> Pos {
        let (from, to) = self.edges[place.edge];
        from.lerp(to, place.share)
    }

    pub fn nearest(&self, point: Pos) -> Option<Place> {
        let edge = *self.nearest_edges(point).first()?;
        let (from, to) = self.edges[edge];
        let share = nearest_on_segment(point, from, to).distance(from) / from.distance(to);
        Some(Place { edge, share })
    }

    /// Square to the nearest edge and to its left, of unit length. At a vertex it halves the corner.
    pub fn left_at(&self, point: Pos) -> Option<Vec2> {
        let mut sum = Vec2::ZERO;
        for edge in self.nearest_edges(point) {
            let (from, to) = self.edges[edge];
            sum += (to - from).normalize().turn_90();
        }
        Some(sum.normalize()).filter(|left| left.is_finite())
    }

    /// The nearest first, then those that are as good as it. None for a point far from the piece.
    fn nearest_edges(&self, point: Pos) -> Vec<usize> {
        let distance = |edge: &usize| {
            let (from, to) = self.edges[*edge];
            distance_to_segment(point, from, to)
        };
        let mut reach = SAME_POINT;
        while !self.edges.is_empty() && reach < diagonal(self.bounds) {
            let mut found = near(&self.tree, point, reach + SAME_POINT);
            found.sort_by(|a, b| distance(a).total_cmp(&distance(b)));
            if let Some(least) = found.first().map(distance).filter(|&least| least <= reach) {
                found.retain(|edge| distance(edge) <= least + SAME_POINT);
                return found;
            }
            reach *= 2.0;
        }
        Vec::new()
    }
}

/// The boxes within `reach` of a point, in the order of their list.
pub(super) fn near(tree: &BoxTree, point: Pos, reach: f64) -> Vec<usize> {
    let mut found = Vec::new();
    let query = Rect::from_points(point, point).inflate(reach, reach);
    tree.find(query, |index| {
        found.push(index);
        (found.len() >= MOST_LOOKED_AT).then_some(())
    });
    found.sort_unstable();
    found
}

pub(super) fn tree_of(points: impl Iterator<Item = Pos>) -> BoxTree {
    BoxTree::new(points.map(|point| Rect::from_points(point, point)))
}
