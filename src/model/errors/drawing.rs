//! Errors in DXF, SVG and garment files.

/// Why a drawing cannot be read.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub(crate) enum DrawingError {}
