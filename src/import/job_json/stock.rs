//! Bins, and strips of a greatest length, as sheets.

use super::items::Item;
use super::outline::Outline;
use crate::import::count::is_count;
use crate::import::job_sheet::JobSheet;
use crate::import::warning::JobFileWarning;
use crate::model::errors::job_file::JobFileError;
use crate::model::{Drawing, Result, Roll, SheetSize, Stock, require};
use serde::Deserialize;
use serde_json::Value;

/// Strips that may be more times longer than wide are too long for sheets.
const LONGEST_SHEET: f64 = 1000.0;

#[derive(Deserialize)]
pub(super) struct Strips {
    height: f64,
    max_width: f64,
}

#[derive(Deserialize)]
pub(super) struct Bin {
    pub id: Option<Value>,
    shape: Outline,
    stock: Option<f64>,
    cost: Option<f64>,
    #[serde(default)]
    zones: Vec<Zone>,
}

#[derive(Deserialize)]
struct Zone {
    quality: f64,
    shape: Outline,
}

impl Strips {
    /// As many sheets as are needed.
    pub fn stock(&self) -> Stock {
        let width = self.height;
        let length = self.max_width;
        if length > LONGEST_SHEET * width {
            let max_length = Some(length);
            return Roll { width, max_length }.into();
        }
        Stock::sheets([SheetSize {
            length,
            width,
            count: None,
        }])
    }
}

/// A defect bars every part, so a zone is one unless every item may lie on it.
pub(super) fn sheets(
    bins: &[Bin],
    items: &[Item],
    warnings: &mut Vec<JobFileWarning>,
) -> Result<Vec<JobSheet>> {
    let needs = items
        .iter()
        .map(|item| item.min_quality.unwrap_or(f64::INFINITY));
    let least_need = needs.clone().fold(f64::INFINITY, f64::min);
    let greatest_need = needs.fold(0.0, f64::max);
    let zones = bins.iter().flat_map(|bin| &bin.zones);
    let count = zones
        .filter(|zone| (least_need..greatest_need).contains(&zone.quality))
        .count();
    if count > 0 {
        warnings.push(JobFileWarning::ZonesAvoided { count });
    }
    let mut sheets = Vec::new();
    for (index, bin) in bins.iter().enumerate() {
        let sheet = bin.sheet(greatest_need);
        sheets.push(sheet.map_err(|error| error.within(format_args!("bin {index}")))?);
    }
    Ok(sheets)
}

impl Bin {
    /// Its holes, and its zones of less than `quality`, are defects.
    fn sheet(&self, quality: f64) -> Result<JobSheet> {
        let rings = self.shape.rings()?;
        let each_alone = rings.chunks(1).map(Drawing::of_rings);
        let mut defects: Vec<Drawing> = each_alone.collect::<Result<_>>()?;
        let outline = defects.remove(0);
        for zone in self.zones.iter().filter(|zone| zone.quality < quality) {
            defects.push(zone.shape.drawing()?);
        }
        let mut sheet = JobSheet::new(outline, &defects, self.count()?)?;
        sheet.item.price = self.cost;
        Ok(sheet)
    }

    fn count(&self) -> Result<Option<usize>> {
        let Some(stock) = self.stock else {
            return Ok(None);
        };
        require!(is_count(stock), JobFileError::StockNotWhole { stock });
        Ok(Some(stock as usize))
    }
}
