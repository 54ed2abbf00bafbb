//! Intervals of angles, as the listed angles and the one tilt that a part has.

use crate::model::Rotations;
use crate::model::angle::{MAX_ANGLES, tidy_angle};

/// Degrees between the angles that stand for an interval, where no tilt can.
pub(super) const STEP: f64 = 5.0;
const WIDEST_TILT: f64 = 45.0;
/// In degrees.
const ROUNDING: f64 = 1e-9;

/// Counter-clockwise, in degrees. A single angle is an interval of no width.
#[derive(Clone, Copy)]
pub(super) struct Interval {
    start: f64,
    width: f64,
}

pub(super) struct Turns {
    pub rotations: Rotations,
    pub tilt: f64,
    /// If not, they are only some of the angles that the intervals allow.
    pub is_exact: bool,
}

impl Interval {
    /// From 350 to 10 passes through 0.
    pub fn new(from: f64, to: f64) -> Self {
        let width = if to < from {
            (to - from).rem_euclid(360.0)
        } else {
            to - from
        };
        Self {
            start: tidy_angle(from),
            width: width.min(360.0),
        }
    }

    fn end(self) -> f64 {
        self.start + self.width
    }

    /// Takes in an interval that starts at or after its own start, if they meet.
    fn absorb(&mut self, later: Self) -> bool {
        let meets = later.start <= self.end() + ROUNDING;
        if meets {
            self.width = self.width.max(later.end() - self.start);
        }
        meets
    }

    /// How many angles, each with this tilt, it takes to cover it.
    fn centre_count(self, tilt: f64) -> f64 {
        (self.width / (2.0 * tilt) - ROUNDING).ceil().max(1.0)
    }

    fn centres(self, tilt: f64) -> impl Iterator<Item = f64> {
        let count = self.centre_count(tilt);
        let gap = (self.width - 2.0 * tilt) / (count - 1.0).max(1.0);
        (0..count as usize).map(move |index| self.start + tilt + gap * index as f64)
    }

    /// Its ends, and the multiples of the step between them.
    fn samples(self) -> impl Iterator<Item = f64> {
        let first = (self.start / STEP).ceil() as usize;
        let last = (self.end() / STEP).floor() as usize;
        let multiples = (first..=last).map(|multiple| multiple as f64 * STEP);
        multiples.chain([self.start, self.end()])
    }
}

/// There must be at least one interval.
pub(super) fn turns(intervals: Vec<Interval>) -> Turns {
    let intervals = merged(intervals);
    if intervals
        .iter()
        .any(|interval| interval.width >= 360.0 - ROUNDING)
    {
        return Turns {
            rotations: Rotations::Free,
            tilt: 0.0,
            is_exact: true,
        };
    }
    match common_tilt(&intervals) {
        Some(tilt) => Turns {
            rotations: listed(intervals.iter().flat_map(|interval| interval.centres(tilt))),
            tilt,
            is_exact: true,
        },
        None => Turns {
            rotations: listed(intervals.iter().flat_map(|interval| interval.samples())),
            tilt: 0.0,
            is_exact: intervals.iter().all(|interval| interval.width == 0.0),
        },
    }
}

/// The tilt of the narrowest interval, if the others can be covered with it.
fn common_tilt(intervals: &[Interval]) -> Option<f64> {
    let halves = intervals.iter().map(|interval| interval.width / 2.0);
    let tilt = halves.fold(WIDEST_TILT, f64::min);
    let count: f64 = intervals
        .iter()
        .map(|interval| interval.centre_count(tilt))
        .sum();
    (tilt > 0.0 && count <= MAX_ANGLES as f64).then_some(tilt)
}

fn merged(mut intervals: Vec<Interval>) -> Vec<Interval> {
    intervals.sort_by(|a, b| a.start.total_cmp(&b.start));
    intervals.dedup_by(|later, earlier| earlier.absorb(*later));
    // The last may reach past 360, into the first ones.
    let mut last = intervals.remove(intervals.len() - 1);
    intervals.retain(|first| {
        !last.absorb(Interval {
            start: first.start + 360.0,
            ..*first
        })
    });
    intervals.push(last);
    intervals
}

fn listed(angles: impl Iterator<Item = f64>) -> Rotations {
    let mut angles: Vec<f64> = angles.map(tidy_angle).collect();
    angles.sort_by(f64::total_cmp);
    angles.dedup();
    Rotations::Listed(angles)
}
