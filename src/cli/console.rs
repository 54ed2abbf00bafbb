//! What the program prints, and the status that it ends with.

use super::alternatives::with_flag;
use crate::import::warning::Finding;
use std::fmt::Display;
use std::io::{Write, stderr, stdout};
use std::process::ExitCode;

/// Wrong usage is 2, which clap reports itself.
#[derive(Clone, Copy)]
pub(super) enum Status {
    Done = 0,
    /// Bad input, or a layout with faults.
    Faults = 1,
    /// Some parts did not fit.
    Leftovers = 3,
}

impl From<Status> for ExitCode {
    fn from(status: Status) -> Self {
        Self::from(status as u8)
    }
}

/// A closed pipe, as after `| head`, is no reason to fail.
pub(super) fn say(text: impl Display) {
    let _ = writeln!(stdout(), "{text}");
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
