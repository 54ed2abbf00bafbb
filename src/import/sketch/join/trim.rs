//! Makes a segment or a path a little shorter or longer, along its own course.

use crate::geometry::curve::{Arc, Bend, Path, Segment};
use crate::geometry::{Pos, Vec2};
use kurbo::{CubicBez, ParamCurve, ParamCurveNearest};

/// For the nearest point of a Bézier.
const ACCURACY: f64 = 1e-9;
/// A Bézier's heading is taken over this share of it, as it may have none at a point.
const STRETCH: f64 = 1e-4;
/// An arc is never lengthened to a whole turn, which no bulge can give.
const WIDEST_SWEEP: f64 = 0.99 * std::f64::consts::TAU;

/// A line that touches a segment.
#[derive(Clone, Copy)]
pub(super) struct Tangent {
    pub point: Pos,
    /// Of length 1, the way that the segment runs.
    pub heading: Vec2,
}

impl Tangent {
    pub fn near(segment: &Segment, place: Pos) -> Self {
        let (point, way) = if let Some(arc) = segment.arc() {
            let spoke = (place - arc.centre).normalize() * arc.radius;
            (arc.centre + spoke, spoke.turn_90() * arc.sweep)
        } else if let Some(cubic) = segment.cubic() {
            let share = share_near(cubic, place, segment.to);
            let behind = cubic.eval(share - STRETCH);
            (cubic.eval(share), cubic.eval(share) - behind)
        } else {
            (segment.to, segment.to - segment.from)
        };
        let heading = way.normalize();
        Self { point, heading }
    }
}

fn share_near(cubic: CubicBez, place: Pos, end: Pos) -> f64 {
    if place == end {
        return 1.0;
    }
    cubic.nearest(place, ACCURACY).t
}

/// `to` is on or near the segment's course.
pub(super) fn ending_at(segment: Segment, to: Pos) -> Segment {
    let bend = if let Some(arc) = segment.arc() {
        bend_until(&arc, segment.to, to)
    } else if let Some(cubic) = segment.cubic() {
        let kept = cubic.subsegment(0.0..share_near(cubic, to, segment.to));
        Bend::Cubic(kept.p1, kept.p2)
    } else {
        Bend::Straight
    };
    let from = segment.from;
    Segment { from, to, bend }
}

pub(super) fn starting_at(segment: Segment, from: Pos) -> Segment {
    ending_at(segment.reversed(), from).reversed()
}

fn bend_until(arc: &Arc, end: Pos, new_end: Pos) -> Bend {
    let old = end - arc.centre;
    let new = new_end - arc.centre;
    let sweep = arc.sweep + old.cross(new).atan2(old.dot(new));
    Bend::Bulge((sweep.clamp(-WIDEST_SWEEP, WIDEST_SWEEP) / 4.0).tan())
}

/// Segments that lie wholly beyond the new end go.
pub(super) fn end_path_at(path: &mut Path, end: Pos) {
    loop {
        let Some(last) = path.segments().next_back() else {
            return;
        };
        path.steps.pop();
        let is_beyond = (end - last.from).dot(last.to - last.from) <= 0.0;
        if !is_beyond || last.length() > last.to.distance(end) || path.steps.is_empty() {
            return path.push(ending_at(last, end).bend, end);
        }
    }
}

pub(super) fn path_of(start: Pos, segments: impl IntoIterator<Item = Segment>) -> Path {
    let steps = segments.into_iter().map(|next| (next.bend, next.to));
    let steps = steps.collect();
    Path { start, steps }
}
