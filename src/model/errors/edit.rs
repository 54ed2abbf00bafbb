//! Errors in editing a document.

/// Why the editor refused a command.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub(crate) enum EditError {}
