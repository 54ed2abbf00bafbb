//! Errors in order lists and stock lists.

use std::fmt::Write;

/// Of more bad rows than this, the rest are counted.
const MOST_ROWS_NAMED: usize = 200;

#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub(crate) enum ListError {
    // The file.
    #[error("more than {limit} rows; split the list")]
    TooManyRows { limit: usize },
    #[error("more than {limit} cells with something in them; keep only the list in this file")]
    TooManyCells { limit: usize },
    #[error("row {row} has more than {limit} columns; keep only the list in this file")]
    TooManyColumns { row: usize, limit: usize },
    #[error("it unpacks to more than {megabytes} MB; save only the list, or save it as CSV")]
    UnpacksTooLarge { megabytes: u64 },
    /// `reason` is the library's.
    #[error("this is no sound XLSX workbook ({reason}); save it as XLSX or CSV again")]
    NotAWorkbook { reason: String },
    #[error("this is an old or a password-protected workbook; save it as plain XLSX or CSV")]
    OldWorkbook,
    #[error("a quote that opens in row {row} is never closed")]
    OpenQuote { row: usize },
    #[error("there is no worksheet “{wanted}”; it has {}", known.join(", "))]
    NoSuchWorksheet { wanted: String, known: Vec<String> },
    #[error("no header was found; it needs {needs}")]
    NoHeader { needs: &'static str },
    #[error("no column is headed “{heading}”")]
    NoSuchColumn { heading: String },
    #[error("the list has a header, but no rows")]
    NoRows,
    #[error("the file is empty")]
    Empty,
    #[error("it holds the spreadsheet's error {error}")]
    ErrorCell { error: String },
    #[error("{}", listed(rows))]
    BadRows { rows: Vec<BadRow> },
    #[error("the reading was stopped")]
    Stopped,

    // A row.
    #[error("{column} “{text}” is not {expected}")]
    BadCell {
        column: &'static str,
        text: String,
        expected: &'static str,
    },
    #[error(
        "{column} “{text}” may have a decimal mark or a thousands mark; write it with no thousands mark, or with fewer decimals"
    )]
    AmbiguousNumber { column: &'static str, text: String },
    #[error("it has no {column}")]
    Missing { column: &'static str },
    #[error(
        "it has more cells than the header; a comma or semicolon in a cell needs quotes round that cell"
    )]
    TooWide,
    #[error("it has no file, no length and width, and no diameter")]
    NoShape,
    #[error("it has no file, and its area is not that of a rectangle or a disc of its size")]
    NotThatShape,
    #[error("{what} must be {must_be}")]
    BadMeasure {
        what: &'static str,
        must_be: &'static str,
    },
    #[error(
        "the formula ={formula} has no stored value, and cannot be worked out here; open the file in a spreadsheet and save it"
    )]
    Formula { formula: String },
    #[error("there is no file “{name}” in {folder}")]
    NoSuchFile { name: String, folder: String },
    #[error("“{name}” could be {}; give the whole name", found.join(" or "))]
    AmbiguousFile { name: String, found: Vec<String> },
    #[error("“{name}” is a list itself, not a drawing")]
    ListInList { name: String },
    #[error("its file has no part named “{piece}”")]
    NoSuchPiece { piece: String },

    // Materials and stock.
    #[error("there is no material “{wanted}”; there is {}", known.join(", "))]
    NoSuchMaterial { wanted: String, known: Vec<String> },
    #[error("it has several materials: {}", known.join(", "))]
    SeveralMaterials { known: Vec<String> },
    #[error("more than {limit} materials")]
    TooManyMaterials { limit: usize },
    #[error("the list has no stock left of “{material}”")]
    NoStockOf { material: String },
    #[error("the list has stock of several materials; name one for these parts")]
    WhichMaterial,
    #[error("the project's stock is not from a stock list")]
    NotFromList,
    #[error(
        "the list has changed since its stock was taken, so it is left as it is; take the stock from it again"
    )]
    ChangedOutside,
    #[error("these sheets are marked as cut already, so the list is left as it is")]
    AlreadyMarked,
    #[error("the list has changed since it was marked, so it is left as it is")]
    ChangedSinceMarked,
    #[error("the list does not have all the sheets that “{material}” uses")]
    NotEnough { material: String },
    #[error("only a list in CSV can be marked as cut")]
    NotCsv,
    #[error("there is no marking to undo")]
    NothingToUndo,
    #[error("no sheet is used, so there is nothing to take off the list")]
    NothingCut,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct BadRow {
    /// As a spreadsheet numbers it.
    pub number: usize,
    /// In words, as it may be about another file.
    pub cause: String,
}

fn listed(rows: &[BadRow]) -> String {
    let mut text = match rows.len() {
        1 => "1 row cannot be read".to_owned(),
        count => format!("{count} rows cannot be read"),
    };
    for BadRow { number, cause } in rows.iter().take(MOST_ROWS_NAMED) {
        let _ = write!(text, "\n  row {number}: {cause}");
    }
    if let Some(rest @ 1..) = rows.len().checked_sub(MOST_ROWS_NAMED) {
        let _ = write!(text, "\n  and {rest} more");
    }
    text
}
