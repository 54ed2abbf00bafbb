//! Placement on the collision-free region (Sato, Martins and Tsuzuki, 2013).
//!
//! 1. `place`: each item takes an exact fit, else a sliding fit, else a corner of its region.
//! 2. If the parts could tile the stock with no waste, `tiling` looks for that.
//! 3. `anneal`: simulated annealing changes the order, the angles and the choice of corner.
//!
//! The paper gives the region and its fits. The choice of corner and the annealing are ours.

mod anneal;
mod choice;
mod place;
mod solver;
mod touching;

pub(crate) use solver::Contact;
