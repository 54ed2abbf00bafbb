//! What a solver sees.

mod angles;
pub(crate) mod atlas;
pub(crate) mod board;
mod nesting;
pub(crate) mod region;
pub(crate) mod room;

pub(crate) use nesting::*;
