//! Diagrams of how each solver sees parts, as lines and dots.

mod diagram;
mod dots;
mod intervals;
mod method;
mod pixels;
mod scene;
#[cfg(test)]
mod tests;

pub(crate) use diagram::{Diagram, Ink};
pub(crate) use method::{Method, diagram};
pub(crate) use scene::Scene;
