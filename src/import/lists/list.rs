//! A worksheet with its header, and its cells by what they stand for.

use super::header::{Choices, Header, unit_named};
use super::numbers::{Figure, Reading, figure};
use crate::files::table::{self, Cell, Row, Worksheet};
use crate::files::text::one_line;
use crate::model::columns::Field;
use crate::model::errors::list::ListError;
use crate::model::{Result, Unit, number, require};
use std::ops::RangeInclusive;
use unicode_normalization::char::decompose_compatible;

const TOTALS: [&str; 9] = [
    "total",
    "totals",
    "subtotal",
    "grandtotal",
    "sum",
    "summe",
    "gesamt",
    "итого",
    "合计",
];
const COUNTING_WORDS: [&str; 11] = [
    "", "x", "×", "pc", "pcs", "piece", "pieces", "ea", "off", "stk", "sheets",
];
const NUMERIC: [Field; 10] = [
    Field::Quantity,
    Field::Thickness,
    Field::Length,
    Field::Width,
    Field::Diameter,
    Field::Hole,
    Field::Radius,
    Field::Area,
    Field::Price,
    Field::Spacing,
];
/// Cells that are written for "nothing".
const DASHES: [&str; 4] = ["-", "–", "—", "n/a"];
const SPREADSHEET_ERRORS: [&str; 9] = [
    "#DIV/0!", "#N/A", "#NAME?", "#NULL!", "#NUM!", "#REF!", "#VALUE!", "#SPILL!", "#CALC!",
];
/// As East Asian keyboards type digits and signs.
const FULL_WIDTH: RangeInclusive<char> = '！'..='～';
const LARGEST: f64 = 1e12;

#[derive(Clone, Debug)]
pub(crate) struct List {
    pub sheet: Worksheet,
    pub header: Header,
    /// Of a workbook: every worksheet that has something in it.
    pub worksheets: Vec<String>,
    /// What a length means where neither its cell nor its column says.
    unit: Unit,
    /// By column, from a row under the header that has only units.
    units_row: Option<Vec<Option<Unit>>>,
    decimal_mark: Option<char>,
}

/// How to find a list in a file.
pub(super) struct Search<'a> {
    pub fields: &'a [Field],
    pub choices: &'a Choices,
    pub worksheet: Option<&'a str>,
    /// A worksheet whose name has this word wins over others that are lists too.
    pub hint: &'a str,
    pub unit: Option<Unit>,
}

impl List {
    pub(super) fn find(bytes: &[u8], search: &Search) -> Result<Self> {
        let mut sheets = table::read(bytes)?;
        sheets.retain(|sheet| !sheet.rows.is_empty());
        let names = sheets.iter().map(|sheet| sheet.name.clone());
        let worksheets: Vec<String> = names.filter(|name| !name.is_empty()).collect();
        if let Some(wanted) = search.worksheet.filter(|_| !worksheets.is_empty()) {
            sheets.retain(|sheet| sheet.name.to_lowercase() == wanted.to_lowercase());
            let known = worksheets.clone();
            let wanted = wanted.into();
            require!(
                !sheets.is_empty(),
                ListError::NoSuchWorksheet { wanted, known }
            );
        }
        let with_header =
            |sheet| Some((Header::find(&sheet, search.fields, search.choices)?, sheet));
        let merit = |(header, sheet): &(Header, Worksheet)| {
            let is_meant =
                header.columns.len() > 1 && sheet.name.to_lowercase().contains(search.hint);
            std::cmp::Reverse((is_meant, header.rank()))
        };
        let best = sheets.into_iter().filter_map(with_header).min_by_key(merit);
        let (header, sheet) = best.ok_or(ListError::Empty)?;
        header.require_chosen(search.choices)?;
        let mut list = Self {
            sheet,
            header,
            worksheets,
            unit: search.unit.unwrap_or_default(),
            units_row: None,
            decimal_mark: None,
        };
        list.take_units_row();
        list.decimal_mark = list.find_decimal_mark();
        Ok(list)
    }

    fn take_units_row(&mut self) {
        let Some(row) = self.sheet.rows.get(self.header.row + 1) else {
            return;
        };
        let bare = |cell: &Cell| {
            cell.text()
                .trim_matches(['(', ')', '[', ']'])
                .to_lowercase()
        };
        let words: Vec<String> = row.cells.iter().map(bare).collect();
        let is_unit = |word: &String| {
            let word = word.as_str();
            unit_named(word).is_some() || COUNTING_WORDS.contains(&word) || DASHES.contains(&word)
        };
        if words.iter().all(is_unit) {
            self.units_row = Some(words.iter().map(|word| unit_named(word)).collect());
        }
    }

