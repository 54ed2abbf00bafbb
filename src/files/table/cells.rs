//! What a spreadsheet holds.

use std::borrow::Cow;

pub(super) const MAX_ROWS: usize = 20_000;
pub(super) const MAX_CELLS: usize = 1_000_000;
/// Only empty cells may lie further to the right.
pub(super) const MAX_COLUMNS: usize = 256;

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Cell {
    Text(String),
    /// Only a workbook knows a number from its text.
    Number(f64),
    /// A formula with no stored value that could not be worked out.
    Formula(String),
}

impl Cell {
    pub const EMPTY: Self = Self::Text(String::new());

    pub fn text(&self) -> Cow<'_, str> {
        match self {
            Self::Text(text) => text.trim_matches(is_blank).into(),
            Self::Number(number) => number.to_string().into(),
            Self::Formula(formula) => format!("={formula}").into(),
        }
    }

    pub fn is_empty(&self) -> bool {
        self.text().is_empty()
    }
}

fn is_blank(letter: char) -> bool {
    letter.is_whitespace() || matches!(letter, '\u{200b}' | '\u{feff}')
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Row {
    /// As a spreadsheet shows it, from 1.
    pub number: usize,
    pub cells: Vec<Cell>,
}

impl Row {
    pub fn is_empty(&self) -> bool {
        self.cells.iter().all(Cell::is_empty)
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Worksheet {
    /// Empty for a text.
    pub name: String,
    /// `None` for a workbook.
    pub separator: Option<u8>,
    /// Those that are not empty.
    pub rows: Vec<Row>,
}
