//! Errors of the dots solver's mesh and model, and of the diagrams of lines, pixels and dots.

use crate::model::words::number;

/// Why a mesh, a model or a diagram cannot be made.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub(crate) enum DotsError {
    #[error(
        "a mesh from no-fit polygons is too large for this job; a regular one with a resolution of {} would do",
        number(*.regular_resolution)
    )]
    NoFitMeshTooLarge { regular_resolution: f64 },
    #[error("there is no part to place, and so no model")]
    NothingToModel,
    #[error("the model would have over {most_entries} entries; choose a coarser resolution")]
    ModelTooLarge { most_entries: usize },
    #[error("no part fits the stock")]
    NothingToDraw,
    #[error(
        "there are too many lines to draw; choose a coarser resolution, or look at one part alone"
    )]
    TooManyLines,
    #[error(
        "there are too many pixels to draw; choose a coarser resolution, or look at one part alone"
    )]
    TooManyPixels,
    #[error("there are too many dots to draw; choose a coarser resolution")]
    TooManyDots,
}
