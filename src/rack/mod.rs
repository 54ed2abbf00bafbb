//! The shop's stock list: taking stock from it, and marking what has been cut.

mod marking;
mod remnants;
mod shelf;
mod undo;

pub(crate) use marking::{Marked, mark_as_cut};
pub(crate) use shelf::Shelf;
pub(crate) use undo::undo_marking;
