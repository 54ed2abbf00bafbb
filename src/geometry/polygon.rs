//! Polygons in floating point: true outlines, before they are put on a grid.

use super::box_tree::BoxTree;
use super::ring::{map_vertices, sides};
use super::{Affine, Pos, Rect, Vec2};

/// A straight segment, as its two ends.
pub(crate) type Edge = (Pos, Pos);

/// Holds no point, so its union with a box is that box.
pub(crate) const NO_BOUNDS: Rect = Rect::new(
    f64::INFINITY,
    f64::INFINITY,
    f64::NEG_INFINITY,
    f64::NEG_INFINITY,
);

/// The heights at which a label's place is sought, as shares of the box's. The first just misses a middle vertex.
const LABEL_ROWS: [f64; 9] = [0.5001, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8, 0.1, 0.9];
const LABEL_PLACES_PER_ROW: usize = 8;
/// A later place must have this many times the room, so that labels keep near the middle.
const LABEL_GAIN: f64 = 1.1;

pub(crate) fn bounds_of(points: impl IntoIterator<Item = Pos>) -> Rect {
    points
        .into_iter()
        .fold(NO_BOUNDS, |bounds, point| bounds.union_pt(point))
}

pub(crate) fn diagonal(bounds: Rect) -> f64 {
    bounds.size().to_vec2().hypot()
}

/// Positive for a counter-clockwise ring.
pub(crate) fn signed_area(ring: &[Pos]) -> f64 {
    let twice: f64 = sides(ring)
        .map(|(from, to)| (from - ring[0]).cross(to - ring[0]))
        .sum();
    twice / 2.0
}

fn spans_height((from, to): Edge, y: f64) -> bool {
    (from.y > y) != (to.y > y)
}

/// Whether a ray from `point` toward +x crosses the edge.
fn ray_crosses(point: Pos, (from, to): Edge) -> bool {
    let rises = to.y > from.y;
    spans_height((from, to), point.y) && ((to - from).cross(point - from) > 0.0) == rises
}

fn encloses(edges: impl Iterator<Item = Edge>, point: Pos) -> bool {
    edges.filter(|&edge| ray_crosses(point, edge)).count() % 2 == 1
}

pub(crate) fn ring_contains(ring: &[Pos], point: Pos) -> bool {
    encloses(sides(ring), point)
}

pub(crate) fn nearest_on_segment(point: Pos, from: Pos, to: Pos) -> Pos {
    let side = to - from;
    if side.hypot2() == 0.0 {
        return from;
    }
    let share = (point - from).dot(side) / side.hypot2();
    from + side * share.clamp(0.0, 1.0)
}

pub(crate) fn distance_to_segment(point: Pos, from: Pos, to: Pos) -> f64 {
    let gap = point - nearest_on_segment(point, from, to);
    gap.hypot2().sqrt()
}

/// Positive on the left of the edge, and in proportion to the distance from its line.
fn leftness(point: Pos, (from, to): Edge) -> f64 {
    (to - from).cross(point - from)
}

fn straddles((from, to): Edge, line: Edge) -> bool {
    leftness(from, line) * leftness(to, line) < 0.0
}

/// Where two segments pass through each other.
pub(crate) fn segment_crossing(first: Edge, second: Edge) -> Option<Pos> {
    if !straddles(first, second) || !straddles(second, first) {
        return None;
    }
    let (from, to) = first;
    let before = leftness(from, second);
    let after = leftness(to, second);
    Some(from.lerp(to, before / (before - after)))
}

/// An end of one segment that is closer than `distance` to the other.
fn end_near((from, to): Edge, (other_from, other_to): Edge, distance: f64) -> Option<Pos> {
    [from, to]
        .into_iter()
        .find(|&end| distance_to_segment(end, other_from, other_to) < distance)
}

/// Mirrors (y to −y), then turns counter-clockwise. Right angles are exact.
pub(crate) fn orientation(degrees: f64, mirrored: bool) -> Affine {
    let degrees = degrees.rem_euclid(360.0);
    let (sin, cos) = (degrees % 90.0).to_radians().sin_cos();
    let mut x_axis = Vec2::new(cos, sin);
    for _ in 0..(degrees / 90.0) as u8 {
        x_axis = x_axis.turn_90();
    }
    let y_axis = x_axis.turn_90() * if mirrored { -1.0 } else { 1.0 };
    Affine::new([x_axis.x, x_axis.y, y_axis.x, y_axis.y, 0.0, 0.0])
}

