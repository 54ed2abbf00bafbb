//! Convex hulls, convex decomposition and sums of convex polygons.

use super::exact::{Line, by_angle, turn};
use super::ring::{Ring, corners, sides};
use super::{Point, Shape, boolean};
use i_triangle::int::triangulatable::IntTriangulatable;

/// Counter-clockwise from the least point, by Andrew's monotone chain.
pub(crate) fn hull(points: impl Iterator<Item = Point>) -> Ring {
    let mut points: Vec<Point> = points.collect();
    points.sort_unstable();
    points.dedup();
    let mut hull = Ring::new();
    add_chain(points.iter().copied(), &mut hull);
    add_chain(points.iter().rev().copied(), &mut hull);
    hull
}

/// Adds the half of the hull that only turns left through `points`. Its last point is left for the other half.
fn add_chain(points: impl Iterator<Item = Point>, hull: &mut Ring) {
    let start = hull.len();
    for point in points {
        while let [.., before, last] = hull[start..]
            && turn(before, last, point) <= 0
        {
            hull.pop();
        }
        hull.push(point);
    }
    hull.pop();
}

fn is_convex(shape: &Shape) -> bool {
    let [ring] = shape.rings.as_slice() else {
        return false;
    };
    corners(ring).all(|(a, b, c)| turn(a, b, c) >= 0)
}

/// Convex pieces that tile the shape and use only its vertices, each counter-clockwise from its least point.
pub(crate) fn decompose(shape: &Shape) -> Vec<Ring> {
    if is_convex(shape) {
        return vec![hull(shape.vertices())];
    }
    let triangles = boolean::cleaned_pieces(shape).triangulate().into_delaunay();
    boolean::from_contours(triangles.to_convex_polygons())
        .rings
        .into_iter()
        .map(|piece| hull(piece.into_iter()))
        .filter(|piece| piece.len() >= 3)
        .collect()
}

/// The sides of the Minkowski sum of two rings from [`hull`]. The sum's inside is to the left of them all.
pub(crate) fn sum_sides(a: &[Point], b: &[Point]) -> Vec<Line> {
    let both = sides(a).chain(sides(b));
    let mut steps: Vec<Point> = both.map(|(from, to)| to - from).collect();
    steps.sort_by(|first, second| by_angle(*first, *second));
    let mut lines = Vec::with_capacity(steps.len());
    let mut at = a[0] + b[0];
    for step in steps {
        at = at + step;
        lines.push(Line::through(at, step));
    }
    lines
}
