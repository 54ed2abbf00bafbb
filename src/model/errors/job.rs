//! Errors in a job or a layout, whatever their source.

/// Why a job cannot be nested, or a layout cannot belong to it.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub(crate) enum JobError {}
