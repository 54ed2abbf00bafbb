//! The start screen.

use eframe::egui::{Vec2, vec2};

pub(crate) const WIDEST: f32 = 940.0;
pub(crate) const SIDE_MARGINS: f32 = 60.0;
pub(crate) const USUAL_HEIGHT: f32 = 520.0;
/// The spare height, as a multiple of the space at the top.
pub(crate) const SPARE_TO_TOP: f32 = 2.5;
pub(crate) const LEAST_TOP: f32 = 8.0;
pub(crate) const BELOW_TITLE: f32 = 12.0;
pub(crate) const OPEN_BUTTON: Vec2 = vec2(130.0, 32.0);
pub(crate) const ABOVE_SAMPLES: f32 = 14.0;
pub(crate) const BELOW_SAMPLES: f32 = 10.0;
pub(crate) const GAPS_OF_CARDS: f32 = 18.0;
pub(crate) const CARD_CORNER: f32 = 6.0;
pub(crate) const CARD_OVERHANG: f32 = 2.0;
pub(crate) const CARD_TEXT_HEIGHT: f32 = 62.0;
pub(crate) const CARD_TEXT_MARGINS: f32 = 20.0;
pub(crate) const PICTURE_ASPECT: f32 = 0.62;
pub(crate) const PICTURE_INSET: f32 = 8.0;
pub(crate) const TITLE_OFFSET: Vec2 = vec2(2.0, 10.0);
pub(crate) const ABOUT_OFFSET: Vec2 = vec2(2.0, 30.0);
