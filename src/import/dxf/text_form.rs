//! Text DXF: a line with a group code, then a line with its value.

use super::codes::{self, ValueKind, value_kind};
use super::gather::Gatherer;
use super::record::Value;
use crate::files::text::{lines, trimmed};
use crate::model::Result;
use crate::model::errors::drawing::{DrawingError, FilePosition};
use crate::model::units::parse_number;

const COMMENT_CODE: &str = "999";
/// After comments, the first section is looked for in so many lines.
const HEAD_LINES: usize = 200;
/// An error quotes so many letters of a line.
const QUOTED: usize = 40;
const BYTE_ORDER_MARK: char = '\u{feff}';

pub(crate) fn is_text(text: &str) -> bool {
    let mut words = lines(text).map(str::trim).filter(|line| !line.is_empty());
    match [words.next(), words.next()] {
        [Some(COMMENT_CODE), Some(_)] => has_early_section(text),
        [Some(code), Some(word)] => {
            code.parse() == Ok(codes::KIND) && word.eq_ignore_ascii_case("SECTION")
        }
        _ => false,
    }
}

fn has_early_section(text: &str) -> bool {
    lines(text)
        .take(HEAD_LINES)
        .any(|line| line.trim() == "SECTION")
}

pub(super) fn read(text: &str, gatherer: &mut Gatherer) -> Result<()> {
    let mut lines = (1..).zip(lines(text.trim_start_matches(BYTE_ORDER_MARK)));
    while !gatherer.is_at_end()
        && let Some((line, word)) = lines.find(|(_, word)| !trimmed(word).is_empty())
    {
        let code = parse_code(word, line)?;
        let Some((line, word)) = lines.next() else {
            break;
        };
        if let Some(value) = parse_value(code, word) {
            gatherer.push(code, value, FilePosition::Line(line))?;
        } else if codes::is_geometric(code) && gatherer.is_in_drawn_record() {
            // On the last line, the true fault is that the file is cut off, which is found later.
            if lines.next().is_some() {
                let word = quoted(word);
                return Err(DrawingError::NotANumber { line, word }.into());
            }
        }
    }
    Ok(())
}

fn parse_code(word: &str, line: usize) -> Result<i32> {
    word.trim().parse().map_err(|_| {
        let word = quoted(word);
        DrawingError::NotAGroupCode { line, word }.into()
    })
}

/// `None` for a value that is not needed, or a number that cannot be read.
fn parse_value(code: i32, word: &str) -> Option<Value> {
    match value_kind(code) {
        ValueKind::Text if (codes::KIND..=codes::VARIABLE).contains(&code) => {
            Some(Value::Text(word.into()))
        }
        ValueKind::Text | ValueKind::Chunk => None,
        ValueKind::Float | ValueKind::Integer { .. } => parse_number(word).map(Value::Number),
    }
}

fn quoted(word: &str) -> String {
    word.trim().chars().take(QUOTED).collect()
}
