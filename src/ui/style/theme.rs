//! The style of egui's own widgets, and the looks of shapes.

use super::colours::{self, Palette, opacity};
use super::fonts;
use super::sizes::{control, line};
use crate::model::{Job, palette};
use eframe::egui::{Color32, Context, Stroke, Style, TextStyle, Theme, Visuals};

pub(crate) fn install(context: &Context) {
    context.style_mut_of(Theme::Dark, |style| set_style(style, &colours::DARK));
    context.style_mut_of(Theme::Light, |style| set_style(style, &colours::LIGHT));
}

fn set_style(style: &mut Style, palette: &Palette) {
    set_sizes(style);
    set_colours(&mut style.visuals, palette);
    style.interaction.selectable_labels = false;
}

fn set_sizes(style: &mut Style) {
    style.spacing.item_spacing = control::SPACING;
    style.spacing.button_padding = control::PADDING;
    style.spacing.interact_size.y = control::HEIGHT;
    style.text_styles.insert(TextStyle::Small, fonts::SMALL);
}

fn set_colours(visuals: &mut Visuals, palette: &Palette) {
    visuals.panel_fill = palette.panel;
    visuals.window_fill = palette.panel;
    visuals.widgets.noninteractive.fg_stroke.color = palette.label;
    visuals.widgets.inactive.fg_stroke.color = palette.control_text;
    visuals.widgets.inactive.bg_stroke = Stroke::new(line::THIN, palette.control_edge);
    visuals.weak_text_alpha = opacity::WEAK_TEXT;
}

/// How a shape is filled and outlined.
#[derive(Clone, Copy)]
pub(crate) struct Look {
    pub fill: Color32,
    pub outline: Stroke,
}

impl Look {
    /// An outline in the colour, round a paler fill of it.
    fn tint(colour: Color32, opacity: f32, width: f32) -> Self {
        Self {
            fill: colour.gamma_multiply(opacity),
            outline: Stroke::new(width, colour),
        }
    }

    /// A part in its own colour.
    pub fn of_part(job: &Job, part: usize) -> Self {
        let [red, green, blue] = palette::fill(job, part);
        Self {
            fill: Color32::from_rgb(red, green, blue),
            outline: Stroke::new(line::THIN, colours::INK),
        }
    }

    /// The place that a dragged part has left.
    pub fn lifted(self) -> Self {
        Self::tint(
            self.fill.gamma_multiply(opacity::LIFTED_PART),
            0.3,
            line::THIN,
        )
    }

    /// A part that steps back for what is drawn over it.
    pub fn faded(self) -> Self {
        Self::tint(self.fill, 0.22, line::THIN)
    }

    /// A part alone, under a solver's view of it.
    pub fn under_diagram(self) -> Self {
        Self::tint(self.fill, 0.3, line::MEDIUM)
    }

    /// A part that is not yet put down.
    pub fn ghost(self, outline: Color32) -> Self {
        Self {
            fill: self.fill.gamma_multiply(opacity::GHOST),
            outline: Stroke::new(line::THICK, outline),
        }
    }

    pub fn selected(palette: &Palette) -> Self {
        Self {
            fill: colours::ACCENT.gamma_multiply(opacity::SELECTED_PART),
            outline: Stroke::new(line::SELECTED, palette.highlight),
        }
    }

    pub fn at_fault() -> Self {
        Self::tint(colours::FAULT, 0.42, line::MEDIUM)
    }

    /// A part of a solver's working layout.
    pub fn in_search(colour: Color32) -> Self {
        Self::tint(colour, 0.14, line::THIN)
    }

    pub fn overlapping_in_search() -> Self {
        Self::tint(colours::FAULT, 0.45, line::FIRM)
    }

    pub fn defect() -> Self {
        Self::tint(colours::DEFECT, 0.45, line::MEDIUM)
    }

    pub fn free_area() -> Self {
        Self::tint(colours::FREE_AREA, 0.26, line::FIRM)
    }

    pub fn no_fit_area() -> Self {
        Self::tint(colours::NO_FIT, 0.16, line::THICK)
    }
}
