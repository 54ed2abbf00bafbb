//! What the standards mean by each numbered layer.

use crate::model::Stroke;
use crate::model::options::{ImportOptions, Role};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Layer {
    /// The edge of the piece.
    Boundary,
    /// Turn points, curve points and grade references.
    Grading,
    Notches,
    /// The fold, where only half of the piece is drawn.
    MirrorLine,
    GrainLine,
    CutOuts,
    DrillHoles,
    /// Repeats of other curves, most often with more points.
    Validation,
    /// Internal lines, sew lines, annotation, and what the standards do not name.
    Other,
}

impl Layer {
    pub fn named(name: &str) -> Self {
        match name {
            "1" => Self::Boundary,
            "2" | "3" | "5" => Self::Grading,
            "4" | "80" | "81" | "82" | "83" => Self::Notches,
            "6" => Self::MirrorLine,
            "7" => Self::GrainLine,
            "11" => Self::CutOuts,
            "13" => Self::DrillHoles,
            "84" | "85" | "86" | "87" => Self::Validation,
            _ => Self::Other,
        }
    }

    pub fn of(stroke: &Stroke) -> Self {
        Self::named(&stroke.pen.layer)
    }

    pub fn usual_role(self) -> Role {
        match self {
            Self::Boundary | Self::CutOuts => Role::Cut,
            Self::Notches | Self::DrillHoles | Self::Other => Role::Mark,
            Self::Grading | Self::MirrorLine | Self::GrainLine | Self::Validation => Role::Ignore,
        }
    }
}

pub(super) fn role(layer: &str, options: &ImportOptions) -> Role {
    options
        .chosen_role(layer)
        .unwrap_or(Layer::named(layer).usual_role())
}
