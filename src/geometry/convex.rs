//! Convex hulls, convex decomposition and sums of convex polygons.

use super::exact::{Line, by_angle, turn};
use super::shape::{Ring, corners, sides};
use super::{Point, Shape, boolean};
use i_overlay::core::overlay_rule::OverlayRule;
use i_triangle::int::triangulatable::IntTriangulatable;

/// Counter-clockwise from the least point.
pub(crate) fn hull(points: impl Iterator<Item = Point>) -> Ring {
    let mut points: Vec<Point> = points.collect();
    points.sort_unstable();
    points.dedup();
    let mut hull = Ring::new();
    for _ in 0..2 {
        let floor = hull.len();
        for &p in &points {
            while hull.len() >= floor + 2
                && turn(hull[hull.len() - 2], hull[hull.len() - 1], p) <= 0
            {
                hull.pop();
            }
            hull.push(p);
        }
        hull.pop();
        points.reverse();
    }
    hull
}

/// Convex pieces that tile the shape and use only its vertices, each counter-clockwise from its least point.
pub(crate) fn decompose(shape: &Shape) -> Vec<Ring> {
    if let [ring] = shape.rings.as_slice()
        && corners(ring).all(|(a, b, c)| turn(a, b, c) >= 0)
    {
        return vec![hull(shape.vertices())];
    }
    let polygons = boolean::overlay(shape, &Shape::default(), OverlayRule::Subject);
    let pieces =
        boolean::from_contours(polygons.triangulate().into_delaunay().to_convex_polygons());
    pieces
        .rings
        .into_iter()
        .map(|piece| hull(piece.into_iter()))
        .filter(|piece| piece.len() >= 3)
        .collect()
}

/// The sides of the Minkowski sum of two rings from [`hull`]. The sum's inside is to the left of them all.
pub(crate) fn sum_sides(a: &[Point], b: &[Point]) -> Vec<Line> {
    let mut steps: Vec<Point> = sides(a)
        .chain(sides(b))
        .map(|(from, to)| to - from)
        .collect();
    steps.sort_by(|u, v| by_angle(*u, *v));
    let mut at = a[0] + b[0];
    let lines = steps.into_iter().map(|step| {
        at = at + step;
        Line::through(at, step)
    });
    lines.collect()
}
