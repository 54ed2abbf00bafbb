//! Growing and shrinking shapes.

use super::shape::corners;
use super::{Affine, Point, Polygon, Shape, Vec2, boolean};
use std::f64::consts::FRAC_PI_4;

/// Offsets are worked out on a grid this much finer, so that the result rounds only once.
const FINE: f64 = 64.0;

/// Moves every edge outward by `distance` steps, or inward if it is negative.
///
/// Corners follow tangents to the true arc, each turning by at most `max_turn`, so the result never falls short.
pub(crate) fn offset(polygon: &Polygon, distance: f64, max_turn: f64) -> Polygon {
    let source = boolean::cleaned(&Shape::rounded(&polygon.transformed(Affine::scale(FINE))));
    let distance = distance * FINE;
    let mut traced = Shape::default();
    for ring in &source.rings {
        let mut trace = Vec::new();
        for (a, b, c) in corners(ring) {
            let normal = |side: Point| -side.pos().to_vec2().normalize().turn_90();
            let (before, after) = (normal(b - a), normal(c - b));
            let angle = before.cross(after).atan2(before.dot(after));
            let mut push =
                |direction: Vec2| trace.push(Point::nearest(b.pos() + direction * distance));
            if angle * distance < 0.0 {
                // Going back through the vertex makes a loop that the winding rule removes.
                [before, Vec2::ZERO, after].into_iter().for_each(push);
                continue;
            }
            let count = (angle.abs() / max_turn - 1e-9).ceil().max(1.0);
            let half = angle / count / 2.0;
            for i in 0..count as usize {
                push(Vec2::from_angle(before.atan2() + half * (2 * i + 1) as f64) / half.cos());
            }
        }
        traced.rings.push(trace);
    }
    boolean::cleaned(&traced)
        .polygon()
        .transformed(Affine::scale(1.0 / FINE))
}

/// Grown by two steps, which makes up for rounding its vertices, and with few new ones.
pub(crate) fn padded(shape: &Shape) -> Shape {
    boolean::cleaned(&Shape::rounded(&offset(&shape.polygon(), 2.0, 2.6)))
}

/// The polygon, given in steps, grown by `distance` and put on the grid.
pub(crate) fn grown(polygon: &Polygon, distance: i64) -> Shape {
    let shape = match distance {
        0 => Shape::rounded(polygon),
        _ => Shape::rounded(&offset(polygon, distance as f64, FRAC_PI_4)),
    };
    boolean::cleaned(&shape)
}
