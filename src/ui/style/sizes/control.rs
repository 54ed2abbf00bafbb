//! Buttons and fields.

use super::scale::{MEDIUM, SMALL, between};
use eframe::egui::{Rangef, Vec2, vec2};

pub(crate) const SPACING: Vec2 = vec2(MEDIUM, SMALL);
pub(crate) const PADDING: Vec2 = vec2(MEDIUM, 2.0);
pub(crate) const HEIGHT: f32 = 22.0;
pub(crate) const CORNER: u8 = 4;
pub(crate) const ICON_BUTTON: Vec2 = vec2(28.0, 26.0);
pub(crate) const TAB_UNDERLINE: f32 = 2.0;
pub(crate) const ABOVE_HEADING: f32 = MEDIUM;
pub(crate) const NAME_COLUMN: f32 = 68.0;
pub(crate) const TEXT_WIDTH: Rangef = between(90.0, 420.0);
pub(crate) const CHOICE_WIDTH: Rangef = between(90.0, 420.0);
pub(crate) const PICTURE_CORNER: f32 = 4.0;
