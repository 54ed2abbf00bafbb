//! Errors in a part's or a sheet's shape.

/// Why curves make no usable shape.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub(crate) enum ShapeError {}
