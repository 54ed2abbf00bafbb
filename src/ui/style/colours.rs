//! Signals use the Okabe–Ito colours, which colour-blind eyes tell apart, and differ in shape too.

use eframe::egui::{Color32, Ui};

pub(crate) const ACCENT: Color32 = Color32::from_rgb(0, 114, 178);
pub(crate) const SKY: Color32 = Color32::from_rgb(86, 180, 233);
pub(crate) const GREEN: Color32 = Color32::from_rgb(0, 158, 115);
pub(crate) const ORANGE: Color32 = Color32::from_rgb(230, 159, 0);
pub(crate) const VERMILION: Color32 = Color32::from_rgb(213, 94, 0);
pub(crate) const PURPLE: Color32 = Color32::from_rgb(204, 121, 167);
pub(crate) const YELLOW: Color32 = Color32::from_rgb(240, 228, 66);
pub(crate) const FAULT: Color32 = Color32::from_rgb(222, 40, 40);
/// Lines and text on parts, whose fills are light in both themes.
pub(crate) const INK: Color32 = Color32::from_rgb(34, 40, 49);
/// Text on a button that is filled with a signal.
pub(crate) const ON_SIGNAL: Color32 = Color32::WHITE;

/// Lines on a part that are not cut through.
pub(crate) const MARKED: Color32 = ACCENT;
pub(crate) const LEFT_OUT: Color32 = ORANGE;
pub(crate) const FREE_AREA: Color32 = GREEN;
pub(crate) const NO_FIT: Color32 = PURPLE;
pub(crate) const INNER_FIT: Color32 = SKY;
pub(crate) const DEFECT: Color32 = VERMILION;

/// The colours that differ between the themes.
pub(crate) struct Palette {
    /// What the stock lies on.
    pub table: Color32,
    pub stock: Color32,
    pub edge: Color32,
    pub text: Color32,
    pub highlight: Color32,
    pub panel: Color32,
    pub label: Color32,
    pub control_text: Color32,
    pub control_edge: Color32,
}

pub(crate) const DARK: Palette = Palette {
    table: Color32::from_rgb(19, 21, 25),
    stock: Color32::from_rgb(46, 50, 58),
    edge: Color32::from_rgb(120, 128, 140),
    text: Color32::from_rgb(215, 220, 228),
    highlight: SKY,
    panel: Color32::from_rgb(31, 34, 40),
    label: Color32::from_gray(205),
    control_text: Color32::from_gray(220),
    control_edge: Color32::from_gray(68),
};

pub(crate) const LIGHT: Palette = Palette {
    table: Color32::from_rgb(222, 225, 230),
    stock: Color32::from_rgb(254, 253, 250),
    edge: Color32::from_rgb(130, 136, 146),
    text: INK,
    highlight: ACCENT,
    panel: Color32::from_rgb(245, 246, 248),
    label: Color32::from_gray(40),
    control_text: Color32::from_gray(30),
    control_edge: Color32::from_gray(204),
};

pub(crate) fn palette(ui: &Ui) -> &'static Palette {
    if ui.visuals().dark_mode {
        &DARK
    } else {
        &LIGHT
    }
}

/// What a colour is multiplied by, to let what is behind it show.
pub(crate) mod opacity {
    pub(crate) const WEAK_TEXT: f32 = 0.72;
    pub(crate) const TAG_PLATE: f32 = 0.92;
    pub(crate) const SPARE_SHEET: f32 = 0.45;
    pub(crate) const GRAIN: f32 = 0.7;
    pub(crate) const LIFTED_PART: f32 = 0.4;
    pub(crate) const GHOST: f32 = 0.8;
    pub(crate) const SELECTED_PART: f32 = 0.2;
    pub(crate) const SELECTION_BOX: f32 = 0.12;
    pub(crate) const NEW_DEFECT: f32 = 0.5;
    pub(crate) const CONVEX_PIECE: f32 = 0.6;
    pub(crate) const LEGEND_FACE: f32 = 0.3;
    pub(crate) const GUIDE: f32 = 0.35;
    pub(crate) const SCANLINE: f32 = 0.7;
    pub(crate) const CHOSEN_ROW: f32 = 0.25;
    pub(crate) const HOVERED_ROW: f32 = 0.1;
    pub(crate) const PASS_TO_COME: f32 = 0.4;
}
