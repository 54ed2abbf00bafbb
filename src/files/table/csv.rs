//! Separated text, as spreadsheets save it.

use super::cells::{Cell, MAX_CELLS, MAX_COLUMNS, MAX_ROWS, Row, Worksheet};
use crate::files::text;
use crate::model::errors::list::ListError;
use crate::model::{Result, require};
use ::csv::{QuoteStyle, ReaderBuilder, Terminator, WriterBuilder};
use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use std::borrow::Cow;

const SEPARATORS: [u8; 4] = *b",;\t|";
/// The code page and the separators are judged by so many bytes.
const SAMPLE_BYTES: usize = 1 << 16;
/// Tells spreadsheets that the file is UTF-8.
const BYTE_ORDER_MARK: &str = "\u{feff}";
/// Put before a text that a spreadsheet would otherwise take for a formula.
const GUARD: char = '\'';

pub(super) fn read(bytes: &[u8]) -> Result<Vec<Worksheet>> {
    let text = decode(bytes);
    let text = text.trim_start_matches(BYTE_ORDER_MARK);
    let text = text.trim_end_matches(['\0', '\u{1a}']);
    let mut readings = Vec::new();
    for separator in likely_separators(text) {
        match rows(text, separator) {
            Ok(rows) => readings.push(Worksheet {
                name: String::new(),
                separator: Some(separator),
                rows,
            }),
            Err(error) if readings.is_empty() => return Err(error),
            Err(_) => {}
        }
    }
    Ok(readings)
}

/// A list that is not Unicode may be in any country's code page.
fn decode(bytes: &[u8]) -> Cow<'_, str> {
    if text::marked_encoding(bytes).is_some() || str::from_utf8(bytes).is_ok() {
        return text::decode(bytes);
    }
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    let sample = &bytes[..bytes.len().min(SAMPLE_BYTES)];
    detector.feed(sample, sample.len() == bytes.len());
    let (text, ..) = detector.guess(None, Utf8Detection::Deny).decode(bytes);
    text
}

/// The most frequent first. A list of one column has none, and gets the comma.
fn likely_separators(text: &str) -> Vec<u8> {
    let sample = &text.as_bytes()[..text.len().min(SAMPLE_BYTES)];
    let count = |separator: u8| sample.iter().filter(|&&byte| byte == separator).count();
    let mut separators = SEPARATORS.to_vec();
    separators.sort_by_key(|&separator| std::cmp::Reverse(count(separator)));
    let present = separators.iter().filter(|&&it| count(it) > 0).count();
    separators.truncate(present.max(1));
    separators
}

fn rows(text: &str, separator: u8) -> Result<Vec<Row>> {
    // The library passes over empty lines, but a spreadsheet numbers them. So each line gets a last, empty cell.
    let ending = format!("{}\n", char::from(separator));
    let mut marked = String::new();
    for line in text::lines(text) {
        marked += &without_space_before_quotes(line, separator);
        marked += &ending;
    }
    let mut reader = ReaderBuilder::new()
        .has_headers(false)
        .flexible(true)
        .delimiter(separator)
        .from_reader(marked.as_bytes());
    let mut rows = Vec::new();
    let mut cell_count = 0;
    for (index, record) in reader.records().flatten().enumerate() {
        let number = index + 1;
        // Unless a quote has swallowed it.
        let has_last_cell = record.iter().next_back() == Some("");
        require!(has_last_cell, ListError::OpenQuote { row: number });
        let cell = |text: &str| Cell::Text(unguarded(&text.replace(&ending, "\n")).into());
        let mut beyond = record.iter().skip(MAX_COLUMNS);
        require!(
            beyond.all(|text| cell(text).is_empty()),
            ListError::TooManyColumns {
                row: number,
                limit: MAX_COLUMNS
            }
        );
        let cells = record.iter().take((record.len() - 1).min(MAX_COLUMNS));
        let row = Row {
            number,
            cells: cells.map(cell).collect(),
        };
        if !row.is_empty() {
            cell_count += row.cells.len();
            rows.push(row);
        }
        require!(
            rows.len() <= MAX_ROWS,
            ListError::TooManyRows { limit: MAX_ROWS }
        );
        require!(
            cell_count <= MAX_CELLS,
            ListError::TooManyCells { limit: MAX_CELLS }
        );
    }
    Ok(rows)
}

/// People type `a, "b, c"`, in which the quotes would be no quotes to the library.
fn without_space_before_quotes(line: &str, separator: u8) -> Cow<'_, str> {
    if !line.contains(" \"") {
        return line.into();
    }
    let mut tidy = String::new();
    let mut is_quoted = false;
    for letter in line.chars() {
        if letter == '"' {
            let before = tidy.trim_end_matches(' ');
            if !is_quoted && (before.is_empty() || before.ends_with(char::from(separator))) {
                tidy.truncate(before.len());
            }
            is_quoted = !is_quoted;
        }
        tidy.push(letter);
    }
    tidy.into()
}

fn looks_like_formula(text: &str) -> bool {
    let text = text.trim_start_matches(GUARD);
    text.trim_start().starts_with(['=', '+', '-', '@']) || text.starts_with(['\t', '\r'])
}

/// Never a formula to a spreadsheet. Reading takes the guard off again.
pub(crate) fn guarded(text: &str) -> Cow<'_, str> {
    if looks_like_formula(text) {
        format!("{GUARD}{text}").into()
    } else {
        text.into()
    }
}

fn unguarded(text: &str) -> &str {
    let rest = text.strip_prefix(GUARD);
    rest.filter(|rest| looks_like_formula(rest)).unwrap_or(text)
}

pub(crate) fn write(rows: &[Row], separator: u8) -> Vec<u8> {
    let mut writer = WriterBuilder::new()
        .flexible(true)
        .delimiter(separator)
        .terminator(Terminator::CRLF)
        .quote_style(QuoteStyle::Necessary)
        .from_writer(BYTE_ORDER_MARK.as_bytes().to_vec());
    for row in rows {
        let texts = row
            .cells
            .iter()
            .map(|cell| guarded(&cell.text()).into_owned());
        writer.write_record(texts).expect("memory takes any record");
    }
    writer.into_inner().expect("memory takes any record")
}
