//! The one validity check. It works on the true outlines, in floating point, and uses no no-fit polygon.

mod checker;
mod fault;
mod mending;
mod rules;
mod solid;

pub(crate) use checker::Checker;
pub(crate) use fault::Fault;
pub(crate) use solid::surround;
