//! Curves to straight lines.

use super::curve::{Arc, Bend, Path, Segment};
use super::polygon::distance_to_segment;
use super::ring::corners;
use super::{Pos, Vec2};
use kurbo::{CubicBez, ParamCurve};
use std::f64::consts::{FRAC_PI_2, FRAC_PI_4};

/// How many times a Bézier may be halved.
const MAX_HALVINGS: u32 = 10;
const MAX_LINES_PER_ARC: f64 = 2048.0;
/// Ratios that differ by no more than this are the same but for rounding.
const ROUNDING: f64 = 1e-9;
/// In radians. Less of an arc than this, beside a quarter's end, gets no tangent of its own.
const SLIVER: f64 = 1e-6;
/// In radians. Less of an arc than this is nothing.
const NO_SWEEP: f64 = 1e-12;

/// Points on the path, from its start to its end, whose chords stay within `tolerance` of it.
pub(crate) fn polyline(path: &Path, tolerance: f64) -> Vec<Pos> {
    let mut points = vec![path.start];
    for segment in path.segments() {
        if let Some(cubic) = segment.cubic() {
            for_flat_pieces(cubic, tolerance, |piece| points.push(piece.p3));
            continue;
        }
        if let Some(arc) = segment.arc() {
            add_chords(&arc, tolerance, &mut points);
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
            Some(cubic) => for_flat_pieces(cubic, tolerance, |piece| {
                plain.push(Bend::Straight, piece.p3);
            }),
            None => plain.push(segment.bend, segment.to),
        }
    }
    plain
}

/// A ring that keeps all the material on the left of a closed path, and strays about `tolerance` at most.
pub(crate) fn enclosing_ring(path: &Path, tolerance: f64) -> Vec<Pos> {
    let mut ring = Vec::new();
    for segment in path.segments() {
        add_enclosing(&segment, tolerance, &mut ring);
    }
    ring.dedup();
    // The last point is the path's start.
    if !ring.is_empty() {
        ring.rotate_right(1);
    }
    if path
        .segments()
        .all(|segment| segment.bend == Bend::Straight)
    {
        return ring;
    }
    without_straight_vertices(&ring)
}

/// Adds the corners that keep the segment on their left, and its end.
fn add_enclosing(segment: &Segment, tolerance: f64, ring: &mut Vec<Pos>) {
    if let Some(arc) = segment.arc() {
        let is_convex = arc.sweep > 0.0;
        if is_convex {
            add_tangents(&arc, tolerance, ring);
        } else {
            add_chords(&arc, tolerance, ring);
        }
    } else if let Some(cubic) = segment.cubic() {
        for_flat_pieces(cubic, tolerance, |piece| add_hull_side(&piece, ring));
    }
    ring.push(segment.to);
}

fn without_straight_vertices(ring: &[Pos]) -> Vec<Pos> {
    let mut kept = Vec::new();
    for (previous, vertex, next) in corners(ring) {
        let into = vertex - previous;
        let out = next - vertex;
        if into.cross(out).abs() > ROUNDING * into.dot(out) {
            kept.push(vertex);
        }
    }
    kept
}

/// How many chords or tangents keep within `tolerance` of an arc.
fn line_count(radius: f64, sweep: f64, tolerance: f64) -> usize {
    let turn = (2.0 * (radius / (radius + tolerance)).acos()).min(FRAC_PI_4);
    let count = (sweep.abs() / turn - ROUNDING).ceil();
    count.clamp(1.0, MAX_LINES_PER_ARC) as usize
}

/// Adds points on the arc, but for its ends.
fn add_chords(arc: &Arc, tolerance: f64, points: &mut Vec<Pos>) {
    let count = line_count(arc.radius, arc.sweep, tolerance);
    points.extend((1..count).map(|index| arc.at(index as f64 / count as f64)));
}

