//! Growing and shrinking shapes.

use super::ring::{Ring, corners};
use super::{Affine, Point, Polygon, Shape, Vec2, boolean};
use std::f64::consts::FRAC_PI_4;

/// Offsets are worked out on a grid this much finer, so that the result rounds only once.
const FINE: f64 = 64.0;
/// Keeps a corner that turns by just the limit from being split for a rounding error.
const COUNT_SLACK: f64 = 1e-9;
/// Enough steps to make up for rounding a vertex.
const PADDING: f64 = 2.0;
/// In radians. Only a corner sharper than about 30° gets a second vertex.
const PADDING_TURN: f64 = 2.6;

/// Moves every edge outward by `distance` steps, or inward if it is negative.
///
/// Corners follow tangents to the true arc, each turning by at most `max_turn`, so the result never falls short.
pub(crate) fn offset(polygon: &Polygon, distance: f64, max_turn: f64) -> Polygon {
    let source = on_grid(&polygon.transformed(Affine::scale(FINE)));
    let tracer = Tracer {
        distance: distance * FINE,
        max_turn,
    };
    let rings = source.rings.iter().map(|ring| tracer.trace(ring)).collect();
    boolean::cleaned(&Shape { rings })
        .polygon()
        .transformed(Affine::scale(1.0 / FINE))
}

/// Grown enough to make up for rounding its vertices, and with few new ones.
pub(crate) fn padded(shape: &Shape) -> Shape {
    on_grid(&offset(&shape.polygon(), PADDING, PADDING_TURN))
}

/// The polygon, given in steps, grown by `distance` and put on the grid.
pub(crate) fn grown(polygon: &Polygon, distance: i64) -> Shape {
    match distance {
        0 => on_grid(polygon),
        _ => on_grid(&offset(polygon, distance as f64, FRAC_PI_4)),
    }
}

fn on_grid(polygon: &Polygon) -> Shape {
    boolean::cleaned(&Shape::rounded(polygon))
}

fn outward_normal(side: Point) -> Vec2 {
    -side.pos().to_vec2().normalize().turn_90()
}

/// Follows a ring at a distance. The trace may cross itself.
struct Tracer {
    distance: f64,
    max_turn: f64,
}

impl Tracer {
    fn trace(&self, ring: &[Point]) -> Ring {
        let mut trace = Ring::new();
        for (previous, vertex, next) in corners(ring) {
            let before = outward_normal(vertex - previous);
            let after = outward_normal(next - vertex);
            self.add_corner(vertex, before, after, &mut trace);
        }
        trace
    }

    /// Leads the trace from the normal `before` the vertex to the normal `after` it.
    fn add_corner(&self, vertex: Point, before: Vec2, after: Vec2, trace: &mut Ring) {
        let angle = before.cross(after).atan2(before.dot(after));
        let moved_edges_cross = angle * self.distance < 0.0;
        if moved_edges_cross {
            // Going back through the vertex makes a loop that the winding rule removes.
            for direction in [before, Vec2::ZERO, after] {
                trace.push(self.beside(vertex, direction));
            }
            return;
        }
        let count = (angle.abs() / self.max_turn - COUNT_SLACK).ceil().max(1.0);
        let half_turn = angle / count / 2.0;
        for index in 0..count as usize {
            let direction = Vec2::from_angle(before.atan2() + half_turn * (2 * index + 1) as f64);
            trace.push(self.beside(vertex, direction / half_turn.cos()));
        }
    }

    fn beside(&self, vertex: Point, direction: Vec2) -> Point {
        Point::nearest(vertex.pos() + direction * self.distance)
    }
}
