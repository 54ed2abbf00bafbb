//! A message on its way to the operator.

use super::command::Command;
use super::remark::Severity;
use super::runs::Scope;
use std::time::Instant;

/// An error or a remark, as it is shown.
pub(crate) struct Notice {
    pub text: String,
    pub severity: Severity,
    pub since: Instant,
    pub fix: Option<Fix>,
}

/// A button's name, and what it does.
#[derive(Clone)]
pub(crate) struct Fix {
    pub name: &'static str,
    pub repair: Repair,
}

#[derive(Clone)]
pub(crate) enum Repair {
    Send(Box<Command>),
    Run(Scope),
    Stop,
    UndoMarking,
}

impl Notice {
    pub fn is_error(&self) -> bool {
        self.severity != Severity::Info
    }
}

impl Notice {
    /// Errors are worded to follow a file's name, in lower case.
    pub fn sentence(&self) -> String {
        if starts_with_plain_word(&self.text) {
            self.text[..1].to_uppercase() + &self.text[1..]
        } else {
            self.text.clone()
        }
    }
}

/// Unlike a file's name, which must keep its case.
fn starts_with_plain_word(text: &str) -> bool {
    let word = text.split(' ').next().unwrap_or_default();
    !word.is_empty() && word.chars().all(|letter| letter.is_ascii_lowercase())
}
