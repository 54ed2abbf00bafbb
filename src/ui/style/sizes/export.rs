//! The export dialog.

use super::scale::Stretchy;
use eframe::egui::vec2;

pub(crate) const OPTIONS_WIDTH: f32 = 280.0;
pub(crate) const PIERCE_RADIUS: f32 = 1.8;
/// Of a start or a tab that can be dragged, and of the tool.
pub(crate) const HANDLE_RADIUS: f32 = 4.5;
pub(crate) const PICTURE: Stretchy = Stretchy {
    leaves: vec2(400.0, 440.0),
    least: vec2(280.0, 160.0),
    most: vec2(640.0, 380.0),
};
