//! Where an item may go in one move.

use crate::geometry::Vec2;

/// An item in one of its poses.
#[derive(Clone, Copy)]
pub(super) struct Place {
    pub pose: usize,
    pub at: Vec2,
}

/// A rectangle of the strip, or of positions on it.
#[derive(Clone, Copy)]
pub(super) struct Window {
    pub low: Vec2,
    pub high: Vec2,
}

impl Window {
    /// The positions at which a box of this size lies within it.
    #[inline(always)]
    pub fn positions_for(self, size: Vec2) -> Self {
        Self {
            low: self.low,
            high: self.high - size,
        }
    }

    #[inline(always)]
    pub fn size(self) -> Vec2 {
        self.high - self.low
    }

    #[inline(always)]
    pub fn centre(self) -> Vec2 {
        (self.low + self.high) / 2.0
    }

    #[inline(always)]
    pub fn has_room(self) -> bool {
        self.high.x >= self.low.x && self.high.y >= self.low.y
    }

    /// The nearest point within it.
    #[inline(always)]
    pub fn clamp(self, at: Vec2) -> Vec2 {
        Vec2::new(
            within(at.x, self.low.x, self.high.x),
            within(at.y, self.low.y, self.high.y),
        )
    }

    /// The nearest point within it that is on the grid.
    #[inline(always)]
    pub fn snap(self, at: Vec2) -> Vec2 {
        self.clamp(Vec2::new(whole(at.x), whole(at.y)))
    }
}

/// To the nearest whole number; `round` would be a library call on plain x86-64.
#[inline(always)]
pub(super) fn whole(value: f64) -> f64 {
    // Beside this number, 1.5 × 2⁵², an `f64` has no bits left for a fraction.
    const SHIFT: f64 = 6_755_399_441_055_744.0;
    (value + SHIFT) - SHIFT
}

/// Unlike `clamp`, it allows `high` to be less than `low`, and then gives `low`.
#[inline(always)]
fn within(value: f64, low: f64, high: f64) -> f64 {
    let value = if value > high { high } else { value };
    if value < low { low } else { value }
}
