//! What the solvers that let parts overlap have in common.
//!
//! They all take a valid arrangement, make a [`Trial`] of it that would be better but overlaps, and try to
//! [`separate`] its items.

mod clock;
mod links;
mod separation;
mod shrink;
mod trial;

pub(crate) use clock::Clock;
pub(crate) use links::{Links, Overlap};
pub(crate) use separation::{Schedule, Separator, Start, Weighting, separate};
pub(crate) use shrink::shrink_and_extend;
pub(crate) use trial::{Trial, can_be_shorter, lower_bound};
