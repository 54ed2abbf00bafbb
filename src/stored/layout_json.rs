//! Layouts as JSON.

use crate::files::text::parse_json;
use crate::import::Source;
use crate::model::{Job, Layout, Placement, Result, Stock};
use serde::Deserialize;
use serde_json::{Map, Value, json};

#[derive(Deserialize)]
struct File {
    placements: Vec<Placement>,
    length: Option<f64>,
    #[serde(default)]
    #[serde(rename = "sheet_sizes")]
    sheet_items: Vec<usize>,
}

/// The layout, and the length that the file states.
pub(crate) fn read(source: &Source, job: &Job) -> Result<(Layout, Option<f64>)> {
    let file: File = parse_json(&source.text(), "a layout with `placements`")
        .map_err(|error| error.within(&source.name))?;
    let layout = Layout {
        placements: file.placements,
        sheet_items: file.sheet_items,
    };
    layout
        .validate(job)
        .map_err(|error| error.within(&source.name))?;
    Ok((layout, file.length))
}

pub(crate) fn write(
    job: &Job,
    layout: &Layout,
    seconds: f64,
    stats: &Map<String, Value>,
) -> Vec<u8> {
    let remaining = layout
        .remaining(job)
        .into_iter()
        .enumerate()
        .filter(|&(_, quantity)| quantity > 0);
    let mut file = json!({
        "length": layout.length(job),
        "density": layout.density(job),
        "seconds": seconds,
        "placements": layout.placements,
        "unplaced": remaining.map(|(part, quantity)| json!({ "part": part, "quantity": quantity })).collect::<Vec<_>>(),
        "stats": stats,
    });
    if matches!(job.stock, Stock::Sheets(_)) {
        file["sheet_sizes"] = (0..layout.sheet_count())
            .map(|sheet| layout.item_of(sheet))
            .collect();
    }
    format!("{file:#}\n").into_bytes()
}
