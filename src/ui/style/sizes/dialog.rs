//! Dialogs.

use super::scale::{LARGE, MEDIUM, Stretchy};
use eframe::egui::vec2;

pub(crate) const PADDING: f32 = LARGE;
/// What a dialog's contents leave of the window.
pub(crate) const AROUND: f32 = 3.0 * LARGE;
pub(crate) const BETWEEN_ROWS: f32 = MEDIUM;
pub(crate) const QUESTION_WIDTH: f32 = 440.0;
pub(crate) const PATH_WIDTH: f32 = 520.0;
pub(crate) const EXPORT_WIDTH: f32 = 520.0;
pub(crate) const BROWSE_BUTTON: f32 = 90.0;
pub(crate) const AROUND_HELP: f32 = 130.0;
pub(crate) const AFTER_HELP_COLUMN: f32 = LARGE;
pub(crate) const BROWSER: Stretchy = Stretchy {
    leaves: vec2(80.0, 220.0),
    least: vec2(300.0, 90.0),
    most: vec2(560.0, 320.0),
};
