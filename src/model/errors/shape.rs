//! Errors in a part's or a sheet's shape.

use crate::model::words::number;

/// Why curves make no usable shape.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub(crate) enum ShapeError {
    #[error("the shape has no outline")]
    NoOutline,
    #[error("a coordinate is not a finite number below 10^12")]
    WildCoordinate,
    #[error("an outline needs at least three different corners")]
    NotClosed,
    #[error("the outline has {count} vertices; the limit is {limit}")]
    TooManyVertices { count: usize, limit: usize },
    #[error("the outline has no area")]
    NoArea,
    #[error("a hole lies outside the outline")]
    HoleOutside,
    #[error(
        "the outline crosses itself or a hole{}; redraw it as simple closed curves",
        place(.near)
    )]
    Crossing { near: Option<[f64; 2]> },
    /// `sheet` counts from 0.
    #[error("nothing usable is left of sheet {}", .sheet + 1)]
    NoRemnant { sheet: usize },
}

fn place(near: &Option<[f64; 2]>) -> String {
    match *near {
        Some([x, y]) => format!(" near ({}, {})", number(x), number(y)),
        None => String::new(),
    }
}
