//! The ways to nest.

pub(crate) mod auto;
pub(crate) mod compact;
pub(crate) mod contact;
pub(crate) mod dots;
pub(crate) mod raster;
pub(crate) mod semi_discrete;
pub(crate) mod tiling;
