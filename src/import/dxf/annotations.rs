//! Points and texts, which are read straight from their records.

use super::codes::{self, ANGLE, TEXT_HEIGHT};
use super::entity::Content;
use super::placement::Plane;
use super::record::Record;
use super::spelling::{unformatted, with_signs};
use crate::geometry::{Pos, Vec2};
use crate::import::warning::Skipped;
use crate::model::{Label, Pen};

const TALLEST_TEXT: f64 = 1e9;
/// How far letters hang below the baseline, as a share of the height.
const DESCENT: f64 = 0.3;

/// How a single line is justified.
const CENTRED: i32 = 1;
const RIGHT: i32 = 2;
const ALIGNED: i32 = 3;
const MIDDLE: i32 = 4;
const FITTED: i32 = 5;
/// The levels at which it hangs on its point, other than the baseline.
const BOTTOM: i32 = 1;
const HALFWAY: i32 = 2;
const TOP: i32 = 3;

pub(super) fn read(record: &Record, plane: &Plane) -> Content {
    let kind = record.kind.as_str();
    match kind {
        "POINT" => point(record),
        _ if is_damaged(record) => Content::Skipped(Skipped::Damaged { kind: kind.into() }),
        "TEXT" | "ATTRIB" => Content::Text(single_line(record).transformed(plane.turn_over)),
        "MTEXT" => Content::Text(paragraph(record, plane)),
        _ => Content::Skipped(Skipped::Unsupported { kind: kind.into() }),
    }
}

/// A garment file gives a notch's depth as the point's z.
fn point(record: &Record) -> Content {
    Content::Point {
        at: record.point(),
        height: record.number_or_zero(codes::Z),
        thickness: record.number_or_zero(codes::THICKNESS),
        degrees: record.number(ANGLE),
    }
}

fn is_damaged(record: &Record) -> bool {
    let distance =
        record.point().to_vec2().hypot() + record.point_in_space(codes::SECOND_X).length();
    !(distance + record.number_or_zero(TEXT_HEIGHT) + record.number_or_zero(ANGLE)).is_finite()
}

/// A text that is not set from the left of its baseline hangs on its second point.
fn single_line(record: &Record) -> Label {
    let text = record.name(codes::TEXT);
    let mut label = label(record, text, record.point(), record.number_or_zero(ANGLE));
    let second = record.point_at(codes::SECOND_X).unwrap_or(label.at);
    if matches!(record.integer(codes::JUSTIFICATION), ALIGNED | FITTED) {
        return stretched_to(label, second);
    }
    let anchor = line_anchor(record);
    if anchor != Vec2::ZERO {
        label.at = second;
    }
    hung_by(label, anchor)
}

/// From the start of the baseline, in shares of the text's width and height.
fn line_anchor(record: &Record) -> Vec2 {
    let level_code = match record.kind.as_str() {
        "ATTRIB" => codes::ATTRIBUTE_LEVEL,
        _ => codes::TEXT_LEVEL,
    };
    let up = match record.integer(level_code) {
        BOTTOM => -DESCENT,
        HALFWAY => 0.5,
        TOP => 1.0,
        _ => 0.0,
    };
    match record.integer(codes::JUSTIFICATION) {
        CENTRED => Vec2::new(0.5, up),
        RIGHT => Vec2::new(1.0, up),
        MIDDLE => Vec2::new(0.5, 0.5),
        _ => Vec2::new(0.0, up),
    }
}

/// It runs towards `end`, and is made small enough to stop there.
fn stretched_to(mut label: Label, end: Pos) -> Label {
    let baseline = end - label.at;
    if baseline != Vec2::ZERO {
        label.degrees = baseline.atan2().to_degrees();
        label.height *= (baseline.hypot() / label.width()).min(1.0);
    }
    label
}

fn paragraph(record: &Record, plane: &Plane) -> Label {
    let chunks = record
        .texts(codes::EARLIER_TEXT)
        .chain(record.texts(codes::TEXT));
    let text = unformatted(&String::from_iter(chunks));
    let at = plane.onto.project(record.point_in_space(codes::X));
    let label = label(record, &text, at, paragraph_angle(record, plane));
    hung_by(label, paragraph_anchor(record))
}

/// In degrees. A direction, if one is given, overrules the angle.
fn paragraph_angle(record: &Record, plane: &Plane) -> f64 {
    if record.number(codes::SECOND_X).is_none() {
        return record.number_or_zero(ANGLE);
    }
    let direction = plane.onto.project(record.point_in_space(codes::SECOND_X));
    direction.to_vec2().atan2().to_degrees()
}

/// Attachment points are numbered from 1 at the top left to 9 at the bottom right, row by row.
fn paragraph_anchor(record: &Record) -> Vec2 {
    let index = record.integer(codes::ATTACHMENT).clamp(1, 9) - 1;
    let column = f64::from(index % 3);
    let row = f64::from(index / 3);
    Vec2::new(column / 2.0, 1.0 - row / 2.0)
}

/// Moves the text so that its `anchor` is where its start was.
fn hung_by(mut label: Label, anchor: Vec2) -> Label {
    let along = Vec2::from_angle(label.degrees.to_radians());
    label.at -= along * anchor.x * label.width() + along.turn_90() * anchor.y * label.height;
    label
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
