//! Colours and spacing. Signals use the Okabe–Ito colours, which colour-blind eyes tell apart, and differ in shape too.

use eframe::egui::{self, Color32, Context, FontId, RichText, TextStyle, Theme, Ui, vec2};

pub(super) const ACCENT: Color32 = Color32::from_rgb(0, 114, 178);
pub(super) const SKY: Color32 = Color32::from_rgb(86, 180, 233);
pub(super) const GREEN: Color32 = Color32::from_rgb(0, 158, 115);
pub(super) const ORANGE: Color32 = Color32::from_rgb(230, 159, 0);
pub(super) const VERMILION: Color32 = Color32::from_rgb(213, 94, 0);
pub(super) const PURPLE: Color32 = Color32::from_rgb(204, 121, 167);
pub(super) const YELLOW: Color32 = Color32::from_rgb(240, 228, 66);
pub(super) const FAULT: Color32 = Color32::from_rgb(222, 40, 40);
/// Lines and text on parts, whose fills are light in both themes.
pub(super) const INK: Color32 = Color32::from_rgb(34, 40, 49);

pub(super) struct Palette {
    pub table: Color32,
    pub stock: Color32,
    pub edge: Color32,
    pub text: Color32,
    pub highlight: Color32,
}

pub(super) fn palette(ui: &Ui) -> Palette {
    let rgb = Color32::from_rgb;
    match ui.visuals().dark_mode {
        true => Palette {
            table: rgb(19, 21, 25),
            stock: rgb(46, 50, 58),
            edge: rgb(120, 128, 140),
            text: rgb(215, 220, 228),
            highlight: SKY,
        },
        false => Palette {
            table: rgb(222, 225, 230),
            stock: rgb(254, 253, 250),
            edge: rgb(130, 136, 146),
            text: INK,
            highlight: ACCENT,
        },
    }
}

pub(super) fn install(context: &Context) {
    for theme in [Theme::Dark, Theme::Light] {
        context.style_mut_of(theme, |style| {
            let dark = theme == Theme::Dark;
            style.spacing.item_spacing = vec2(6.0, 5.0);
            style.spacing.button_padding = vec2(7.0, 2.5);
            style.spacing.interact_size.y = 20.0;
            style.interaction.selectable_labels = false;
            style
                .text_styles
                .insert(TextStyle::Small, FontId::proportional(11.0));
            let visuals = &mut style.visuals;
            visuals.panel_fill = if dark {
                Color32::from_rgb(31, 34, 40)
            } else {
                Color32::from_rgb(245, 246, 248)
            };
            visuals.window_fill = visuals.panel_fill;
            visuals.widgets.noninteractive.fg_stroke.color = if dark {
                Color32::from_gray(205)
            } else {
                Color32::from_gray(40)
            };
            visuals.widgets.inactive.fg_stroke.color = if dark {
                Color32::from_gray(220)
            } else {
                Color32::from_gray(30)
            };
            visuals.widgets.inactive.bg_stroke = egui::Stroke::new(
                1.0,
                if dark {
                    Color32::from_gray(68)
                } else {
                    Color32::from_gray(204)
                },
            );
            visuals.weak_text_alpha = 0.72;
        });
    }
}

pub(super) fn heading(ui: &mut Ui, text: &str) {
    ui.add_space(5.0);
    ui.label(RichText::new(text).strong().size(14.0));
}

pub(super) fn primary(text: &str) -> egui::Button<'static> {
    egui::Button::new(RichText::new(text).color(Color32::WHITE)).fill(ACCENT)
}
