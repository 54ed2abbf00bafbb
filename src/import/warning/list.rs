//! What there is to say of an order list.

use std::fmt;

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum ListWarning {
    OtherWorksheets {
        taken: String,
        names: Vec<String>,
    },
    UnusedColumns {
        headings: Vec<String>,
    },
    NoQuantities,
    /// A totals row or a note.
    NoPart {
        row: usize,
        text: String,
    },
    NoneWanted {
        row: usize,
    },
    WholeDrawing {
        row: usize,
        copies: usize,
    },
    OtherArea {
        row: usize,
    },
}

impl std::error::Error for ListWarning {}

impl fmt::Display for ListWarning {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::OtherWorksheets { taken, names } => {
                write!(
                    out,
                    "worksheet “{taken}” was read, and not “{}”",
                    names.join("”, “")
                )
            }
            Self::UnusedColumns { headings } => {
                write!(
                    out,
                    "columns that were not used: “{}”",
                    headings.join("”, “")
                )
            }
            Self::NoQuantities => out.write_str("no column gives quantities, so each row is one"),
            Self::NoPart { row, text } => {
                write!(
                    out,
                    "row {row} (“{text}”) was taken for a total or a note, and not for a part"
                )
            }
            Self::NoneWanted { row } => write!(out, "row {row} has a quantity of 0"),
            Self::WholeDrawing { row, copies } => write!(
                out,
                "row {row}: its file has {copies} parts, and the quantity counts all of them as one"
            ),
            Self::OtherArea { row } => write!(
                out,
                "row {row}: its drawing no longer has the area that the row states"
            ),
        }
    }
}
