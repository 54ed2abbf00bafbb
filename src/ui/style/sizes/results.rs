//! The dock under the canvas.

use super::scale::between;
use eframe::egui::{Rangef, Vec2, vec2};

pub(crate) const TABS_HEIGHT: f32 = 26.0;
pub(crate) const THUMBNAILS_HEIGHT: f32 = 42.0;
pub(crate) const THUMBNAIL_PICTURE: Vec2 = vec2(46.0, 34.0);
pub(crate) const THUMBNAIL: Vec2 = vec2(96.0, 38.0);
/// With less room beside the tabs, the thumbnails are left out.
pub(crate) const ROOM_FOR_THUMBNAILS: f32 = 60.0;
pub(crate) const BODY_SHARE: f32 = 0.28;
pub(crate) const BODY_AT_FIRST: Rangef = between(80.0, 200.0);
pub(crate) const BODY_HEIGHT: Rangef = between(60.0, 400.0);
pub(crate) const AXIS_WIDTH: f32 = 40.0;
pub(crate) const PLOT_MARGIN_SHARE: Vec2 = vec2(0.03, 0.15);
pub(crate) const POINT_RADIUS: f32 = 2.5;
pub(crate) const PRESENT_RADIUS: f32 = 5.0;
