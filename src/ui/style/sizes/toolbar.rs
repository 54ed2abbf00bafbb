//! The toolbar.

use eframe::egui::{Vec2, vec2};

pub(crate) const HEIGHT: f32 = 28.0;
/// In a narrower window the menus have a row of their own.
pub(crate) const ROOM_FOR_MENUS: f32 = 1180.0;
/// In a narrower one, turning, flipping and pinning are left to the menus.
pub(crate) const ROOM_FOR_ALL_TOOLS: f32 = 880.0;
pub(crate) const NEST_BUTTON: Vec2 = vec2(76.0, 26.0);
pub(crate) const BAR_HEIGHT: f32 = 3.0;
pub(crate) const BAR_INSET: f32 = 2.0;
pub(crate) const OVERLAYS_WIDTH: f32 = 250.0;
