//! Chooses which sheets to use, and in what order.
//!
//! A *plan* lists sheets in the order of filling, each by its stock item. It has more than will be needed:
//! a solver fills it from the front, and those that stay empty are dropped.

mod choose;
mod plan;

pub(crate) use choose::choose;
