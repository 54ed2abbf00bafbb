//! Points and texts, which are read straight from their records.

use super::codes::{self, ANGLE, TEXT_HEIGHT};
use super::entity::Content;
use super::record::Record;
use crate::geometry::{Pos, Vec2};
use crate::import::warning::Skipped;
use crate::model::{Label, Pen};
use std::str::Chars;

const TALLEST_TEXT: f64 = 1e9;
/// How any text spells these signs, in the order in which they are replaced.
const SPELLINGS: [[&str; 2]; 10] = [
    ["%%%", "%"],
    ["%%d", "°"],
    ["%%D", "°"],
    ["%%c", "Ø"],
    ["%%C", "Ø"],
    ["%%p", "±"],
    ["%%P", "±"],
    ["^J", "\n"],
    ["^I", " "],
    ["^ ", "^"],
];

pub(super) fn read(record: &Record) -> Content {
    let kind = record.kind.as_str();
    match kind {
        "POINT" => point(record),
        _ if is_damaged(record) => Content::Skipped(Skipped::Damaged { kind: kind.into() }),
        "TEXT" | "ATTRIB" => Content::Text(single_line(record)),
        "MTEXT" => Content::Text(paragraph(record)),
        _ => Content::Skipped(Skipped::Unsupported { kind: kind.into() }),
    }
}

/// A garment file gives a notch's depth as the point's z.
fn point(record: &Record) -> Content {
    let direction = Vec2::from_angle(record.number_or_zero(ANGLE).to_radians());
    Content::Point {
        at: record.point(),
        depth: direction * record.number_or_zero(codes::Z),
        height: record.number_or_zero(codes::Z),
        thickness: record.number_or_zero(codes::THICKNESS),
        degrees: record.number(ANGLE),
    }
}

fn is_damaged(record: &Record) -> bool {
    let distance = record.point().to_vec2().hypot();
    !(distance + record.number_or_zero(TEXT_HEIGHT) + record.number_or_zero(ANGLE)).is_finite()
}

fn single_line(record: &Record) -> Label {
    let text = record.name(codes::TEXT);
    let in_plane = label(record, text, record.point(), record.number_or_zero(ANGLE));
    in_plane.transformed(record.plane().unwrap_or_default())
}

fn paragraph(record: &Record) -> Label {
    let chunks = record
        .texts(codes::EARLIER_TEXT)
        .chain(record.texts(codes::TEXT));
    let text = unformatted(&String::from_iter(chunks));
    let degrees = paragraph_angle(record);
    let up = Vec2::from_angle(degrees.to_radians()).turn_90();
    let baseline = record.point() - up * height_above_baseline(record);
    label(record, &text, baseline, degrees)
}

/// In degrees. A direction, if one is given, overrules the angle.
fn paragraph_angle(record: &Record) -> f64 {
    match record.number(codes::SECOND_X) {
        Some(x) => record.number_or_zero(codes::SECOND_Y).atan2(x).to_degrees(),
        None => record.number_or_zero(ANGLE),
    }
}

/// Attachment points 1 to 3 are at the top of the text, 4 to 6 at its middle, and 7 to 9 at its foot.
fn height_above_baseline(record: &Record) -> f64 {
    let share = match record.integer(codes::ATTACHMENT) {
        ..=3 => 1.0,
        4..=6 => 0.5,
        7.. => 0.0,
    };
    share * record.number_or_zero(TEXT_HEIGHT)
}

/// Its pen is known only once blocks are expanded.
fn label(record: &Record, text: &str, at: Pos, degrees: f64) -> Label {
    Label {
        text: with_signs(text),
        at,
        height: record.number_or_zero(TEXT_HEIGHT).abs().min(TALLEST_TEXT),
        degrees,
        pen: Pen::on(""),
    }
}

fn with_signs(text: &str) -> String {
    let mut text = text.to_string();
    for [spelling, sign] in SPELLINGS {
        text = text.replace(spelling, sign);
    }
    text
}

/// MTEXT without its formatting codes.
fn unformatted(text: &str) -> String {
    let mut plain = String::new();
    let mut letters = text.chars();
    while let Some(letter) = letters.next() {
        match letter {
            '{' | '}' => {}
            '\\' => plain.push_str(&read_code(&mut letters)),
            _ => plain.push(letter),
        }
    }
    plain
}

/// Reads the code after a backslash, and returns the text that it stands for.
fn read_code(letters: &mut Chars) -> String {
    match letters.next() {
        // Lines under, over and through the text.
        Some('L' | 'l' | 'O' | 'o' | 'K' | 'k') => String::new(),
        // A new paragraph, and a hard space.
        Some('P' | '~') => " ".into(),
        // A stacked fraction.
        Some('S') => read_argument(letters),
        // A font, a height, a colour or the like.
        Some(code) if code.is_ascii_alphabetic() => {
            read_argument(letters);
            String::new()
        }
        escaped => escaped.unwrap_or('\\').into(),
    }
}

fn read_argument(letters: &mut Chars) -> String {
    letters.take_while(|&letter| letter != ';').collect()
}
