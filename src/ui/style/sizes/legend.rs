//! Legends.

use eframe::egui::{Vec2, vec2};

pub(crate) const KEY: Vec2 = vec2(18.0, 14.0);
pub(crate) const GAP: f32 = 4.0;
pub(crate) const SLIDING_FIT_INSET: Vec2 = vec2(3.0, 0.0);
pub(crate) const STRIP_HEIGHT: f32 = 20.0;
