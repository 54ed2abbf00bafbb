//! How shapes are filled and outlined.

use super::colours::{self, Palette, opacity};
use super::sizes::line;
use crate::model::{Job, palette};
use eframe::egui::ecolor::Hsva;
use eframe::egui::{Color32, Stroke};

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
        Self::of_fill(palette::fill(job, part))
    }

    pub fn of_fill([red, green, blue]: [u8; 3]) -> Self {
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

    /// The one colour of a part that is too small for an outline. A cover must still show.
    pub fn as_speck(self) -> Color32 {
        if self.fill.is_opaque() {
            self.fill
        } else {
            self.outline.color
        }
    }

    /// A neighbour in the way of the part in hand.
    pub fn blocking() -> Self {
        Self::tint(colours::FAULT, 0.12, line::SELECTED)
    }

    /// The part in hand, where it cannot go.
    pub fn turned_away() -> Self {
        Self::tint(colours::FAULT, 0.1, line::MEDIUM)
    }

    pub fn near_miss() -> Self {
        Self::tint(colours::CAUTION, 0.25, line::THICK)
    }

    pub fn overlap() -> Self {
        Self::tint(colours::FAULT, 0.85, line::FIRM)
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
        Self::tint(colours::FREE, 0.06, line::FIRM)
    }

    pub fn no_fit_area(colour: Color32) -> Self {
        Self::tint(colour, 0.16, line::THICK)
    }
}

/// A part's own colour, deepened so that it shows as a line on that part and on the stock.
pub(crate) fn no_fit_colour(job: &Job, part: usize) -> Color32 {
    const SATURATION: f32 = 0.85;
    const VALUE: f32 = 0.45;
    let mut colour = Hsva::from(Look::of_part(job, part).fill);
    colour.s = colour.s.max(SATURATION);
    colour.v = VALUE;
    colour.into()
}
