//! Paths as they were drawn: lines, circular arcs and cubic Béziers.
//!
//! The serde forms of [`Path`] and [`Bend`] are in users' files.

mod measured;
mod path;
mod segment;

pub(crate) use measured::Measured;
pub(crate) use path::Path;
pub(crate) use segment::{Arc, Bend, Segment};
