//! Why a command stopped, worded with the flags that would get past it.

use crate::model::errors::Cause;
use crate::model::errors::export::ExportError;
use crate::model::errors::job::JobError;
use crate::model::errors::list::ListError;
use crate::model::{Error, Remedy, counted};
use std::io::ErrorKind;
use std::path::PathBuf;

pub(super) type Result<T> = std::result::Result<T, Failure>;

#[derive(Debug, thiserror::Error)]
pub(super) enum Failure {
    #[error("{0}{advice}", advice = advice(.0))]
    Library(#[from] Error),
    #[error("{error}; to read it otherwise, use {}", flags.join(" or "))]
    NoPartsAsRead { error: Error, flags: Vec<String> },
    #[error("{}: not written, as it would replace the input {}; choose another name", path.display(), input.display())]
    ReplacesInput { path: PathBuf, input: PathBuf },
    #[error("{}: two outputs would have this name, as {} is written there too; choose another", path.display(), output.display())]
    ReplacesOutput { path: PathBuf, output: PathBuf },
    #[error("standard output cannot be written: {kind}")]
    StandardOutput { kind: ErrorKind },
    #[error("--max-length needs a strip; give its --width")]
    MaxLengthWithoutRoll,
    #[error("--priority: there is no part {part}")]
    PriorityOfNoPart { part: usize },
    #[error("there is no part {part}: the job has {}, counted from 0", counted(*count, "part"))]
    NoSuchPart { part: usize, count: usize },
    #[error("{}: it holds no layout; give one with --layout", path.display())]
    NoLayout { path: PathBuf },
    #[error("the layout's length must not be negative")]
    NegativeLength,
    #[error("{}: this is not a project; use `offcut nest` for a job", path.display())]
    NotAProject { path: PathBuf },
    #[error("{}: a .mps file is written by `offcut nest --solver dots`", path.display())]
    ModelFromExport { path: PathBuf },
    #[error("there is no command “{name}”")]
    NoSuchCommand { name: String },
    #[error("{reason}")]
    NoSuchShell { reason: String },
    #[error(transparent)]
    ManPage(std::io::Error),
}

/// What follows an error's own text.
fn advice(error: &Error) -> &'static str {
    match error.remedy() {
        None if matches!(
            error.cause(),
            Cause::List(ListError::SeveralMaterials { .. })
        ) =>
        {
            "; take one with --material"
        }
        None if matches!(error.cause(), Cause::List(ListError::NoHeader { .. })) => {
            "; name other headings with --column, as in --column quantity=Anzahl"
        }
        None if error.cause() == &Cause::Export(ExportError::NoDepth) => "; give it with --depth",
        None => "",
        Some(Remedy::GiveStock)
            if error.cause() == &Cause::Job(JobError::PlacementsWithoutStock) =>
        {
            "; give it with --width"
        }
        Some(Remedy::GiveStock) => {
            ": set a width with --width, or use --sheet, --stock or --stock-list"
        }
        Some(Remedy::NestWithoutWindow) => {
            "; to nest with no window, use `offcut nest FILE -o OUT.dxf`"
        }
        Some(Remedy::UseDotsSolver) => "; use `offcut nest --solver dots`",
    }
}
