//! Errors in reaching a file or decoding its text.

/// Why a file cannot be read or written at all.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub(crate) enum FileError {}
