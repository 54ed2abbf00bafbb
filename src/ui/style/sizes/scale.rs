//! The one scale of spacing, and what the other sizes are made of.

use eframe::egui::{Rangef, Vec2};

pub(crate) const TIGHT: f32 = 2.0;
pub(crate) const SMALL: f32 = 4.0;
pub(crate) const MEDIUM: f32 = 8.0;
pub(crate) const LARGE: f32 = 16.0;

pub(super) const fn between(min: f32, max: f32) -> Rangef {
    Rangef { min, max }
}

/// A picture that grows with the window.
pub(crate) struct Stretchy {
    /// What the rest of its dialog needs.
    pub(super) leaves: Vec2,
    pub(super) least: Vec2,
    pub(super) most: Vec2,
}

impl Stretchy {
    pub fn within(&self, window: Vec2) -> Vec2 {
        (window - self.leaves).clamp(self.least, self.most)
    }
}
