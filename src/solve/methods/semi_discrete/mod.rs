//! Semi-discrete bottom-left-fill (Chehrazad, Roose and Wauters, 2022).
//!
//! Equidistant vertical *resolution lines* cut the strip into *slabs*.
//!
//! 1. `discretise`: a sweep line cuts each pose at those lines, and `extension` covers what lies between them.
//! 2. `packer`: each item goes to the leftmost, then lowest, place where the `strip` is free.
//! 3. `climb`: hill climbing changes the order of the items.

pub(crate) mod band;
mod climb;
pub(crate) mod discretise;
mod extension;
pub(crate) mod labels;
pub(crate) mod packer;
mod profile;
#[cfg(any(test, feature = "bench"))]
pub(crate) mod reference;
mod resolution;
mod snug;
mod solver;
pub(crate) mod strip;
#[cfg(test)]
mod tests;

pub(crate) use resolution::base_resolution;
pub(crate) use solver::{SemiDiscrete, quick_pass};
