//! Errors in projects and layout files.

/// Why a project or a layout cannot be stored or opened.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub(crate) enum StoredError {}
