//! Errors in reaching a file or decoding its text.

use std::io::ErrorKind;

/// Why a file cannot be read or written at all.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub(crate) enum FileError {
    #[error("no such file; check the name and folder")]
    NotFound,
    #[error("cannot be read: {reason}")]
    Unreadable { reason: String },
    #[error("the file is larger than the limit of {megabytes} MB")]
    TooLarge { megabytes: u64 },
    #[error("cannot be written: its folder does not exist; choose another place")]
    NoFolder,
    #[error("cannot be written: {kind}; choose another place")]
    Unwritable { kind: ErrorKind },
    #[error("elements are nested more than {limit} deep")]
    XmlTooDeep { limit: usize },
    #[error("the XML is cut off or damaged: {reason}")]
    XmlDamaged { reason: String },
    #[error("the file is cut off at line {line}; get a complete copy")]
    JsonCutOff { line: usize },
    #[error("this is not {expected}: {reason}")]
    JsonUnexpected { expected: String, reason: String },
}