/// Tangents round a convex arc. They touch it where it is level or upright, so that its box stays true.
fn add_tangents(arc: &Arc, tolerance: f64, ring: &mut Vec<Pos>) {
    let end = arc.start + arc.sweep;
    let mut from = arc.start;
    while from < end - NO_SWEEP {
        let to = end_of_quarter(from, end);
        let count = line_count(arc.radius, to - from, tolerance);
        let half_turn = (to - from) / count as f64 / 2.0;
        let reach = arc.radius / half_turn.cos();
        for index in 0..count {
            let direction = Vec2::from_angle(from + half_turn * (2 * index + 1) as f64);
            ring.push(arc.centre + direction * reach);
        }
        from = to;
    }
}

/// The next right angle after `from`, or `end` if that comes first or just after.
fn end_of_quarter(from: f64, end: f64) -> f64 {
    let quarter = ((from + SLIVER) / FRAC_PI_2).floor();
    let to = (quarter * FRAC_PI_2 + FRAC_PI_2).min(end);
    if end - to < SLIVER { end } else { to }
}

/// Calls `visit` for each piece, in order, of a Bézier that is halved until its pieces are nearly straight.
fn for_flat_pieces(cubic: CubicBez, tolerance: f64, mut visit: impl FnMut(CubicBez)) {
    halve(cubic, tolerance, MAX_HALVINGS, &mut visit);
}

fn halve(cubic: CubicBez, tolerance: f64, halvings: u32, visit: &mut impl FnMut(CubicBez)) {
    if stray(&cubic) <= tolerance || halvings == 0 {
        return visit(cubic);
    }
    let (first, second) = cubic.subdivide();
    halve(first, tolerance, halvings - 1, visit);
    halve(second, tolerance, halvings - 1, visit);
}

/// How far the control points are from the chord. The curve is no farther.
fn stray(cubic: &CubicBez) -> f64 {
    let first = distance_to_segment(cubic.p1, cubic.p0, cubic.p3);
    let second = distance_to_segment(cubic.p2, cubic.p0, cubic.p3);
    first.max(second)
}

/// Adds the corners by which a nearly flat Bézier is kept on the left, and its end.
fn add_hull_side(piece: &CubicBez, ring: &mut Vec<Pos>) {
    let CubicBez { p1, p2, p3, .. } = *piece;
    match (is_right_of_chord(piece, p1), is_right_of_chord(piece, p2)) {
        (true, true) => add_bulging_side(piece, ring),
        (true, false) => ring.push(p1),
        (false, true) => ring.push(p2),
        (false, false) => {}
    }
    ring.push(p3);
}

/// With both control points outside: one corner in their place, or else those that are on their convex hull.
fn add_bulging_side(piece: &CubicBez, ring: &mut Vec<Pos>) {
    if let Some(apex) = apex(piece) {
        return ring.push(apex);
    }
    let CubicBez { p0, p1, p2, p3 } = *piece;
    if (p1 - p0).cross(p2 - p1) > 0.0 {
        ring.push(p1);
    }
    if (p2 - p1).cross(p3 - p2) > 0.0 {
        ring.push(p2);
    }
}

fn is_right_of_chord(piece: &CubicBez, point: Pos) -> bool {
    let chord = piece.p3 - piece.p0;
    chord.cross(point - piece.p0) < -ROUNDING * chord.hypot2()
}

/// Where the tangents at the ends meet, if that is beyond both control points but not far beyond.
fn apex(piece: &CubicBez) -> Option<Pos> {
    let chord = piece.p3 - piece.p0;
    let leaving = piece.p1 - piece.p0;
    let arriving = piece.p3 - piece.p2;
    let times_leaving = chord.cross(arriving) / leaving.cross(arriving);
    let times_arriving = leaving.cross(chord) / leaving.cross(arriving);
    let is_near = (1.0..2.0).contains(&times_leaving) && times_arriving >= 1.0;
    is_near.then_some(piece.p0 + leaving * times_leaving)
}
