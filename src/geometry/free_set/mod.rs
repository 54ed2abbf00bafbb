//! Closed sets of free positions, and the non-regularised Boolean on them (Sato, Martins and Tsuzuki, 2013).
//!
//! A no-fit polygon, an inner-fit polygon and a collision-free region are all a [`FreeSet`]. Uniting no-fit polygons
//! and taking one from a region are then the same operation: intersecting what they leave free.

mod boundary;
mod clip;
mod merge;
mod set;
mod span;

pub(crate) use set::{FreeSet, Operand};
pub(crate) use span::{Blocked, Fit, Span};
