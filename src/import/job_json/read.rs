//! The file as a whole.

use super::id::Places;
use super::items::{self, Item};
use super::solution::{self, Names};
use super::stock::{self, Bin, Strips};
use crate::files::parse_json;
use crate::import::job_sheet::JobSheet;
use crate::import::outcome::Import;
use crate::import::warning::{JobFileWarning, Warning};
use crate::model::errors::job_file::JobFileError;
use crate::model::{Job, Layout, Result, Stock};
use serde::Deserialize;
use serde_json::Value;

#[derive(Deserialize)]
struct File {
    name: Option<String>,
    items: Vec<Item>,
    strip_height: Option<f64>,
    strips: Option<Strips>,
    #[serde(default)]
    bins: Vec<Bin>,
    /// Between items, and to the stock's edge.
    #[serde(default)]
    min_item_separation: f64,
    /// Read apart, so that a fault in it does not cost the job.
    solution: Option<Value>,
}

pub(in crate::import) fn read(text: &str) -> Result<Import> {
    let file: File = parse_json(
        text,
        "a JSON job with `items`, and `strip_height`, `strips` or `bins`",
    )?;
    let mut warnings = Vec::new();
    let sheets = stock::sheets(&file.bins, &file.items, &mut warnings)?;
    let job = Job {
        name: file.name.clone().unwrap_or_default(),
        parts: items::parts(&file.items, &mut warnings)?,
        stock: file.stock(&sheets)?,
        spacing: file.min_item_separation,
        margin: file.min_item_separation,
        ..Job::default()
    };
    job.stock.validate()?;
    let layout = file.layout(&job, &sheets).unwrap_or_else(|cause| {
        warnings.push(JobFileWarning::LayoutUnread { cause });
        None
    });
    Ok(Import {
        job,
        layout: layout.clone().unwrap_or_default(),
        published: Vec::from_iter(layout),
        warnings: warnings
            .into_iter()
            .map(Warning::from)
            .map(Into::into)
            .collect(),
        ..Import::default()
    })
}

impl File {
    fn stock(&self, sheets: &[JobSheet]) -> Result<Stock> {
        match (self.strip_height, &self.strips, sheets) {
            (Some(height), None, []) => Ok(Stock::roll(height)),
            (None, Some(strips), []) => Ok(strips.stock()),
            (None, None, [_, ..]) => Ok(Stock {
                items: sheets.iter().map(|sheet| sheet.item.clone()).collect(),
            }),
            _ => Err(JobFileError::NotOneStock.into()),
        }
    }

    fn layout(&self, job: &Job, sheets: &[JobSheet]) -> Result<Option<Layout>> {
        let Some(solution) = &self.solution else {
            return Ok(None);
        };
        let names = Names {
            items: Places::of(self.items.iter().map(|item| &item.id)),
            bins: Places::of(self.bins.iter().map(|bin| &bin.id)),
            shifts: sheets.iter().map(|sheet| sheet.shift).collect(),
        };
        solution::layout(solution, &names, job).map(Some)
    }
}
