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
    #[error("the kerf and the lead-in must be zero or positive numbers, under 1,000,000")]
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
    #[error("the {name} must be from {} to {}", number(*least), number(*most))]
    OutOfRange {
        name: &'static str,
        least: f64,
        most: f64,
    },
    #[error("it is a profile of a newer offcut; this one reads up to version {newest}")]
    NewerProfile { newest: u32 },
    #[error("it is not a machine's profile: {reason}")]
    BadProfile { reason: String },
    #[error("there is no machine “{name}”; use {}, or a profile's .toml file", known.join(", "))]
    UnknownMachine {
        name: String,
        known: Vec<&'static str>,
    },
    #[error("a plotter takes no G-code; write a .plt file")]
    PlotterTakesHpgl,
    #[error(
        "this machine needs the depth of its cut, which is a little more than the material's thickness"
    )]
    NoDepth,
    #[error("a router or a knife needs [heights], with the safe height at which it travels")]
    NoHeights,
    #[error(
        "{cause}; so the first {written} of these files are new, and any others are from an earlier nest"
    )]
    SetIncomplete { cause: String, written: usize },
    #[error("marks must not be deeper than the cut")]
    MarksTooDeep,
    #[error("the machine needs codes that switch its tool: give cut_on and off under [code]")]
    NoToolOn,
    #[error("the tabs must be lower than the cut is deep")]
    TabsTooHigh,
    #[error(
        "the layout takes {} × {}, and the machine's table is {} × {}",
        number(needed[0]), number(needed[1]), number(table[0]), number(table[1])
    )]
    TableTooSmall { needed: [f64; 2], table: [f64; 2] },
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
