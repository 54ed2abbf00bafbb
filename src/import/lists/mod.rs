//! Order lists and stock lists, as people save them.
//!
//! A `list` is a worksheet whose `header` has been found. An `order` makes a `line` of each row, and then reads each
//! file that they name once.

mod finding;
pub(crate) mod header;
mod line;
pub(crate) mod list;
mod numbers;
pub(super) mod order;
pub(crate) mod stock;
