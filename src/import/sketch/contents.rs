//! What the reader of a drawing format hands on.

use crate::geometry::Rect;
use crate::import::warning::Warning;
use crate::model::{Label, Stroke};

pub(crate) const MAX_SEGMENTS: usize = 1_000_000;

/// A drawing's visible contents, in its own numbers.
#[derive(Clone, Default)]
pub(crate) struct Sketch {
    /// Solid lines.
    pub strokes: Vec<Stroke>,
    /// Lines that are dashed or dotted, such as centre and hidden lines.
    pub dashed: Vec<Stroke>,
    /// The boundaries of what is only filled or hatched.
    pub fills: Vec<Stroke>,
    /// The paper that it is drawn on, if it says.
    pub page: Option<Rect>,
    pub labels: Vec<Label>,
    /// Millimetres to one of its units, if it says.
    pub unit: Option<f64>,
    pub warnings: Vec<Warning>,
}
