//! The sizes of text.

use eframe::egui::FontId;

pub(crate) const TINY: FontId = FontId::proportional(10.0);
pub(crate) const SMALL: FontId = FontId::proportional(11.0);
pub(crate) const ROW_DETAIL: FontId = FontId::proportional(11.5);
pub(crate) const NOTE: FontId = FontId::proportional(12.0);
pub(crate) const ROW_NAME: FontId = FontId::proportional(13.5);
pub(crate) const HEADING: FontId = FontId::proportional(14.0);
pub(crate) const CARD_TITLE: FontId = FontId::proportional(15.0);
pub(crate) const TAGLINE: FontId = FontId::proportional(16.0);
pub(crate) const RUN_BUTTON: FontId = FontId::proportional(17.0);
pub(crate) const FIGURE: FontId = FontId::proportional(28.0);
pub(crate) const LOGO: FontId = FontId::proportional(40.0);

/// For the name on a part whose shorter side is so long on the screen.
pub(crate) fn on_part(side: f32) -> FontId {
    FontId::proportional((side / 4.0).clamp(9.0, 13.0).round())
}
