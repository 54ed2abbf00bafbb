//! The edges of tiles and of the space between them. Lengths are in grid steps.

use crate::geometry::{Pos, Vec2};
use std::f64::consts::TAU;

/// Points this close are the same. A jigsaw's file may give its corners with some rounding.
pub(super) const SAME: f64 = 1.0;
/// For two points that may each be off by that.
pub(super) const ROUGHLY_SAME: f64 = 2.0 * SAME;
/// Edges cannot be in line unless the cosine of the angle between them is at least this.
const ALIGNED: f64 = 0.99;

/// A part of an edge, by distance from its start.
#[derive(Clone, Copy)]
pub(super) struct Stretch {
    from: f64,
    to: f64,
}

impl Stretch {
    pub fn length(self) -> f64 {
        self.to - self.from
    }
}

#[derive(Clone, Copy)]
pub(super) struct Edge {
    pub from: Pos,
    pub to: Pos,
    /// A unit vector.
    along: Vec2,
    pub length: f64,
}

impl Edge {
    pub fn new(from: Pos, to: Pos) -> Self {
        let length = (to - from).hypot2().sqrt();
        Self {
            from,
            to,
            along: (to - from) / length,
            length,
        }
    }

    pub fn moved(self, by: Vec2) -> Self {
        Self {
            from: self.from + by,
            to: self.to + by,
            ..self
        }
    }

    pub fn heading(&self) -> f64 {
        self.along.atan2()
    }

    /// How far along its line a point lies.
    fn reach(&self, point: Pos) -> f64 {
        self.along.dot(point - self.from)
    }

    fn distance_from_line(&self, point: Pos) -> f64 {
        self.along.cross(point - self.from).abs()
    }

    fn point_at(&self, reach: f64) -> Pos {
        self.from + self.along * reach
    }

    /// Whether the point is on it, anywhere but at its start.
    pub fn leads_to(&self, point: Pos) -> bool {
        let reach = self.reach(point);
        reach > ROUGHLY_SAME
            && reach <= self.length + ROUGHLY_SAME
            && self.distance_from_line(point) <= ROUGHLY_SAME
    }

    /// The angle on the left, between this edge and one that goes on from it.
    pub fn inner_angle(&self, next: &Self) -> f64 {
        let sine = self.along.cross(next.along);
        let cosine = -next.along.dot(self.along);
        sine.atan2(cosine).rem_euclid(TAU)
    }

    /// How many of its two ends are at the same end of `other`.
    pub fn ends_in_common(&self, other: &Self) -> usize {
        let meet = |a: Pos, b: Pos| (a - b).hypot2() < ROUGHLY_SAME * ROUGHLY_SAME;
        usize::from(meet(self.from, other.from)) + usize::from(meet(self.to, other.to))
    }

    /// The stretch of this edge that `other` runs along, in the same direction.
    pub fn shared(&self, other: &Self) -> Option<Stretch> {
        if self.along.dot(other.along) < ALIGNED || !self.is_in_line_with(other) {
            return None;
        }
        let stretch = Stretch {
            from: self.reach(other.from).max(0.0),
            to: self.reach(other.to).min(self.length),
        };
        (stretch.length() > SAME).then_some(stretch)
    }

    /// Judged by the line of the longer edge, whose direction is better known.
    fn is_in_line_with(&self, other: &Self) -> bool {
        if self.length > other.length {
            self.line_holds(other)
        } else {
            other.line_holds(self)
        }
    }

    fn line_holds(&self, other: &Self) -> bool {
        self.distance_from_line(other.from) <= SAME && self.distance_from_line(other.to) <= SAME
    }

    /// Passes `keep` the ends of each piece of this edge that none of `others` runs along.
    pub fn remainder(&self, others: &[Self], mut keep: impl FnMut(Pos, Pos)) {
        let end = Stretch {
            from: self.length,
            to: self.length,
        };
        let mut reached = 0.0;
        for covered in self.covered_by(others).into_iter().chain([end]) {
            if covered.from - reached > ROUGHLY_SAME {
                keep(self.point_at(reached), self.point_at(covered.from));
            }
            reached = covered.to.max(reached);
        }
    }

    /// In order.
    fn covered_by(&self, others: &[Self]) -> Vec<Stretch> {
        let mut covered: Vec<_> = others
            .iter()
            .filter_map(|other| self.shared(other))
            .collect();
        covered.sort_by(|a, b| a.from.total_cmp(&b.from));
        covered
    }
}
