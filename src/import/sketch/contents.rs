//! What the reader of a drawing format hands on.

use crate::import::warning::Warning;
use crate::model::{Label, Stroke};

pub(crate) const MAX_SEGMENTS: usize = 1_000_000;

/// A drawing's visible contents, in its own numbers.
#[derive(Clone, Default)]
pub(crate) struct Sketch {
    pub strokes: Vec<Stroke>,
    pub labels: Vec<Label>,
    /// Millimetres to one of its units, if it says.
    pub unit: Option<f64>,
    pub warnings: Vec<Warning>,
}
