//! The kinds of error that a program can tell apart.

use crate::model::Error;
use crate::model::errors::Cause;
use crate::model::errors::export::ExportError;
use crate::model::errors::file::FileError;
use crate::model::errors::job::JobError;

/// What sort of thing went wrong. A later release may give a new kind to some errors of a broad one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A file is not there.
    NotFound,
    /// A file cannot be read or written.
    Io,
    /// A file is larger than offcut reads.
    TooLarge,
    /// A file's contents are damaged, of an unknown format or version, or hold no part.
    BadFile,
    /// An outline or a hole crosses itself or another, has no area, or has a number that is not finite.
    BadShape,
    /// The job has no roll and no sheets yet.
    NoStock,
    /// A quantity, a size or a rule of the job is out of range, or a layout does not belong to it.
    BadJob,
    /// A solver refused its settings, or failed.
    Solver,
    /// The layout cannot be written in that format, or cut on that machine; or a machine's name or value is wrong.
    Export,
    /// None of the others.
    Other,
}

impl Error {
    /// For a program to act on. The error's text says the rest to a person.
    pub fn kind(&self) -> ErrorKind {
        match self.cause() {
            Cause::File(FileError::NotFound) => ErrorKind::NotFound,
            Cause::File(FileError::TooLarge { .. }) => ErrorKind::TooLarge,
            Cause::File(
                FileError::Unreadable { .. } | FileError::NoFolder | FileError::Unwritable { .. },
            ) => ErrorKind::Io,
            Cause::File(_)
            | Cause::Drawing(_)
            | Cause::JobFile(_)
            | Cause::List(_)
            | Cause::Stored(_) => ErrorKind::BadFile,
            Cause::Export(
                ExportError::BadProfile { .. }
                | ExportError::NewerProfile { .. }
                | ExportError::NoHeights,
            ) => ErrorKind::BadFile,
            Cause::Export(ExportError::SetIncomplete { .. }) => ErrorKind::Io,
            Cause::Shape(_) => ErrorKind::BadShape,
            Cause::Job(JobError::NoStock | JobError::PlacementsWithoutStock) => ErrorKind::NoStock,
            Cause::Job(_) => ErrorKind::BadJob,
            Cause::Solve(_) | Cause::Dots(_) => ErrorKind::Solver,
            Cause::Export(_) => ErrorKind::Export,
            Cause::Edit(_) | Cause::Window(_) => ErrorKind::Other,
        }
    }
}
