//! The cloth's rules, taken out of a job before any solver sees it.
//!
//! A `scheme` decides which way each garment faces and how many pieces lie on the fold. The `lots` follow from it, and
//! the `lowering` makes a plain job of those, with a part for each. The driver races the schemes against each other.

mod lots;
mod lowering;
mod scheme;
mod schemes;
#[cfg(test)]
mod tests;

pub(crate) use lowering::{Lowered, Lowering};
pub(crate) use scheme::Scheme;
pub(crate) use schemes::schemes;
