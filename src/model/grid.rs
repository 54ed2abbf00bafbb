//! The decimal grid on which a job's geometry is exact.

use crate::geometry::{Affine, Point, Pos};

/// How many steps one thing may reach into another in a valid layout.
pub(crate) const TOLERANCE: f64 = 2.0;
/// The stock's width is at least this many steps.
const LEAST_STEPS_ACROSS: f64 = 4e6;
/// Keeps a rounding error from making the grid ten times finer.
const EXPONENT_SLACK: f64 = 1e-12;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Grid {
    /// Steps to a job unit: a power of ten.
    pub scale: f64,
}

impl Grid {
    /// The coarsest grid whose step is at most a four-millionth of `width`.
    pub fn for_width(width: f64) -> Self {
        let exponent = (LEAST_STEPS_ACROSS / width).log10() - EXPONENT_SLACK;
        Self {
            scale: 10_f64.powi(exponent.ceil() as i32),
        }
    }

    pub fn steps(self, length: f64) -> i64 {
        (length * self.scale).round() as i64
    }

    pub fn length(self, steps: i64) -> f64 {
        steps as f64 / self.scale
    }

    pub fn point(self, pos: Pos) -> Point {
        Point::new(self.steps(pos.x), self.steps(pos.y))
    }

    pub fn pos(self, point: Point) -> Pos {
        Pos::new(self.length(point.x), self.length(point.y))
    }

    pub fn to_steps(self) -> Affine {
        Affine::scale(self.scale)
    }

    pub fn to_units(self) -> Affine {
        Affine::scale(1.0 / self.scale)
    }
}
