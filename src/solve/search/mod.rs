//! What the solvers that let parts overlap have in common.
//!
//! They all take a valid arrangement, make a [`trial`] of it that would be better but overlaps, and try to
//! [`separate`] its items.

mod clock;
mod links;
pub(crate) mod separation;
mod shim;
mod shrink;
pub(crate) mod trial;

pub(crate) use clock::Clock;
pub(crate) use links::{Links, Overlap};
pub(crate) use separation::{Schedule, Start, Weighting, separate};
pub(crate) use shrink::shrink_and_extend;
pub(crate) use trial::lower_bound;

// SHIM: use separation::Separator and trial::Trial
#[allow(unused_imports)]
pub(crate) use shim::{Separator, Trial};
