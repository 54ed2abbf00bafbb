//! Errors in a job or a layout, whatever their source.

use crate::model::words::{counted, number};

/// Why a job cannot be nested, or a layout cannot belong to it.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub(crate) enum JobError {
    #[error("there is no part {part}")]
    UnknownPart { part: usize },
    #[error("“{text}” is not a number; write a length such as 12.5, 60in or 1.5m")]
    NotALength { text: String },
    #[error("“{text}” is too large")]
    LengthTooLarge { text: String },
    #[error("“{text}” is not an angle; give a list such as 0,180, or “free”")]
    NotAnAngle { text: String },
    #[error("list between 1 and {limit} allowed angles")]
    AngleCount { limit: usize },
    #[error("an allowed angle is not a number of degrees")]
    AngleOutOfRange,
    #[error("the tilt must be from 0 to {limit} degrees")]
    Tilt { limit: f64 },
    #[error("{count} different parts; the limit is {limit}")]
    TooManyParts { count: usize, limit: usize },
    #[error("the quantities add up to {count}; the limit is {limit}")]
    TooManyCopies { count: usize, limit: usize },
    #[error("the spacing must be zero or a positive number, not {spacing}")]
    Spacing { spacing: f64 },
    #[error("the margin must be zero or a positive number, not {margin}")]
    Margin { margin: f64 },

    #[error("the buffer must be zero or a positive number, not {buffer}")]
    Buffer { buffer: f64 },
    #[error("the shrinkage must be from {least} to {most} percent")]
    Shrinkage { least: f64, most: f64 },
    #[error("it has no straight edge on that side, to be folded on")]
    NoStraightEdge,
    #[error("its two sides are not the same, so it cannot be cut on the fold")]
    NotSymmetric,
    #[error("none of its angles faces forward, as the cloth's direction asks")]
    CannotFaceForward,
    #[error(
        "folded and tubular cloth needs a roll; give its width as it lies, and its length if that is limited"
    )]
    FoldWithoutRoll,
    #[error("a lay must have from 1 to {limit} plies")]
    Plies { limit: usize },
    #[error("no stock is given")]
    NoStock,
    #[error("give between 1 and {limit} sheet sizes and remnants")]
    TooManyStockItems { limit: usize },
    #[error("a roll cannot share a job with other stock")]
    RollAmongSheets,
    #[error("the stock's width must be a positive number, not {width}")]
    StockWidth { width: f64 },
    #[error("the stock's length must be a positive number, not {length}")]
    StockLength { length: f64 },
    #[error("a price must be zero or a positive number, not {price}")]
    Price { price: f64 },
    #[error("a sheet may be at most 1,000 times as long as the stock is wide; use a roll")]
    SheetTooLong,
    #[error("the stock or a defect is too long for its width")]
    OutlineTooLong,
    #[error("a defect is on a sheet that does not exist")]
    DefectOffStock,
    #[error("a margin of {} leaves nothing of the stock's width of {}", number(*.margin), number(*.width))]
    MarginTooWide { margin: f64, width: f64 },
    #[error("a spacing of {} is more than five times the stock's width", number(*.spacing))]
    SpacingTooWide { spacing: f64 },
    #[error("part “{part}” is far wider than the stock: {sizes}")]
    PartTooLarge { part: String, sizes: Sizes },
    #[error("part “{part}” is too thin or small to nest: {sizes}")]
    PartTooSmall { part: String, sizes: Sizes },
    #[error("part “{part}” is drawn too far from the origin")]
    PartTooFar { part: String },

    #[error("more than {limit} placements")]
    TooManyPlacements { limit: usize },
    #[error("there are placements but no stock")]
    PlacementsWithoutStock,
    #[error("placement {placement} is of part {part}, but the job has {}, counted from 0", counted(*.parts, "part"))]
    NoSuchPart {
        placement: usize,
        part: usize,
        parts: usize,
    },
    #[error("placement {placement} is on sheet {sheet}, past the limit of {limit}")]
    SheetPastLimit {
        placement: usize,
        sheet: usize,
        limit: usize,
    },
    #[error("placement {placement} has a position or angle out of range")]
    PlacementOutOfRange { placement: usize },
    #[error("a sheet has a size that the stock does not list")]
    NoSuchStockItem,
    /// The first fault is in words, as its numbers mean nothing without the layout.
    #[error("{first}{}", and_more(*.others))]
    Faults { first: String, others: usize },
}

/// A part's size beside the stock's, where the two are out of all proportion.
#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
#[error("it measures {} across and the stock is {} wide; check the units", number(*.part), number(*.stock))]
pub(crate) struct Sizes {
    pub part: f64,
    pub stock: f64,
}

fn and_more(others: usize) -> String {
    if others == 0 {
        String::new()
    } else {
        format!(" (and {others} more)")
    }
}
