//! Polygons in floating point: true outlines, before they are put on a grid.

use super::box_tree::BoxTree;
use super::shape::sides;
use super::{Affine, Pos, Rect};

/// Rings with material on their left: outer rings run counter-clockwise and holes clockwise.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Polygon {
    pub rings: Vec<Vec<Pos>>,
}

pub(crate) const NO_BOUNDS: Rect = Rect::new(
    f64::INFINITY,
    f64::INFINITY,
    f64::NEG_INFINITY,
    f64::NEG_INFINITY,
);

pub(crate) fn bounds_of(points: impl IntoIterator<Item = Pos>) -> Rect {
    points
        .into_iter()
        .fold(NO_BOUNDS, |bounds, p| bounds.union_pt(p))
}

pub(crate) fn diagonal(bounds: Rect) -> f64 {
    bounds.size().to_vec2().hypot()
}

pub(crate) fn signed_area(ring: &[Pos]) -> f64 {
    sides(ring)
        .map(|(a, b)| (a - ring[0]).cross(b - ring[0]))
        .sum::<f64>()
        / 2.0
}

/// Whether a ray from `p` toward +x crosses the edge.
fn shades(a: Pos, b: Pos, p: Pos) -> bool {
    (a.y > p.y) != (b.y > p.y) && ((b - a).cross(p - a) > 0.0) == (b.y > a.y)
}

pub(crate) fn ring_contains(ring: &[Pos], p: Pos) -> bool {
    sides(ring).filter(|&(a, b)| shades(a, b, p)).count() % 2 == 1
}

pub(crate) fn nearest_on_segment(p: Pos, a: Pos, b: Pos) -> Pos {
    let side = b - a;
    if side.hypot2() == 0.0 {
        a
    } else {
        a + side * ((p - a).dot(side) / side.hypot2()).clamp(0.0, 1.0)
    }
}

pub(crate) fn distance_to_segment(p: Pos, a: Pos, b: Pos) -> f64 {
    (p - nearest_on_segment(p, a, b)).hypot2().sqrt()
}

/// Where two segments pass through each other.
pub(crate) fn segment_crossing((a, b): (Pos, Pos), (c, d): (Pos, Pos)) -> Option<Pos> {
    let (from, to) = ((d - c).cross(a - c), (d - c).cross(b - c));
    let crosses = from * to < 0.0 && (b - a).cross(c - a) * (b - a).cross(d - a) < 0.0;
    crosses.then(|| a.lerp(b, from / (from - to)))
}

/// Mirrors (y to −y), then turns counter-clockwise. Right angles are exact.
pub(crate) fn orientation(degrees: f64, mirrored: bool) -> Affine {
    let degrees = degrees.rem_euclid(360.0);
    let (mut sin, mut cos) = (degrees % 90.0).to_radians().sin_cos();
    for _ in 0..(degrees / 90.0) as u8 {
        (sin, cos) = (cos, -sin);
    }
    let flip = if mirrored { -1.0 } else { 1.0 };
    Affine::new([cos, sin, -sin * flip, cos * flip, 0.0, 0.0])
}

impl Polygon {
    pub fn points(&self) -> impl Iterator<Item = Pos> + '_ {
        self.rings.iter().flatten().copied()
    }

    pub fn edges(&self) -> impl Iterator<Item = (Pos, Pos)> + '_ {
        self.rings.iter().flat_map(|ring| sides(ring))
    }

    pub fn bounds(&self) -> Rect {
        bounds_of(self.points())
    }

    pub fn area(&self) -> f64 {
        self.rings.iter().map(|ring| signed_area(ring)).sum()
    }

    pub fn contains(&self, p: Pos) -> bool {
        self.edges().filter(|&(a, b)| shades(a, b, p)).count() % 2 == 1
    }

    /// Material stays on the left, also under a mirroring transform.
    pub fn transformed(&self, transform: Affine) -> Self {
        let mut rings: Vec<Vec<Pos>> = self
            .rings
            .iter()
            .map(|ring| ring.iter().map(|p| transform * *p).collect())
            .collect();
        if transform.determinant() < 0.0 {
            rings.iter_mut().for_each(|ring| ring.reverse());
        }
        Self { rings }
    }

    /// A point well inside the material, for a label.
    pub fn inner_point(&self) -> Pos {
        let bounds = self.bounds();
        let mut best = (f64::NEG_INFINITY, bounds.center());
        for share in [0.5001, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8, 0.1, 0.9] {
            let y = bounds.y0 + bounds.height() * share;
            let crossing = self.edges().filter(|(a, b)| (a.y > y) != (b.y > y));
            let mut xs: Vec<f64> = crossing
                .map(|(a, b)| a.x + (b.x - a.x) * (y - a.y) / (b.y - a.y))
                .collect();
            xs.sort_by(f64::total_cmp);
            for pair in xs.chunks_exact(2).take(8) {
                let p = Pos::new(pair[0].midpoint(pair[1]), y);
                let room = self
                    .edges()
                    .map(|(a, b)| distance_to_segment(p, a, b))
                    .fold(f64::INFINITY, f64::min);
                if room > best.0 * 1.1 {
                    best = (room, p);
                }
            }
        }
        best.1
    }
}

/// A polygon with its edges in a tree, for distance and containment queries.
pub(crate) struct IndexedPolygon {
    pub edges: Vec<(Pos, Pos)>,
    /// One vertex of each ring.
    pub anchors: Vec<Pos>,
    pub bounds: Rect,
    tree: BoxTree,
}

impl IndexedPolygon {
    pub fn new(polygon: &Polygon) -> Self {
        let edges: Vec<_> = polygon.edges().collect();
        let tree = BoxTree::new(edges.iter().map(|&(a, b)| Rect::from_points(a, b)));
        let anchors = polygon
            .rings
            .iter()
            .filter_map(|ring| ring.first().copied())
            .collect();
        Self {
            edges,
            anchors,
            bounds: polygon.bounds(),
            tree,
        }
    }

    pub fn contains(&self, p: Pos) -> bool {
        let mut inside = false;
        if self.bounds.contains(p) {
            let ray = Rect::new(p.x, p.y, f64::INFINITY, p.y);
            self.tree.visit(ray, |i| {
                inside ^= shades(self.edges[i].0, self.edges[i].1, p)
            });
        }
        inside
    }

    /// A point where the segment comes closer than `distance` to an edge.
    pub fn approach(&self, (a, b): (Pos, Pos), distance: f64) -> Option<Pos> {
        self.tree
            .find(Rect::from_points(a, b).inflate(distance, distance), |i| {
                let (c, d) = self.edges[i];
                let ends = [(a, c, d), (b, c, d), (c, a, b), (d, a, b)];
                let near = ends
                    .into_iter()
                    .find(|&(p, from, to)| distance_to_segment(p, from, to) < distance);
                near.map(|(p, ..)| p)
                    .or_else(|| segment_crossing((a, b), (c, d)))
            })
    }

    /// For each edge that passes through a later one, a point where it does.
    pub fn crossings(&self) -> impl Iterator<Item = Pos> + '_ {
        self.edges.iter().enumerate().filter_map(|(i, &(a, b))| {
            self.tree.find(Rect::from_points(a, b), |j| {
                (j > i).then(|| segment_crossing((a, b), self.edges[j]))?
            })
        })
    }
}
