//! Curves to straight lines.

use super::curve::{Arc, Bend, Path};
use super::polygon::distance_to_segment;
use super::shape::corners;
use super::{Pos, Vec2};
use kurbo::{CubicBez, ParamCurve};
use std::f64::consts::{FRAC_PI_2, FRAC_PI_4};

const MAX_DEPTH: u32 = 10;

fn pieces(arc: &Arc, sweep: f64, tolerance: f64) -> usize {
    let turn = (2.0 * (arc.radius / (arc.radius + tolerance)).acos()).min(FRAC_PI_4);
    (sweep.abs() / turn - 1e-9).ceil().clamp(1.0, 2048.0) as usize
}

fn split(cubic: CubicBez, tolerance: f64, depth: u32, emit: &mut impl FnMut(CubicBez)) {
    let stray = distance_to_segment(cubic.p1, cubic.p0, cubic.p3)
        .max(distance_to_segment(cubic.p2, cubic.p0, cubic.p3));
    if stray <= tolerance || depth == MAX_DEPTH {
        return emit(cubic);
    }
    let (first, second) = cubic.subdivide();
    split(first, tolerance, depth + 1, emit);
    split(second, tolerance, depth + 1, emit);
}

/// Points on the path, from its start to its end, whose chords stay within `tolerance` of it.
pub(crate) fn polyline(path: &Path, tolerance: f64) -> Vec<Pos> {
    let mut points = vec![path.start];
    for segment in path.segments() {
        if let Some(cubic) = segment.cubic() {
            split(cubic, tolerance, 0, &mut |piece| points.push(piece.p3));
            continue;
        }
        if let Some(arc) = segment.arc() {
            let count = pieces(&arc, arc.sweep, tolerance);
            points.extend((1..count).map(|i| arc.at(i as f64 / count as f64)));
        }
        points.push(segment.to);
    }
    points
}

/// The same path with lines in place of its Béziers.
pub(crate) fn without_cubics(path: &Path, tolerance: f64) -> Path {
    let mut plain = Path::at(path.start);
    for segment in path.segments() {
        match segment.cubic() {
            Some(cubic) => split(cubic, tolerance, 0, &mut |piece| {
                plain.push(Bend::Straight, piece.p3)
            }),
            None => plain.push(segment.bend, segment.to),
        }
    }
    plain
}

/// Tangents round a convex arc. They touch it where it is level or upright, so that its box stays true.
fn tangents(arc: &Arc, tolerance: f64, ring: &mut Vec<Pos>) {
    let (mut from, end) = (arc.start, arc.start + arc.sweep);
    while from < end - 1e-12 {
        let to = (((from + 1e-6) / FRAC_PI_2).floor() * FRAC_PI_2 + FRAC_PI_2).min(end);
        let to = if end - to < 1e-6 { end } else { to };
        let count = pieces(arc, to - from, tolerance);
        let half = (to - from) / count as f64 / 2.0;
        ring.extend((0..count).map(|i| {
            arc.centre
                + Vec2::from_angle(from + half * (2 * i + 1) as f64) * (arc.radius / half.cos())
        }));
        from = to;
    }
}

/// The corners by which a nearly flat Bézier is kept on the left.
fn hull_side(piece: CubicBez, ring: &mut Vec<Pos>) {
    let chord = piece.p3 - piece.p0;
    let outside = |p: &Pos| chord.cross(*p - piece.p0) < -1e-9 * chord.hypot2();
    let (leaving, arriving) = (piece.p1 - piece.p0, piece.p3 - piece.p2);
    let reach = chord.cross(arriving) / leaving.cross(arriving);
    let back = leaving.cross(chord) / leaving.cross(arriving);
    if outside(&piece.p1) && outside(&piece.p2) && (1.0..2.0).contains(&reach) && back >= 1.0 {
        ring.push(piece.p0 + leaving * reach);
    } else {
        // Only the control points on their convex hull.
        let corner = |from: Pos, p: Pos, to: Pos, other: &Pos| {
            outside(&p) && (!outside(other) || (p - from).cross(to - p) > 0.0)
        };
        ring.extend(corner(piece.p0, piece.p1, piece.p2, &piece.p2).then_some(piece.p1));
        ring.extend(corner(piece.p1, piece.p2, piece.p3, &piece.p1).then_some(piece.p2));
    }
    ring.push(piece.p3);
}

/// A ring that keeps all the material on the left of a closed path, and strays about `tolerance` at most.
pub(crate) fn enclosing_ring(path: &Path, tolerance: f64) -> Vec<Pos> {
    let mut ring = Vec::new();
    for segment in path.segments() {
        match (segment.arc(), segment.cubic()) {
            (Some(arc), _) if arc.sweep > 0.0 => tangents(&arc, tolerance, &mut ring),
            (Some(arc), _) => {
                let count = pieces(&arc, arc.sweep, tolerance);
                ring.extend((1..count).map(|i| arc.at(i as f64 / count as f64)));
            }
            (_, Some(cubic)) => split(cubic, tolerance, 0, &mut |piece| {
                hull_side(piece, &mut ring)
            }),
            _ => {}
        }
        ring.push(segment.to);
    }
    ring.dedup();
    ring.rotate_right(usize::from(!path.steps.is_empty()));
    if path.segments().all(|s| s.bend == Bend::Straight) {
        return ring;
    }
    let bends =
        |&(a, b, c): &(Pos, Pos, Pos)| (b - a).cross(c - b).abs() > 1e-9 * (b - a).dot(c - b);
    corners(&ring).filter(bends).map(|(_, b, _)| b).collect()
}