    /// The one that a field's heading gives, or the row of units under it.
    fn unit_of_column(&self, field: Field) -> Option<Unit> {
        let column = *self.header.columns.get(&field)?;
        let below = self
            .units_row
            .as_ref()
            .and_then(|units| *units.get(column)?);
        self.header.unit_of(field).or(below)
    }

    /// The one that all its plain cases agree on. With none, a list that commas part has points.
    fn find_decimal_mark(&self) -> Option<char> {
        let mut marks = Vec::new();
        for entry in self.entries() {
            for field in NUMERIC {
                if let Some(Cell::Text(text)) = entry.cell(field)
                    && let Some(Reading::Marked(_, mark)) = figure(text).map(|it| it.reading)
                {
                    marks.push(mark);
                }
            }
        }
        marks.dedup();
        match marks[..] {
            [] => (self.sheet.separator == Some(b',')).then_some('.'),
            [only] => Some(only),
            _ => None,
        }
    }

    /// The rows under the header, but for those that repeat it.
    pub fn entries(&self) -> impl Iterator<Item = Entry<'_>> {
        let header = &self.sheet.rows[self.header.row];
        let first = self.header.row + 1 + usize::from(self.units_row.is_some());
        let rows = self.sheet.rows.iter().enumerate().skip(first);
        let rows = rows.filter(|(_, row)| row.cells != header.cells);
        rows.map(|(place, row)| Entry {
            list: self,
            row,
            place,
        })
    }
}

fn narrowed(text: &str) -> String {
    let mut narrow = String::new();
    for letter in text.chars() {
        if FULL_WIDTH.contains(&letter) {
            decompose_compatible(letter, |plain| narrow.push(plain));
        } else {
            narrow.push(letter);
        }
    }
    narrow
}

#[derive(Clone, Copy)]
pub(crate) struct Entry<'a> {
    list: &'a List,
    pub row: &'a Row,
    /// Among the worksheet's rows.
    pub place: usize,
}

