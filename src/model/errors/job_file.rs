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
        "the format is not recognised; offcut reads DXF, SVG, ESICUP XML and TXT, JSON jobs, order lists in CSV and XLSX, and its own projects"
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
    #[error(
        "the shape is not one piece, but {count} that share no edge; list each as a part of its own"
    )]
    NotOnePiece { count: usize },
    #[error(
        "a comma in “{text}” may part two angles or be a decimal comma; write 0, 90 for two angles and 22.5 for one"
    )]
    AmbiguousComma { text: String },

    // JSON.
    #[error("a JSON job needs exactly one of `strip_height`, `strips` and `bins`")]
    NotOneStock,
    #[error("the stock must be a whole number, not {stock}")]
    StockNotWhole { stock: f64 },
    #[error("a step of {step} degrees does not divide a whole turn")]
    StepNotDividing { step: f64 },
    #[error("this is no solution as jagua-rs writes one: {reason}")]
    NotASolution { reason: String },
    #[error("there is no {kind} with the id {id}")]
    UnknownId { kind: &'static str, id: String },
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
    #[error(
        "line {line}: <{element}> is not supported; give <enumeration>, <interval> or <reflection>"
    )]
    UnsupportedOrientation { line: u32, element: String },
    #[error("line {line}: the placement is of no known piece")]
    UnknownPiece { line: u32 },
    #[error("line {line}: the placement is on no known board")]
    UnknownBoard { line: u32 },
    #[error("line {line}: mirror=“{found}” is not none, x or y")]
    UnknownMirror { line: u32, found: String },
    #[error("line {line}: the arc's ends, centre and offsetAngle (in degrees) do not agree")]
    ArcAtOdds { line: u32 },
    #[error("the shape is not one piece: a component lies within a hole")]
    ComponentInHole,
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
