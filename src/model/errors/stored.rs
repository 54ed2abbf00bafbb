//! Errors in projects and layout files.

/// Why a project or a layout cannot be stored or opened.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub(crate) enum StoredError {
    #[error("this is not an offcut project")]
    NotAProject,
    #[error(
        "it was saved by a newer offcut (project version {version}; this one reads up to {newest}); update offcut to open it"
    )]
    NewerVersion { version: u64, newest: u64 },
    #[error("it opens at material {current}, counted from 0, but has only {count}")]
    NoSuchMaterial { current: usize, count: usize },
    #[error("the project cannot be written: {reason}")]
    NotEncoded { reason: String },
    #[error("the project is too large to be opened again; split the job")]
    TooLarge,
    #[error("a past run names a material or a part that the project does not have")]
    DamagedRun,
}
