//! What a solver is, the budget that it runs on, and the driver that runs it.

pub(crate) mod driver;
pub(crate) mod fill;
mod keeper;
pub(crate) mod leftovers;
mod observer;
mod offers;
pub(crate) mod outcome;
pub(crate) mod pace;
pub(crate) mod prepare;
mod progress;
mod race;
pub(crate) mod request;
pub(crate) mod sharing;
mod solver;
mod stats;

pub(crate) use observer::Observer;
pub(crate) use offers::Rank;
pub(crate) use progress::Run;
pub(crate) use solver::Solver;
pub(crate) use stats::Stats;
