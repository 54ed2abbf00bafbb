//! Errors of the dots solver's mesh, program and proof.

/// Why the dots solver cannot take a job.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub(crate) enum DotsError {}
