//! What a solver is, the budget that it runs on, and the driver that runs it.

pub(crate) mod driver;
mod progress;
mod solver;
mod stats;

pub(crate) use progress::{Observer, Run};
pub(crate) use solver::Solver;
pub(crate) use stats::Stats;
