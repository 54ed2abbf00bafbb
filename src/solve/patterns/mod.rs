//! Many copies of one kind, in order (Costa, Gomes and Oliveira, 2009).
//!
//! A `lattice` repeats a copy, or a pair, by two vectors. A `design` says how to find one on the no-fit polygons, and
//! the `search` breeds designs for a given room. The `front` keeps the shortest block for each number of copies, and
//! joins two blocks where that holds more than one does.

mod design;
mod front;
mod lattice;
mod roll;
mod search;
#[cfg(test)]
mod tests;

pub(crate) use front::Fronts;
pub(crate) use lattice::Lattice;
pub(crate) use roll::in_blocks_along_roll;
pub(crate) use search::find_lattices;
