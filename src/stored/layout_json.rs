//! Layouts as JSON.

use super::common::{self, Placement};
use super::convert::each;
use crate::files::parse_json;
use crate::model::{Job, Layout, Result, Sheet, Sheets, Summary, Wardrobe};
use serde::Deserialize;
use serde_json::{Map, Value, json};

#[derive(Deserialize)]
struct File {
    placements: Vec<Placement>,
    length: Option<f64>,
    #[serde(default)]
    sheet_sizes: Vec<usize>,
}

pub(crate) struct LayoutFile {
    pub layout: Layout,
    /// As the file states it.
    pub length: Option<f64>,
}

pub(crate) fn decode(text: &str, job: &Job) -> Result<LayoutFile> {
    let file: File = parse_json(text, "a layout with `placements`")?;
    let layout = Layout::from(common::Layout {
        placements: file.placements,
        sheet_sizes: file.sheet_sizes,
    });
    layout.validate(job)?;
    Ok(LayoutFile {
        layout,
        length: file.length,
    })
}

/// `seconds` and `stats` are the solver's.
pub(crate) fn write(
    job: &Job,
    layout: &Layout,
    seconds: f64,
    stats: &Map<String, Value>,
) -> Vec<u8> {
    let placements: Vec<Placement> = each(&layout.placements);
    let mut file = json!({
        "length": layout.length(job),
        "density": layout.density(job),
        "cost": layout.price(job),
        "seconds": seconds,
        "sheets": sheets(job, layout),
        "placements": placements,
        "unplaced": by_part(layout.remaining(job)),
        "stats": stats,
    });
    if job.stock.has_sheets() {
        let sheets = 0..layout.sheet_count();
        file["sheet_sizes"] = sheets.map(|sheet| layout.item_of(sheet)).collect();
    }
    if job.has_garments() {
        file["garments"] = garments(job).into();
        file["length_per_garment"] = Summary::of(job, layout).length_per_garment.into();
    }
    if job.cloth.fabric.is_doubled() {
        file["surplus"] = by_part(layout.surplus(job)).into();
    }
    if job.cloth.layers.is_some() {
        file["plies"] = job.cloth.plies().into();
    }
    format!("{file:#}\n").into_bytes()
}

fn sheets(job: &Job, layout: &Layout) -> Vec<Value> {
    let figures =
        |sheet: &Sheet| json!({ "density": sheet.density(job, layout), "same_as": sheet.same_as });
    Sheets::of(job, layout).all.iter().map(figures).collect()
}

fn garments(job: &Job) -> Vec<Value> {
    let mut garments = Vec::new();
    for run in Wardrobe::of(job).runs {
        garments.extend(run.garments.map(|_| json!({ "size": run.size })));
    }
    garments
}

/// The parts of which there are any.
fn by_part(quantities: Vec<usize>) -> Vec<Value> {
    let mut entries = Vec::new();
    for (part, quantity) in quantities.into_iter().enumerate() {
        if quantity > 0 {
            entries.push(json!({ "part": part, "quantity": quantity }));
        }
    }
    entries
}
