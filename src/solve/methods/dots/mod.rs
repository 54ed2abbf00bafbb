//! The dotted board (Cherri, Cherri, Carravilla, Oliveira, Toledo and Vianna, 2016).
//!
//! 1. `mesh`: a `layer` of dots for each pose, by one of the paper's `rules`: regular, by piece or by no-fit polygon.
//! 2. `exclusions`: the dots that a placement rules out.
//! 3. `bottom_left` gives a first layout on the dots, and the guided local search in `descent` shortens it.
//! 4. `program`: the 0-1 model, with the exclusions as `cliques`.
//! 5. `proof` has HiGHS show that nothing shorter exists, and `model_file` writes the model for any other solver.

mod bottom_left;
mod cliques;
mod descent;
#[cfg(feature = "highs")]
pub(crate) mod engine;
pub(crate) mod exclusions;
pub(crate) mod layer;
pub(crate) mod mesh;
mod model_file;
mod mps;
mod note;
pub(crate) mod program;
#[cfg(feature = "highs")]
mod proof;
mod resolution;
mod rules;
mod solver;
#[cfg(test)]
mod tests;
mod variables;

pub(crate) use model_file::model_file;
pub(crate) use solver::Dots;
