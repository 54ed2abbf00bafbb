//! A cluster of copies, repeated by two vectors.

use crate::geometry::exact::cross;
use crate::geometry::{Bounds, Point};
use crate::solve::problem::Turn;
use crate::solve::problem::atlas::Pose;
use std::ops::RangeInclusive;

/// The copy that touches the room's left edge is looked for in this many rows, and this far either way along each.
const ROWS_ALIGNED: i64 = 6;
const PLACES_ALIGNED: i64 = 2;
/// Stands for any number of steps, and leaves room to add to it.
const ANY_STEPS: i64 = 1 << 40;

/// One copy: how it is turned, and its box.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Member {
    pub turn: Turn,
    pub size: Point,
    pub at: Point,
}

impl Member {
    pub fn moved(self, by: Point) -> Self {
        Self {
            at: self.at + by,
            ..self
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Lattice {
    pub members: Vec<Member>,
    /// From one cluster to the next in its row.
    pub along: Point,
    /// From one row to the next. It points to the left of `along`.
    pub across: Point,
}

impl Lattice {
    /// A plain grid of the pose's box.
    pub fn of_boxes(pose: &Pose) -> Self {
        let only = Member {
            turn: Turn::of_pose(pose),
            size: pose.size,
            at: Point::ZERO,
        };
        Self {
            members: vec![only],
            along: Point::new(pose.size.x.max(1), 0),
            across: Point::new(0, pose.size.y.max(1)),
        }
    }

    /// What each copy takes of the endless plane.
    pub fn area_per_copy(&self) -> f64 {
        cross(self.along, self.across) as f64 / self.members.len() as f64
    }

    /// The most copies that lie wholly in a room of this size.
    pub fn best_in(&self, room: Point) -> Vec<Member> {
        let shifts = self.shifts().into_iter().rev();
        let best = shifts.max_by_key(|&shift| self.count_in(room, shift));
        let mut copies = Vec::new();
        for member in &self.members {
            let first = member.moved(best.unwrap_or_default());
            for row in self.rows_within(first.at, room_for(member, room)) {
                copies.extend(row.offsets(self.along).map(|by| first.moved(by)));
            }
        }
        copies
    }

    pub fn most_in(&self, room: Point) -> i64 {
        let counts = self
            .shifts()
            .into_iter()
            .map(|shift| self.count_in(room, shift));
        counts.max().unwrap_or(0)
    }

    fn count_in(&self, room: Point, shift: Point) -> i64 {
        let mut count = 0;
        for member in &self.members {
            let rows = self.rows_within(member.at + shift, room_for(member, room));
            count += rows.map(|row| row.len()).sum::<i64>();
        }
        count
    }

    /// Some best shift brings one copy to the room's bottom edge, and one to its left edge.
    fn shifts(&self) -> Vec<Point> {
        let places = if self.along.y == 0 { 0 } else { PLACES_ALIGNED };
        let mut shifts = Vec::new();
        for lowest in &self.members {
            for leftmost in &self.members {
                for row in 0..ROWS_ALIGNED {
                    for place in -places..=places {
                        let x = leftmost.at.x + row * self.across.x + place * self.along.x;
                        shifts.push(-Point::new(x, lowest.at.y));
                    }
                }
            }
        }
        shifts.dedup();
        shifts
    }

    /// The offsets of the lattice that bring `point` within `bounds`.
    pub fn rows_within(&self, point: Point, bounds: Bounds) -> impl Iterator<Item = Row> {
        self.row_numbers(point, bounds).map(move |number| {
            let start = times(self.across, number);
            let from = point + start;
            let in_x = steps_between(from.x, self.along.x, bounds.min.x..=bounds.max.x);
            let in_y = steps_between(from.y, self.along.y, bounds.min.y..=bounds.max.y);
            Row {
                start,
                first: *in_x.start().max(in_y.start()),
                last: *in_x.end().min(in_y.end()),
            }
        })
    }

    fn row_numbers(&self, point: Point, bounds: Bounds) -> RangeInclusive<i64> {
        let cell = cross(self.along, self.across) as f64;
        let mut lowest = f64::INFINITY;
        let mut highest = f64::NEG_INFINITY;
        for corner in bounds.corners() {
            let number = cross(self.along, corner - point) as f64 / cell;
            lowest = lowest.min(number);
            highest = highest.max(number);
        }
        lowest.floor() as i64..=highest.ceil() as i64
    }
}

/// A stretch of one row, which may be empty.
pub(crate) struct Row {
    start: Point,
    first: i64,
    last: i64,
}

impl Row {
    fn len(&self) -> i64 {
        (self.last - self.first + 1).max(0)
    }

    pub fn offsets(self, along: Point) -> impl Iterator<Item = Point> {
        (self.first..=self.last).map(move |place| self.start + times(along, place))
    }
}

pub(super) fn times(vector: Point, count: i64) -> Point {
    Point::new(vector.x * count, vector.y * count)
}

fn room_for(member: &Member, room: Point) -> Bounds {
    Bounds::new(Point::ZERO, room - member.size)
}

/// The numbers of steps from `from` that end within `range`.
fn steps_between(from: i64, step: i64, range: RangeInclusive<i64>) -> RangeInclusive<i64> {
    let low = range.start() - from;
    let high = range.end() - from;
    match step {
        0 if range.contains(&from) => -ANY_STEPS..=ANY_STEPS,
        0 => RangeInclusive::new(ANY_STEPS, -ANY_STEPS),
        1.. => -(-low).div_euclid(step)..=high.div_euclid(step),
        _ => -high.div_euclid(-step)..=(-low).div_euclid(-step),
    }
}
