//! Errors in DXF, SVG and garment files.

use crate::model::words::number;
use std::fmt;

/// Why a drawing cannot be read.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub(crate) enum DrawingError {
    // The text or bytes of a DXF.
    #[error("the file is cut off; get a complete copy")]
    CutOff,
    #[error("the file is cut off in its {section} section; get a complete copy")]
    CutOffInSection { section: String },
    #[error("the file has no ENTITIES section: it is empty or cut off")]
    NoEntities,
    #[error("line {line}: “{word}” is not a DXF group code; the file is damaged")]
    NotAGroupCode { line: usize, word: String },
    #[error("line {line}: “{word}” is not a number")]
    NotANumber { line: usize, word: String },
    #[error("byte {byte}: a number is not finite")]
    NotFinite { byte: usize },

    // Entities and blocks.
    #[error("{place}: a point lacks its x or y")]
    HalfAPoint { place: RecordPlace },
    #[error("{place}: it follows no POLYLINE")]
    StrayVertex { place: RecordPlace },
    #[error("the entities from the {first} on cannot be read: {message}")]
    EntitiesUnreadable { first: RecordPlace, message: String },
    #[error("only {found} of {expected} entities from the {first} on could be read")]
    EntitiesLost {
        first: RecordPlace,
        found: usize,
        expected: usize,
    },
    #[error("more than {limit} entities and vertices")]
    TooManyEntities { limit: usize },
    #[error("block “{block}” inserts itself, or blocks are nested more than {limit} deep")]
    BlocksTooDeep { block: String, limit: usize },
    #[error("more than {limit} segments once blocks are expanded")]
    BlocksTooLarge { limit: usize },

    #[error("the SVG cannot be read: {message}")]
    SvgUnreadable { message: String },

    // Making parts of a drawing.
    #[error("a coordinate on layer {layer} is not a finite number below 10^12")]
    WildCoordinateOnLayer { layer: String },
    #[error("more than {limit} segments")]
    TooManySegments { limit: usize },
    #[error("{count} closed outlines; the limit is {limit}")]
    TooManyOutlines { count: usize, limit: usize },
    #[error("too many outlines lie on top of each other; remove fills and hatching")]
    TooManyOverlaps,
    #[error("{count} different parts; the limit is {limit}")]
    TooManyParts { count: usize, limit: usize },

    // Garments.
    #[error("a coordinate is not a finite number below 10^12")]
    WildCoordinate,
    #[error("its boundary is open by {}; raise the join tolerance", number(*gap))]
    OpenBoundary { gap: f64 },
    #[error("“{text}” is not a quantity")]
    NotAQuantity { text: String },
    #[error("there is no size “{wanted}”; the sizes are {}", known.join(", "))]
    UnknownSize { wanted: String, known: Vec<String> },
    #[error("there is no material “{wanted}”; the materials are {}", known.join(", "))]
    UnknownMaterial { wanted: String, known: Vec<String> },
}

/// A record of a DXF file, as one would look for it.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct RecordPlace {
    pub kind: String,
    pub position: FilePosition,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum FilePosition {
    /// In a text file.
    Line(usize),
    /// In a binary file.
    Byte(usize),
}

impl fmt::Display for RecordPlace {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match self.position {
            FilePosition::Line(line) => write!(formatter, "{} at line {line}", self.kind),
            FilePosition::Byte(byte) => write!(formatter, "{} at byte {byte}", self.kind),
        }
    }
}
