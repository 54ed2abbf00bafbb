//! Errors in job files, and in choosing how to read a file.

/// Why a job file cannot be read.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub(crate) enum JobFileError {}
