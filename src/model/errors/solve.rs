//! Errors in setting up and running a solver.

/// Why a run gave no layout.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub(crate) enum SolveError {}
