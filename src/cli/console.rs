//! What the program prints, and the status that it ends with.

use super::alternatives::with_flag;
use super::failure::Failure;
use crate::import::warning::Finding;
use std::fmt::Display;
use std::io::{self, ErrorKind, Write, stderr, stdout};
use std::process::ExitCode;
use std::sync::OnceLock;

/// The first failure to write to standard output. It waits for the end, so that it costs no file.
static LOST_OUTPUT: OnceLock<ErrorKind> = OnceLock::new();

/// Wrong usage is 2, which clap reports itself.
#[derive(Clone, Copy)]
pub(super) enum Status {
    Done = 0,
    /// Bad input, or a layout with faults.
    Faults = 1,
    /// Some parts did not fit.
    Leftovers = 3,
}

impl Status {
    /// The first of the two that tells of trouble.
    pub fn or(self, other: Self) -> Self {
        match self {
            Self::Done => other,
            trouble => trouble,
        }
    }
}

impl From<Status> for ExitCode {
    fn from(status: Status) -> Self {
        Self::from(status as u8)
    }
}

pub(super) fn say(text: impl Display) {
    note_output(writeln!(stdout(), "{text}"));
}

/// A closed pipe, as after `| head`, is no reason to fail.
pub(super) fn note_output(outcome: io::Result<()>) {
    match outcome.map_err(|failure| failure.kind()) {
        Ok(()) | Err(ErrorKind::BrokenPipe) => {}
        Err(kind) => {
            LOST_OUTPUT.get_or_init(|| kind);
        }
    }
}

/// The status to exit with, which is a failure if anything that was said is lost.
pub(super) fn finish(status: Status) -> Status {
    note_output(stdout().flush());
    match LOST_OUTPUT.get() {
        Some(&kind) => {
            complain(Failure::StandardOutput { kind });
            Status::Faults
        }
        None => status,
    }
}

pub(super) fn complain(failure: Failure) {
    remark(format_args!("error: {failure}"));
}

/// For the operator, and not for a script that reads the output.
pub(super) fn remark(text: impl Display) {
    let _ = writeln!(stderr(), "{text}");
}

pub(super) fn warn(text: impl Display) {
    remark(format_args!("warning: {text}"));
}

pub(super) fn warn_of(findings: &[Finding]) {
    for finding in findings {
        warn(with_flag(finding));
    }
}
