//! Why the window cannot open, or cannot use what was typed into it.

#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub(crate) enum WindowError {
    #[error("there is no display to open a window on")]
    NoDisplay,
    #[error("this build has no window")]
    #[cfg(not(feature = "gui"))]
    NotBuilt,
    /// `reason` is the windowing library's own message.
    #[error("the window cannot be opened on this display ({reason})")]
    CannotOpen { reason: String },
    #[error("“{typed}” is not a number")]
    NotANumber { typed: String },
    #[error("“{typed}” is not a whole number")]
    NotAWholeNumber { typed: String },
    #[error("a gap cannot be negative")]
    NegativeGap,
    #[error("the resolution must be a positive number, not {resolution}")]
    ResolutionNotPositive { resolution: f64 },
}
