//! The window and its panels.

use super::scale::between;
use eframe::egui::{Margin, Rangef, Vec2, vec2};

pub(crate) const SIZE: Vec2 = vec2(1280.0, 720.0);
pub(crate) const LEAST_SIZE: Vec2 = vec2(640.0, 360.0);
pub(crate) const PARTS_SHARE: f32 = 0.205;
pub(crate) const PARTS_AT_FIRST: Rangef = between(240.0, 400.0);
pub(crate) const PARTS_WIDTH: Rangef = between(230.0, 700.0);
pub(crate) const SETTINGS_SHARE: f32 = 0.16;
pub(crate) const SETTINGS_AT_FIRST: Rangef = between(230.0, 300.0);
pub(crate) const SETTINGS_WIDTH: Rangef = between(220.0, 420.0);
/// A narrower window starts with its parts folded away.
pub(crate) const ROOM_FOR_BOTH_SIDES: f32 = 860.0;
/// In a lower panel, the quick pass scrolls with the tab above it.
pub(crate) const ROOM_FOR_QUICK_PASS: f32 = 380.0;
pub(crate) const PANEL_PADDING: Margin = Margin::symmetric(8, 4);
pub(crate) const STATUS_HEIGHT: f32 = 24.0;
pub(crate) const ROOM_FOR_POINTER: f32 = 170.0;
