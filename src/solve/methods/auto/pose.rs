//! A pose as the search sees it: one of a few outlines, turned.

use crate::geometry::polygon::orientation;
use crate::geometry::{Affine, Point, Vec2};

/// In millionths of a degree, from 0 up to a full turn. Being whole numbers, equal differences are equal.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Angle(u32);

impl Angle {
    const PER_DEGREE: f64 = 1e6;
    const TURN: u32 = 360_000_000;
    const QUARTER: u32 = Self::TURN / 4;

    pub fn from_degrees(degrees: f64) -> Self {
        let units = (degrees * Self::PER_DEGREE).round() as i64;
        Self(units.rem_euclid(Self::TURN.into()) as u32)
    }

    /// How far `other` lies ahead of this.
    pub fn until(self, other: Self) -> Self {
        Self((Self::TURN + other.0 - self.0) % Self::TURN)
    }

    /// For ordering angles by size, with none at all counting as a full turn.
    pub fn rank_with_zero_last(self) -> u32 {
        if self.0 == 0 { Self::TURN } else { self.0 }
    }

    /// `None` unless it is a whole number of quarter turns.
    pub fn quarters(self) -> Option<u8> {
        let quarters = (self.0 / Self::QUARTER) as u8;
        self.0.is_multiple_of(Self::QUARTER).then_some(quarters)
    }

    pub fn rotation(self) -> Affine {
        orientation(f64::from(self.0) / Self::PER_DEGREE, false)
    }

    /// Its cosine and sine.
    pub fn direction(self) -> Vec2 {
        (self.rotation() * Point::new(1, 0).pos()).to_vec2()
    }
}

#[derive(Clone, Copy)]
pub(super) struct FieldPose {
    /// Its place among all poses and obstacles.
    pub number: u32,
    pub outline: u32,
    /// By which the outline is turned.
    pub angle: Angle,
    /// The cosine and sine of that angle.
    pub direction: Vec2,
    /// From the pose's position to the outline's origin.
    pub origin: Vec2,
    pub size: Vec2,
    /// The factor on the loss of each of its overlaps.
    pub penalty: f32,
}

/// Names the field of a pair of poses. Both orders of two outlines share one, with the lower number as the fixed one.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct FieldKey {
    pub fixed: u32,
    pub moving: u32,
    /// By which the moving outline is turned against the fixed one.
    pub angle: Angle,
}

impl FieldKey {
    pub fn of(fixed: &FieldPose, moving: &FieldPose) -> Self {
        if fixed.outline > moving.outline {
            return Self::of(moving, fixed);
        }
        Self {
            fixed: fixed.outline,
            moving: moving.outline,
            angle: fixed.angle.until(moving.angle),
        }
    }
}
