//! The one error type: a cause, and the places that it lies within.

use super::dots::DotsError;
use super::drawing::DrawingError;
use super::edit::EditError;
use super::export::ExportError;
use super::file::FileError;
use super::job::JobError;
use super::job_file::JobFileError;
use super::list::ListError;
use super::remedy::Remedy;
use super::shape::ShapeError;
use super::solve::SolveError;
use super::stored::StoredError;
use super::window::WindowError;
use std::fmt;

pub(crate) type Result<T> = std::result::Result<T, Error>;

#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub(crate) enum Cause {
    #[error(transparent)]
    File(#[from] FileError),
    #[error(transparent)]
    Shape(#[from] ShapeError),
    #[error(transparent)]
    Drawing(#[from] DrawingError),
    #[error(transparent)]
    JobFile(#[from] JobFileError),
    #[error(transparent)]
    List(#[from] ListError),
    #[error(transparent)]
    Stored(#[from] StoredError),
    #[error(transparent)]
    Job(#[from] JobError),
    #[error(transparent)]
    Solve(#[from] SolveError),
    #[error(transparent)]
    Dots(#[from] DotsError),
    #[error(transparent)]
    Export(#[from] ExportError),
    #[error(transparent)]
    Edit(#[from] EditError),
    #[error(transparent)]
    Window(#[from] WindowError),
}

/// What went wrong. Its text is for the operator: the file or part, the cause, and what to do.
#[derive(Clone, Debug, PartialEq)]
pub struct Error {
    /// Files, lines and parts, from the innermost out.
    places: Vec<String>,
    cause: Box<Cause>,
    remedy: Option<Remedy>,
}

// A cause may hold a length that is not a number, but `Error` was released as `Eq`.
impl Eq for Error {}

impl Error {
    pub(crate) fn new(cause: impl Into<Cause>) -> Self {
        Self {
            places: Vec::new(),
            cause: Box::new(cause.into()),
            remedy: None,
        }
    }

    /// Names the file or part that the error is about.
    pub(crate) fn within(mut self, place: impl fmt::Display) -> Self {
        self.places.push(place.to_string());
        self
    }

    pub(crate) fn with_remedy(mut self, remedy: Remedy) -> Self {
        self.remedy = Some(remedy);
        self
    }

    pub(crate) fn cause(&self) -> &Cause {
        &self.cause
    }

    pub(crate) fn remedy(&self) -> Option<Remedy> {
        self.remedy
    }
}

impl fmt::Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        for place in self.places.iter().rev() {
            write!(formatter, "{place}: ")?;
        }
        write!(formatter, "{}", self.cause)
    }
}

impl std::error::Error for Error {}

/// Lets `?` and `into` make an [`Error`] of each kind of cause.
macro_rules! error_from {
    ($($cause:ty),*) => {$(
        impl From<$cause> for Error {
            fn from(cause: $cause) -> Self {
                Self::new(cause)
            }
        }
    )*};
}

error_from!(
    FileError,
    ShapeError,
    DrawingError,
    JobFileError,
    ListError,
    StoredError,
    JobError,
    SolveError,
    DotsError,
    ExportError,
    EditError,
    WindowError
);

/// Returns the cause as an error unless the condition holds.
macro_rules! require {
    ($condition:expr, $cause:expr $(,)?) => {
        // A match, so that a comparison with a value that is not a number fails too.
        match $condition {
            true => {}
            false => return Err($cause.into()),
        }
    };
}

pub(crate) use require;
