//! The parts list as CSV.

use super::figures::{PartFigures, part_figures};
use crate::model::words::decimal;
use crate::model::{Job, Layout};

/// The mark at its start tells spreadsheets that the file is UTF-8.
const HEADER: &str =
    "\u{feff}part,name,quantity,placed,mirrored,length,width,area,cut_length,pierces,unit\r\n";
const PLACES: usize = 4;

pub(super) fn write(job: &Job, layout: &Layout) -> String {
    let unit = if job.metric { "mm" } else { "" };
    let mut text = String::from(HEADER);
    for part in part_figures(job, layout) {
        text += &row(&part, unit);
        text += "\r\n";
    }
    text
}

fn row(part: &PartFigures, unit: &str) -> String {
    let cells = [
        part.index.to_string(),
        quoted(part.name),
        part.quantity.to_string(),
        part.placed.to_string(),
        part.mirrored.to_string(),
        decimal(part.length, PLACES),
        decimal(part.width, PLACES),
        decimal(part.area, PLACES),
        decimal(part.cut_length, PLACES),
        part.pierces.to_string(),
        unit.into(),
    ];
    cells.join(",")
}

/// Within quotes, and never a formula to a spreadsheet.
fn quoted(text: &str) -> String {
    let guard = if looks_like_formula(text) { "'" } else { "" };
    format!("\"{guard}{}\"", text.replace('"', "\"\""))
}

fn looks_like_formula(text: &str) -> bool {
    text.trim_start().starts_with(['=', '+', '-', '@']) || text.starts_with(['\t', '\r'])
}
