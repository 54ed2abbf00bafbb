//! The rulers.

use eframe::egui::{Vec2, vec2};

pub(crate) const THICKNESS: f32 = 17.0;
pub(crate) const LEAST_MAJOR_GAP: f64 = 64.0;
pub(crate) const MAJOR_TICK: f32 = 9.0;
pub(crate) const MINOR_TICK: f32 = 4.0;
/// From the outer end of a tick's line to its number.
pub(crate) const TOP_NUMBER_OFFSET: Vec2 = vec2(3.0, 0.0);
pub(crate) const LEFT_NUMBER_OFFSET: Vec2 = vec2(0.0, -3.0);
/// Left bare for the last number, before the next sheet and below the corner.
pub(crate) const BEFORE_SHEET: f64 = 30.0;
pub(crate) const BELOW_CORNER: f32 = 24.0;
