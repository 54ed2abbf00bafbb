//! The solvers, and the one way to run them: a job, a start layout and a budget in; checked layouts out.

pub(crate) mod explain;
pub(crate) mod methods;
pub(crate) mod problem;
pub(crate) mod run;
pub(crate) mod search;
mod sheets;
#[cfg(test)]
pub(crate) mod tests;

use crate::model::{Result, SolverKind};
use methods::{auto, contact, dots, raster, semi_discrete};
use problem::Problem;
pub(crate) use run::driver::{Outcome, Request, Task, nest, panic_text};
pub(crate) use run::{Observer, Run};

/// Figures that belong to one solver.
pub(crate) type Stats = serde_json::Map<String, serde_json::Value>;

pub(crate) trait Solver: Sync {
    /// How many evenly spaced angles to try for a part that may turn freely, given the number of different parts.
    fn free_angles(&self, _parts: usize) -> usize {
        8
    }

    /// The distance between its lines, pixels or dots, in grid steps. An error if the one asked for will not do.
    fn resolution(&self, _problem: &Problem) -> Result<i64> {
        Ok(1)
    }

    /// Offers each better arrangement to `run`, and returns within 20 ms of being stopped.
    fn solve(&self, problem: &Problem, run: &Run) -> Result<Stats>;
}

pub(crate) fn solver(kind: SolverKind) -> &'static dyn Solver {
    match kind {
        SolverKind::Auto => &auto::Auto,
        SolverKind::Raster => &raster::Raster,
        SolverKind::Dots => &dots::Dots,
        SolverKind::SemiDiscrete => &semi_discrete::SemiDiscrete,
        SolverKind::Contact => &contact::Contact,
    }
}
