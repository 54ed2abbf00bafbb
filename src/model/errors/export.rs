//! Errors in making cut files and reports.

use crate::model::words::number;

/// Why a layout cannot be written.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub(crate) enum ExportError {
    #[error("the extension names no format that offcut writes; use .{}", known.join(", ."))]
    UnknownExtension { known: Vec<&'static str> },
    #[error("a .mps file is written by the dots solver")]
    ModelNeedsSolver,
    #[error("a remnant is written as .dxf")]
    RemnantNotDxf,
    #[error("the kerf and the lead-in must be zero or positive numbers")]
    KerfOrLeadInOutOfRange,
    #[error(
        "a kerf of {} would cut into parts that are {} apart; nest again with a spacing of at least the kerf",
        number(*kerf),
        number(*spacing)
    )]
    KerfWiderThanSpacing { kerf: f64, spacing: f64 },
    #[error("it has a hole narrower than the kerf; make that a mark, or lessen the kerf")]
    HoleNarrowerThanKerf,
    #[error("it would take {count} pages, and the limit is {limit}; choose larger paper")]
    TooManyTiles { count: usize, limit: usize },
    #[error("the feed must be a positive number")]
    FeedOutOfRange,
    #[error("the DXF cannot be written: {reason}")]
    DxfRefused { reason: String },
    #[error("only {written} of {wanted} entities could be written")]
    DxfIncomplete { written: usize, wanted: usize },
    /// `reason` is the library's.
    #[error("the PDF cannot be made: {reason}")]
    Pdf { reason: String },
}
