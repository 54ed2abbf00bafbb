//! Errors in making cut files and reports.

/// Why a layout cannot be written.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub(crate) enum ExportError {}