impl Entry<'_> {
    /// `None` if it is empty, or the list has no such column.
    fn cell(&self, field: Field) -> Option<&Cell> {
        let cell = self.row.cells.get(*self.list.header.columns.get(&field)?)?;
        Some(cell)
            .filter(|cell| !cell.is_empty() && !DASHES.contains(&&*cell.text().to_lowercase()))
    }

    pub fn has_column(&self, field: Field) -> bool {
        self.list.header.has(field)
    }

    pub fn first_text(&self) -> String {
        let first = self.row.cells.iter().find(|cell| !cell.is_empty());
        first.map(|cell| one_line(&cell.text())).unwrap_or_default()
    }

    pub fn has(&self, field: Field) -> bool {
        self.cell(field).is_some()
    }

    pub fn text(&self, field: Field) -> Result<Option<String>> {
        match self.cell(field) {
            Some(Cell::Formula(formula)) => {
                let formula = formula.clone();
                Err(ListError::Formula { formula }.into())
            }
            Some(cell) if SPREADSHEET_ERRORS.contains(&&*cell.text()) => {
                let error = cell.text().into();
                Err(ListError::ErrorCell { error }.into())
            }
            cell => Ok(cell.map(|cell| one_line(&cell.text()))),
        }
    }

    /// Whether its first word is one such as "Total".
    pub fn is_total(&self) -> bool {
        let mut texts = self.row.cells.iter().map(|cell| cell.text().to_lowercase());
        let text = texts
            .find(|text| text.contains(char::is_alphabetic))
            .unwrap_or_default();
        let letters: String = text.chars().filter(|it| it.is_alphanumeric()).collect();
        TOTALS.contains(&letters.as_str())
            || (text.starts_with("total ") && !self.has(Field::Width))
    }

    /// Whether it is one text by itself, as a note or a footer is.
    pub fn is_note(&self) -> bool {
        let filled = self.row.cells.iter().filter(|cell| !cell.is_empty());
        self.list.header.columns.len() > 1 && filled.count() == 1 && !self.has(Field::Quantity)
    }

    /// An unquoted separator in a cell shifts all the cells after it.
    pub fn require_aligned(&self) -> Result<()> {
        let mut beyond = self.row.cells.iter().skip(self.list.header.headings.len());
        let is_text = self.list.sheet.separator.is_some();
        require!(!is_text || beyond.all(Cell::is_empty), ListError::TooWide);
        Ok(())
    }

    pub fn bad(&self, field: Field, expected: &'static str) -> ListError {
        ListError::BadCell {
            column: field.name(),
            text: self
                .cell(field)
                .map(|it| it.text().into())
                .unwrap_or_default(),
            expected,
        }
    }

    /// `scale` gives the factor that the words round the number stand for, or refuses them.
    fn number(
        &self,
        field: Field,
        expected: &'static str,
        scale: impl Fn(&str, &str) -> Option<f64>,
    ) -> Result<Option<f64>> {
        let Some(text) = self.text(field)?.as_deref().map(narrowed) else {
            return Ok(None);
        };
        let found = match self.cell(field) {
            Some(&Cell::Number(value)) => Some(Figure {
                before: "",
                reading: Reading::Plain(value),
                after: "",
            }),
            _ => figure(&text),
        };
        let found = found.ok_or_else(|| self.bad(field, expected))?;
        let factor = scale(found.before, found.after).ok_or_else(|| self.bad(field, expected))?;
        let column = field.name();
        let ambiguous = || ListError::AmbiguousNumber {
            column,
            text: text.clone(),
        };
        let value = found
            .reading
            .value(self.list.decimal_mark)
            .ok_or_else(ambiguous)?;
        require!(value.abs() < LARGEST, self.bad(field, expected));
        Ok(Some(value * factor))
    }

    /// Any number, with any words round it.
    pub fn amount(&self, field: Field) -> Result<Option<f64>> {
        // Brackets make a loss, and the others an error in some language.
        let is_odd = |before: &str| before.contains(['(', '#', ':']);
        self.number(field, "a number", |before, _| {
            (!is_odd(before)).then_some(1.0)
        })
    }

    pub fn whole(&self, field: Field) -> Result<Option<i64>> {
        const EXPECTED: &str = "a whole number";
        let counts =
            |words: &str| COUNTING_WORDS.contains(&words.to_lowercase().trim_end_matches('.'));
        let value = self.number(field, EXPECTED, |before, after| {
            (counts(before) && counts(after)).then_some(1.0)
        })?;
        let is_whole = value.is_none_or(|value| (value - value.round()).abs() < 1e-9);
        require!(is_whole, self.bad(field, EXPECTED));
        Ok(value.map(|value| value.round() as i64))
    }

    pub fn count(&self, field: Field) -> Result<Option<usize>> {
        let count = self.whole(field)?.map(usize::try_from).transpose();
        Ok(count.map_err(|_| self.bad(field, "0 or more"))?)
    }

    /// In millimetres.
    pub fn length(&self, field: Field) -> Result<Option<f64>> {
        let bare = self.unit_of(field).millimetres();
        let scale = |before: &str, after: &str| match after {
            _ if !["", "Ø", "ø", "⌀", "R"].contains(&before) => None,
            "" => Some(bare),
            symbol => unit_named(symbol).map(Unit::millimetres),
        };
        self.number(field, "a length", scale)
    }

    /// A unit column that says "pcs" is about the quantity.
    pub fn stated_unit(&self) -> Option<Unit> {
        unit_named(&self.cell(Field::Unit)?.text())
    }

    fn unit_of(&self, field: Field) -> Unit {
        let stated = self.list.unit_of_column(field).or(self.stated_unit());
        stated.unwrap_or(self.list.unit)
    }

    /// With its thickness: "Steel 2 mm". A gauge or a fraction stays as it is written.
    pub fn material(&self) -> Result<String> {
        let name = self.text(Field::Material)?.unwrap_or_default();
        let written = self.text(Field::Thickness)?.unwrap_or_default();
        let heading = self
            .list
            .header
            .heading_of(Field::Thickness)
            .unwrap_or_default();
        let thickness = match self.length(Field::Thickness) {
            Ok(Some(_)) if heading.to_lowercase().contains("gauge") => format!("{written} gauge"),
            Ok(Some(millimetres)) => format!("{} mm", number(millimetres)),
            _ => written,
        };
        let words = name.split_whitespace().chain(thickness.split_whitespace());
        Ok(words.collect::<Vec<_>>().join(" "))
    }
}
