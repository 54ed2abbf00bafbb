//! Has the `dxf` crate read the geometry of records.
//!
//! The crate drops an entity that has a group code it does not know, and spline points that have no z. So it is given
//! a small file of only the codes that it needs, and the entities that come out are counted against those that went in.

use super::codes::{self, SECOND_X, SECOND_Y, SECOND_Z, X, Y, Z};
use super::record::{Record, Value};
use crate::model::errors::drawing::DrawingError;
use crate::model::{Result, require};
use std::fmt::Write;

const OPENING: &str = "0\nSECTION\n2\nENTITIES\n";
const END_OF_POLYLINE: &str = "0\nSEQEND\n";
const CLOSING: &str = "0\nENDSEC\n0\nEOF\n";

/// A drawing with an entity for each record that has geometry, in their order. A vertex goes into its polyline.
pub(super) fn read(records: &[Record]) -> Result<Option<dxf::Drawing>> {
    let text = restate_all(records)?;
    let expected = records.iter().filter(|record| gives_entity(record)).count();
    if expected == 0 {
        return Ok(None);
    }
    let first = records[0].place();
    let drawing = dxf::Drawing::load(&mut text.as_bytes()).map_err(|cause| {
        DrawingError::EntitiesUnreadable {
            first: first.clone(),
            message: cause.to_string(),
        }
    })?;
    let found = drawing.entities().count();
    require!(
        found == expected,
        DrawingError::EntitiesLost {
            first,
            found,
            expected
        }
    );
    Ok(Some(drawing))
}

fn gives_entity(record: &Record) -> bool {
    record.has_geometry() && record.kind != "VERTEX"
}

/// Each polyline is given its end, which some files leave out.
fn restate_all(records: &[Record]) -> Result<String> {
    let mut text = String::from(OPENING);
    let mut in_polyline = false;
    for record in records {
        if record.kind == "VERTEX" {
            require!(
                in_polyline,
                DrawingError::StrayVertex {
                    place: record.place()
                }
            );
        } else {
            if in_polyline {
                text.push_str(END_OF_POLYLINE);
            }
            in_polyline = record.kind == "POLYLINE";
        }
        restate(record, &mut text)?;
    }
    if in_polyline {
        text.push_str(END_OF_POLYLINE);
    }
    Ok(text + CLOSING)
}

fn restate(record: &Record, text: &mut String) -> Result<()> {
    let Some(needed) = codes::geometry_codes(&record.kind) else {
        return Ok(());
    };
    require!(
        has_whole_points(record, needed),
        DrawingError::HalfAPoint {
            place: record.place()
        }
    );
    let _ = write!(text, "0\n{}\n", record.kind);
    let is_spline = record.kind == "SPLINE";
    let mut numbers = numbers(record, needed).peekable();
    while let Some((code, number)) = numbers.next() {
        match code {
            // Each point of a spline is given just one z.
            Y | SECOND_Y if is_spline => {
                let z_code = code + codes::NEXT_AXIS;
                let given = numbers.next_if(|&(next, _)| next == z_code);
                write_number(code, number, text);
                write_number(z_code, given.map_or(0.0, |(_, z)| z), text);
            }
            Z | SECOND_Z if is_spline => {}
            _ => write_number(code, number, text),
        }
    }
    Ok(())
}

/// The record's numbers that have one of the `needed` codes, each after its code.
fn numbers(record: &Record, needed: &[i32]) -> impl Iterator<Item = (i32, f64)> {
    record.pairs.iter().filter_map(|pair| match pair.value {
        Value::Number(number) if needed.contains(&pair.code) => Some((pair.code, number)),
        _ => None,
    })
}

fn write_number(code: i32, number: f64, text: &mut String) {
    // Writing to a string cannot fail.
    let _ = if code >= codes::FLAGS {
        write!(text, "{code}\n{}\n", number as i16)
    } else {
        write!(text, "{code}\n{number:e}\n")
    };
}

fn has_whole_points(record: &Record, needed: &[i32]) -> bool {
    are_paired(record, needed, [X, Y]) && are_paired(record, needed, [SECOND_X, SECOND_Y])
}

/// Whether each x has a y. In a list of points, it must also come before the next x.
fn are_paired(record: &Record, needed: &[i32], [x, y]: [i32; 2]) -> bool {
    let is_list = matches!(record.kind.as_str(), "LWPOLYLINE" | "SPLINE");
    let mut unpaired = 0;
    for (code, _) in numbers(record, needed) {
        unpaired += i32::from(code == x) - i32::from(code == y);
        if is_list && !(0..=1).contains(&unpaired) {
            return false;
        }
    }
    unpaired == 0
}
