//! The import preview.

use super::scale::Stretchy;
use eframe::egui::vec2;

pub(crate) const PADDING: f32 = 14.0;
pub(crate) const CHOICES_WIDTH: f32 = 270.0;
pub(crate) const BELOW_PICTURE: f32 = 166.0;
pub(crate) const WARNINGS_HEIGHT: f32 = 106.0;
pub(crate) const POINT_RADIUS: f32 = 1.5;
pub(crate) const WARNING_RADIUS: f32 = 9.0;
pub(crate) const PICTURE: Stretchy = Stretchy {
    leaves: vec2(380.0, 310.0),
    least: vec2(300.0, 160.0),
    most: vec2(760.0, 520.0),
};
