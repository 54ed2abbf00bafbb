//! The style of egui's own widgets.

use super::colours::{self, Palette};
use super::fonts;
use super::sizes::{control, line};
use eframe::egui::{Context, CornerRadius, Stroke, Style, TextStyle, Theme, Visuals};

pub(crate) fn install(context: &Context) {
    fonts::install(context);
    context.style_mut_of(Theme::Dark, |style| set_style(style, &colours::DARK));
    context.style_mut_of(Theme::Light, |style| set_style(style, &colours::LIGHT));
}

fn set_style(style: &mut Style, palette: &Palette) {
    set_sizes(style);
    set_colours(&mut style.visuals, palette);
    set_widgets(&mut style.visuals, palette);
    style.interaction.selectable_labels = false;
}

fn set_sizes(style: &mut Style) {
    style.spacing.item_spacing = control::SPACING;
    style.spacing.button_padding = control::PADDING;
    style.spacing.interact_size.y = control::HEIGHT;
    // A list that is longer than its room must show that without the pointer over it.
    style.spacing.scroll = eframe::egui::style::ScrollStyle::thin();
    style.text_styles.extend([
        (TextStyle::Small, fonts::SMALL),
        (TextStyle::Body, fonts::BODY),
        (TextStyle::Button, fonts::BODY),
        (TextStyle::Heading, fonts::heading()),
    ]);
}

fn set_colours(visuals: &mut Visuals, palette: &Palette) {
    visuals.panel_fill = palette.panel;
    visuals.window_fill = palette.panel;
    visuals.extreme_bg_color = palette.field;
    visuals.weak_text_color = Some(palette.weak_text);
    visuals.hyperlink_color = palette.highlight;
    visuals.warn_fg_color = palette.caution_text;
    visuals.error_fg_color = palette.fault_text;
    visuals.selection.bg_fill = palette.chosen;
    visuals.selection.stroke = Stroke::new(line::THIN, palette.highlight);
}

fn set_widgets(visuals: &mut Visuals, palette: &Palette) {
    let widgets = &mut visuals.widgets;
    let states = [
        (
            &mut widgets.noninteractive,
            palette.panel,
            palette.control_edge,
        ),
        (&mut widgets.inactive, palette.control, palette.control_edge),
        (&mut widgets.hovered, palette.hovered, palette.edge),
        (&mut widgets.active, palette.hovered, palette.highlight),
        (&mut widgets.open, palette.hovered, palette.control_edge),
    ];
    for (state, fill, edge) in states {
        state.bg_fill = fill;
        state.weak_bg_fill = fill;
        state.bg_stroke = Stroke::new(line::THIN, edge);
        state.fg_stroke.color = palette.text;
        state.corner_radius = CornerRadius::same(control::CORNER);
        state.expansion = 0.0;
    }
    // Also a slider's rail, which must show on the panel.
    widgets.inactive.bg_fill = palette.hovered;
}
