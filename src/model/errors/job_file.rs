//! Errors in job files, and in choosing how to read a file.

/// Why a job file cannot be read.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub(crate) enum JobFileError {
    // Any file.
    #[error("no file was given")]
    NoFile,
    #[error("the file is empty")]
    Empty,
    #[error("this is a DWG file; save it as DXF first")]
    Dwg,
    #[error("this XML is neither an ESICUP job nor SVG: it starts with <{root}>")]
    UnknownXml { root: String },
    #[error(
        "the format is not recognised; offcut reads DXF, SVG, ESICUP XML and TXT, JSON jobs and its own projects"
    )]
    UnknownFormat,
    #[error("the join tolerance must be zero or a positive number")]
    JoinOutOfRange,
    #[error("no part with a closed outline was found{}", indented(warnings))]
    NoParts { warnings: Vec<String> },
    #[error("it has no outline")]
    NoStockOutline,
    #[error("{count} different parts; the limit is {limit}")]
    TooManyParts { count: usize, limit: usize },
    #[error("more than {limit} different parts")]
    PartsPastLimit { limit: usize },

    // JSON.
    #[error("a rectangle's sides must be positive")]
    EmptyRectangle,
    #[error("the demand must be a whole number, not {demand}")]
    DemandNotWhole { demand: f64 },

    // Plain text.
    #[error("the file is cut off: {expected} is missing")]
    CutOff { expected: &'static str },
    #[error("line {line}: expected {expected}, but found “{found}”")]
    WordNotANumber {
        line: usize,
        expected: &'static str,
        found: String,
    },
    #[error("line {line}: {expected} must be a whole number, not {found}")]
    CountNotWhole {
        line: usize,
        expected: &'static str,
        found: f64,
    },
    #[error("line {line}: expected {heading}; check the number of vertices above")]
    HeadingMissing { line: usize, heading: &'static str },
    #[error("line {line}: more follows the {announced} pieces that the first line announces")]
    MoreThanAnnounced { line: usize, announced: usize },

    // ESICUP XML.
    #[error("line {line}: <{element}> has no {attribute}")]
    AttributeMissing {
        line: u32,
        element: String,
        attribute: &'static str,
    },
    #[error("line {line}: {attribute}=“{found}” is not a number")]
    AttributeNotANumber {
        line: u32,
        attribute: &'static str,
        found: String,
    },
    #[error("line {line}: there is no polygon “{id}”")]
    UnknownPolygon { line: u32, id: String },
    #[error("line {line}: the piece has more than 1,000 components")]
    TooManyComponents { line: u32 },
    #[error("line {line}: the quantity must be a whole number")]
    QuantityNotWhole { line: u32 },
    #[error("line {line}: <{element}> is not supported; list the angles with <enumeration>")]
    UnsupportedOrientation { line: u32, element: String },
    #[error("line {line}: the placement is of no known piece")]
    UnknownPiece { line: u32 },
    #[error("line {line}: mirrored placements are not supported")]
    MirroredPlacement { line: u32 },
}

/// Each on a line of its own.
fn indented(lines: &[String]) -> String {
    let mut text = String::new();
    for line in lines {
        text += "\n  ";
        text += line;
    }
    text
}
