//! Stock that comes in pieces: which sheets to use, what goes on each, and how often it is cut.
//!
//! A `bench` is one sheet to work on, and a `cut` is a layout of it with the number of times that it is cut. The
//! `planner` takes cuts from the `order` until nothing is left: it makes `starts` on each bench, and takes the best.
//! `auto` improves those cuts by search. The other solvers only take the `board` of sheets that the plan uses.

mod bench;
mod board;
mod cut;
mod downsize;
mod order;
mod planner;
mod starts;
#[cfg(test)]
mod tests;

pub(crate) use bench::Bench;
pub(crate) use board::{ample_sheets, planned_sheets, quick_layout};
pub(crate) use cut::{Cut, append_layout, layout_of};
pub(crate) use downsize::downsize;
pub(crate) use order::Order;
pub(crate) use planner::Planner;
pub(crate) use starts::{Start, Starts};
