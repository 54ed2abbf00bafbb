//! The solvers, and the one way to run them: a job, a start layout and a budget in; checked layouts out.

pub(crate) mod explain;
pub(crate) mod lays;
pub(crate) mod marker;
pub(crate) mod methods;
mod patterns;
pub(crate) mod problem;
pub(crate) mod run;
pub(crate) mod search;
mod sheets;
#[cfg(test)]
pub(crate) mod tests;

pub(crate) use methods::solver;
pub(crate) use run::driver::{nest, panic_text};
pub(crate) use run::fill::{Filled, fill};
pub(crate) use run::outcome::Outcome;
pub(crate) use run::request::{Request, Task};
pub(crate) use run::{Observer, Run, Solver, Stats};
