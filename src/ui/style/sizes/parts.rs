//! The table of parts.

use eframe::egui::{Vec2, vec2};

/// How far beside the panel a drag still counts as in it.
pub(crate) const REACH: Vec2 = vec2(8.0, 0.0);
pub(crate) const LEFT_OUT_HEIGHT: f32 = 84.0;
pub(crate) const ADD_BUTTON: f32 = 66.0;
pub(crate) const HEADER: f32 = 24.0;
pub(crate) const ROW: f32 = 36.0;
pub(crate) const PICTURE: Vec2 = vec2(32.0, 30.0);
pub(crate) const PICTURE_BORDER: f32 = 1.0;
pub(crate) const SIZE_COLUMN: f32 = 40.0;
pub(crate) const COUNT_COLUMN: f32 = 32.0;
/// From this width on, the size has one line, and the rules a column of their own.
pub(crate) const WIDE_TABLE: f32 = 440.0;
pub(crate) const WIDE_SIZE_COLUMN: f32 = 110.0;
pub(crate) const RULES_COLUMN: f32 = 110.0;
