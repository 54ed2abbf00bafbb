//! Finds what a set leaves free of one straight probe.
//!
//! Crossings are counted on a line just left of the probe. What is free there is free on the probe, since the set
//! is closed. Any other free position of the probe is on the boundary, where the probe touches a span.

use super::boundary::Boundary;
use super::span::{Blocked, Span};
use crate::geometry::exact::Exact;

/// A closed stretch of the probe, which may be a single point.
#[derive(Clone, Copy)]
pub(super) struct Stretch {
    pub low: Exact,
    pub high: Exact,
}

/// Where a span meets the probe.
#[derive(Clone, Copy)]
struct Crossing {
    at: Exact,
    /// 1 into what is blocked, −1 out of it, 0 for a mere touch.
    change: i32,
}

/// Keeps its buffers from one probe to the next.
#[derive(Default)]
pub(super) struct Clipper {
    crossings: Vec<Crossing>,
    /// The result of the last clip, in order along the probe.
    pub free: Vec<Stretch>,
}

impl Clipper {
    /// `far_depth` is 0 if far-away positions are free, and 1 if they are blocked.
    pub fn clip(&mut self, probe: &Span, boundary: &Boundary, far_depth: i32) {
        self.crossings.clear();
        self.free.clear();
        let depth_at_start = far_depth + self.meet_boundary(probe, boundary);
        self.walk_crossings(probe, depth_at_start);
        self.join_stretches();
    }

    /// Notes where spans meet the probe. Returns the change of depth along its line, up to its start.
    fn meet_boundary(&mut self, probe: &Span, boundary: &Boundary) -> i32 {
        let last_x = probe.high.bounds().max.x;
        let mut change = 0;
        for (bounds, spans) in boundary.runs() {
            if bounds.min.x > last_x || !probe.line.meets(bounds) {
                continue;
            }
            for span in spans {
                change += self.meet_span(probe, span);
            }
        }
        change
    }

    /// As [`Self::meet_boundary`], for one span.
    #[inline]
    fn meet_span(&mut self, probe: &Span, span: &Span) -> i32 {
        let low_side = probe.line.side(&span.low);
        let high_side = probe.line.side(&span.high);
        if low_side == high_side {
            if low_side == 0 {
                self.share_line(probe, span);
            }
            return 0;
        }

        // The side of the span on which the probe's line comes out: 1 for the left, −1 for the right.
        let far_side = if high_side < low_side { 1 } else { -1 };
        let crosses_just_left = (low_side > 0) != (high_side > 0);
        let change = if crosses_just_left {
            change_of_depth(span.blocked, far_side)
        } else {
            0
        };

        // Each is 1 if that end of the probe is past the span, 0 if on it, and −1 if short of it.
        let start = span.line.side(&probe.low) * far_side;
        if start > 0 {
            return change;
        }
        let end = span.line.side(&probe.high) * far_side;
        let at = match (start, end) {
            (_, -1) => return 0,
            (0, _) => probe.low,
            (_, 0) => probe.high,
            _ => probe.line.crossing(&span.line),
        };
        self.crossings.push(Crossing { at, change });
        0
    }

    /// Where the probe runs along a span, it is free.
    fn share_line(&mut self, probe: &Span, span: &Span) {
        if span.low <= probe.high && probe.low <= span.high {
            self.add_free(span.low.max(probe.low), span.high.min(probe.high));
        }
    }

    /// The probe is free between crossings where the depth is 0, and at every crossing.
    fn walk_crossings(&mut self, probe: &Span, mut depth: i32) {
        self.crossings.sort_unstable_by_key(|crossing| crossing.at);
        let mut previous = probe.low;
        for &Crossing { at, change } in &self.crossings {
            let low = if depth == 0 { previous } else { at };
            self.free.push(Stretch { low, high: at });
            previous = at;
            depth += change;
        }
        if depth == 0 {
            self.add_free(previous, probe.high);
        }
    }

    fn add_free(&mut self, low: Exact, high: Exact) {
        self.free.push(Stretch { low, high });
    }

    fn join_stretches(&mut self) {
        self.free.sort_unstable_by_key(|stretch| stretch.low);
        self.free.dedup_by(|next, kept| {
            let touches = next.low <= kept.high;
            if touches {
                kept.high = kept.high.max(next.high);
            }
            touches
        });
    }
}

/// On passing through a span to `far_side` of it.
fn change_of_depth(blocked: Blocked, far_side: i8) -> i32 {
    match blocked {
        Blocked::Left => i32::from(far_side),
        Blocked::Right => -i32::from(far_side),
        Blocked::Both => 0,
    }
}
