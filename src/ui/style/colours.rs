//! Each signal has one colour, and no colour has two meanings.
//!
//! They are from the Okabe–Ito set where that has one to spare, and the signals differ in shape too.

use eframe::egui::{Color32, Ui};

/// What is selected or chosen, and the button that the operator most likely wants.
pub(crate) const ACCENT: Color32 = Color32::from_rgb(0, 114, 178);
/// Where a part may go, and a layout that is safe to cut.
pub(crate) const FREE: Color32 = Color32::from_rgb(0, 158, 115);
/// A sliding or an exact fit.
pub(crate) const FIT: Color32 = Color32::from_rgb(240, 228, 66);
/// What needs a look, but breaks no rule: a warning, a near miss, what was left out.
pub(crate) const CAUTION: Color32 = Color32::from_rgb(230, 145, 0);
/// What breaks a rule: an overlap, a fault, an error.
pub(crate) const FAULT: Color32 = Color32::from_rgb(222, 40, 40);
/// A defect in the stock.
pub(crate) const DEFECT: Color32 = Color32::from_rgb(140, 90, 50);
/// Lines on a part that are not cut through.
pub(crate) const MARKED: Color32 = Color32::from_rgb(130, 80, 200);
/// In a solver's diagram: material to the left or a row; to the right or a column; and what stands for a vertex.
pub(crate) const DIAGRAM_FIRST: Color32 = Color32::from_rgb(0, 170, 190);
pub(crate) const DIAGRAM_SECOND: Color32 = Color32::from_rgb(140, 150, 30);
pub(crate) const DIAGRAM_VERTEX: Color32 = Color32::from_rgb(214, 90, 170);
/// Lines and text on parts, whose fills are light in both themes.
pub(crate) const INK: Color32 = Color32::from_rgb(34, 40, 49);
/// Text on a button that is filled with a signal.
pub(crate) const ON_SIGNAL: Color32 = Color32::WHITE;

/// The colours that differ between the themes.
pub(crate) struct Palette {
    /// What the stock lies on.
    pub table: Color32,
    pub stock: Color32,
    pub edge: Color32,
    pub text: Color32,
    pub weak_text: Color32,
    /// The accent, as a line or as text.
    pub highlight: Color32,
    /// Behind what is chosen.
    pub chosen: Color32,
    /// The signals, as text.
    pub free_text: Color32,
    pub caution_text: Color32,
    pub fault_text: Color32,
    pub panel: Color32,
    pub field: Color32,
    pub control: Color32,
    pub hovered: Color32,
    pub control_edge: Color32,
}

pub(crate) const DARK: Palette = Palette {
    table: Color32::from_rgb(19, 21, 25),
    stock: Color32::from_rgb(46, 50, 58),
    edge: Color32::from_rgb(120, 128, 140),
    text: Color32::from_rgb(222, 226, 232),
    weak_text: Color32::from_rgb(152, 160, 172),
    highlight: Color32::from_rgb(86, 180, 233),
    chosen: Color32::from_rgb(30, 68, 98),
    free_text: Color32::from_rgb(70, 200, 160),
    caution_text: Color32::from_rgb(240, 172, 60),
    fault_text: Color32::from_rgb(255, 115, 110),
    panel: Color32::from_rgb(31, 34, 40),
    field: Color32::from_rgb(22, 24, 29),
    control: Color32::from_rgb(46, 50, 58),
    hovered: Color32::from_rgb(60, 65, 75),
    control_edge: Color32::from_rgb(62, 67, 77),
};

pub(crate) const LIGHT: Palette = Palette {
    table: Color32::from_rgb(222, 225, 230),
    stock: Color32::from_rgb(254, 253, 250),
    edge: Color32::from_rgb(130, 136, 146),
    text: INK,
    weak_text: Color32::from_rgb(98, 106, 118),
    highlight: ACCENT,
    chosen: Color32::from_rgb(206, 228, 245),
    free_text: Color32::from_rgb(0, 122, 88),
    caution_text: Color32::from_rgb(166, 95, 0),
    fault_text: Color32::from_rgb(198, 30, 30),
    panel: Color32::from_rgb(247, 248, 250),
    field: Color32::WHITE,
    control: Color32::from_rgb(236, 238, 242),
    hovered: Color32::from_rgb(224, 228, 234),
    control_edge: Color32::from_rgb(208, 212, 219),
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
    pub(crate) const TAG_PLATE: f32 = 0.92;
    pub(crate) const SPARE_SHEET: f32 = 0.45;
    pub(crate) const LABEL_BACKING: f32 = 0.85;
    pub(crate) const GRAIN: f32 = 0.7;
    pub(crate) const LIFTED_PART: f32 = 0.4;
    pub(crate) const GHOST: f32 = 0.8;
    pub(crate) const SELECTED_PART: f32 = 0.2;
    pub(crate) const SELECTION_BOX: f32 = 0.12;
    pub(crate) const NEW_DEFECT: f32 = 0.5;
    pub(crate) const CONVEX_PIECE: f32 = 0.6;
    pub(crate) const HATCH: f32 = 0.6;
    pub(crate) const GUIDE: f32 = 0.35;
    pub(crate) const SCANLINE: f32 = 0.7;
    pub(crate) const PASS_TO_COME: f32 = 0.4;
}
