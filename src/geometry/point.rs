//! Points and boxes on the integer grid.

use super::Pos;
use std::ops::{Add, Neg, Sub};

/// A point or vector, in grid steps. Ordered by x, then y.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Point {
    pub x: i64,
    pub y: i64,
}

impl Point {
    pub const ZERO: Self = Self::new(0, 0);

    pub const fn new(x: i64, y: i64) -> Self {
        Self { x, y }
    }

    pub fn nearest(pos: Pos) -> Self {
        Self::new(pos.x.round() as i64, pos.y.round() as i64)
    }

    pub fn pos(self) -> Pos {
        Pos::new(self.x as f64, self.y as f64)
    }

    /// Turned counter-clockwise about the origin by so many right angles.
    pub fn turned(self, quarters: u8) -> Self {
        match quarters % 4 {
            0 => self,
            1 => Self::new(-self.y, self.x),
            2 => -self,
            _ => Self::new(self.y, -self.x),
        }
    }
}

impl Add for Point {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        Self::new(self.x + other.x, self.y + other.y)
    }
}

impl Sub for Point {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        Self::new(self.x - other.x, self.y - other.y)
    }
}

impl Neg for Point {
    type Output = Self;
    fn neg(self) -> Self {
        Self::new(-self.x, -self.y)
    }
}

/// A closed, axis-aligned box.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Bounds {
    pub min: Point,
    pub max: Point,
}

impl Bounds {
    /// Far enough from the limits of `i64` to be translated.
    const FAR: i64 = 1 << 60;
    pub const EMPTY: Self = Self::new(
        Point::new(Self::FAR, Self::FAR),
        Point::new(-Self::FAR, -Self::FAR),
    );

    pub const fn new(min: Point, max: Point) -> Self {
        Self { min, max }
    }

    pub fn of(points: impl IntoIterator<Item = Point>) -> Self {
        points.into_iter().fold(Self::EMPTY, |bounds, point| {
            bounds.union(Self::new(point, point))
        })
    }

    pub fn union(self, other: Self) -> Self {
        Self::new(
            Point::new(self.min.x.min(other.min.x), self.min.y.min(other.min.y)),
            Point::new(self.max.x.max(other.max.x), self.max.y.max(other.max.y)),
        )
    }

    pub fn intersection(self, other: Self) -> Self {
        Self::new(
            Point::new(self.min.x.max(other.min.x), self.min.y.max(other.min.y)),
            Point::new(self.max.x.min(other.max.x), self.max.y.min(other.max.y)),
        )
    }

    pub fn is_empty(self) -> bool {
        self.min.x > self.max.x || self.min.y > self.max.y
    }

    pub fn size(self) -> Point {
        self.max - self.min
    }

    /// `&` does not branch, and these outcomes are hard to predict.
    pub fn touches(self, other: Self) -> bool {
        (self.min.x <= other.max.x)
            & (other.min.x <= self.max.x)
            & (self.min.y <= other.max.y)
            & (other.min.y <= self.max.y)
    }

    pub fn moved(self, by: Point) -> Self {
        Self::new(self.min + by, self.max + by)
    }

    pub fn inflated(self, by: i64) -> Self {
        Self::new(self.min - Point::new(by, by), self.max + Point::new(by, by))
    }

    /// Counter-clockwise from the least corner.
    pub fn corners(self) -> [Point; 4] {
        [
            self.min,
            Point::new(self.max.x, self.min.y),
            self.max,
            Point::new(self.min.x, self.max.y),
        ]
    }
}