/// Rings with material on their left: outer rings run counter-clockwise and holes clockwise.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Polygon {
    pub rings: Vec<Vec<Pos>>,
}

impl Polygon {
    pub fn points(&self) -> impl Iterator<Item = Pos> + '_ {
        self.rings.iter().flatten().copied()
    }

    pub fn edges(&self) -> impl Iterator<Item = Edge> + '_ {
        self.rings.iter().flat_map(|ring| sides(ring))
    }

    pub fn bounds(&self) -> Rect {
        bounds_of(self.points())
    }

    pub fn area(&self) -> f64 {
        self.rings.iter().map(|ring| signed_area(ring)).sum()
    }

    pub fn contains(&self, point: Pos) -> bool {
        encloses(self.edges(), point)
    }

    /// Material stays on the left, also under a mirroring transform.
    pub fn transformed(&self, transform: Affine) -> Self {
        let mut rings = map_vertices(&self.rings, |point| transform * point);
        if transform.determinant() < 0.0 {
            for ring in &mut rings {
                ring.reverse();
            }
        }
        Self { rings }
    }

    /// A point well inside the material, for a label.
    pub fn inner_point(&self) -> Pos {
        let bounds = self.bounds();
        let mut best = bounds.center();
        let mut best_room = f64::NEG_INFINITY;
        for share in LABEL_ROWS {
            let y = bounds.y0 + bounds.height() * share;
            let crossings = self.crossings_at_height(y);
            let (stretches, _) = crossings.as_chunks();
            for &[left, right] in stretches.iter().take(LABEL_PLACES_PER_ROW) {
                let middle = Pos::new(left.midpoint(right), y);
                let room = self.distance_to_edge(middle);
                if room > best_room * LABEL_GAIN {
                    best = middle;
                    best_room = room;
                }
            }
        }
        best
    }

    /// The x of each edge that spans this height, from left to right.
    fn crossings_at_height(&self, y: f64) -> Vec<f64> {
        let mut crossings: Vec<f64> = self
            .edges()
            .filter(|&edge| spans_height(edge, y))
            .map(|(from, to)| from.x + (to.x - from.x) * (y - from.y) / (to.y - from.y))
            .collect();
        crossings.sort_by(f64::total_cmp);
        crossings
    }

    pub fn distance_to_edge(&self, point: Pos) -> f64 {
        self.edges()
            .map(|(from, to)| distance_to_segment(point, from, to))
            .fold(f64::INFINITY, f64::min)
    }
}

/// A polygon with its edges in a tree, for distance and containment queries.
pub(crate) struct IndexedPolygon {
    pub edges: Vec<Edge>,
    /// One vertex of each ring.
    pub anchors: Vec<Pos>,
    pub bounds: Rect,
    tree: BoxTree,
}

fn edge_bounds((from, to): Edge) -> Rect {
    Rect::from_points(from, to)
}

impl IndexedPolygon {
    pub fn new(polygon: &Polygon) -> Self {
        let edges: Vec<Edge> = polygon.edges().collect();
        let anchors = polygon.rings.iter().filter_map(|ring| ring.first());
        Self {
            tree: BoxTree::new(edges.iter().copied().map(edge_bounds)),
            edges,
            anchors: anchors.copied().collect(),
            bounds: polygon.bounds(),
        }
    }

    pub fn contains(&self, point: Pos) -> bool {
        if !self.bounds.contains(point) {
            return false;
        }
        let ray = Rect::new(point.x, point.y, f64::INFINITY, point.y);
        let mut inside = false;
        self.tree.visit(ray, |index| {
            inside ^= ray_crosses(point, self.edges[index]);
        });
        inside
    }

    /// A point where the segment comes closer than `distance` to an edge.
    pub fn approach(&self, segment: Edge, distance: f64) -> Option<Pos> {
        let reach = edge_bounds(segment).inflate(distance, distance);
        self.tree.find(reach, |index| {
            let edge = self.edges[index];
            end_near(segment, edge, distance)
                .or_else(|| end_near(edge, segment, distance))
                .or_else(|| segment_crossing(segment, edge))
        })
    }

    /// For each edge that passes through a later one, a point where it does.
    pub fn crossings(&self) -> impl Iterator<Item = Pos> + '_ {
        (0..self.edges.len()).filter_map(|index| self.crossing_with_later_edge(index))
    }

    fn crossing_with_later_edge(&self, index: usize) -> Option<Pos> {
        let edge = self.edges[index];
        self.tree.find(edge_bounds(edge), |other| {
            if other <= index {
                return None;
            }
            segment_crossing(edge, self.edges[other])
        })
    }
}
