//! What a kerf and a lead-in may be.

use super::kerf::compensated;
use super::plan::tolerance_for;
use crate::geometry::flatten::without_cubics;
use crate::model::errors::export::ExportError;
use crate::model::stock::StockShape;
use crate::model::{ExportOptions, Job, Part, Result, require};
use std::ops::Range;

const KERF_AND_LEAD_IN_RANGE: Range<f64> = 0.0..1e6;

/// Refuses what would be refused once the job's parts are placed.
pub(crate) fn ensure_cuttable(job: &Job, options: &ExportOptions) -> Result<()> {
    let gap = may_share_a_sheet(job).then_some(job.spacing);
    check_kerf(options, gap)?;
    if options.kerf > 0.0 {
        let tolerance = tolerance_for(job.stock.width());
        for part in wanted(job) {
            check_holes(part, options.kerf, tolerance)
                .map_err(|error| error.within(format_args!("part “{}”", part.name)))?;
        }
    }
    Ok(())
}

/// `spacing` is `None` where no part has a neighbour.
pub(super) fn check_kerf(options: &ExportOptions, spacing: Option<f64>) -> Result<()> {
    let kerf = options.kerf;
    require!(
        KERF_AND_LEAD_IN_RANGE.contains(&kerf) && KERF_AND_LEAD_IN_RANGE.contains(&options.lead_in),
        ExportError::KerfOrLeadInOutOfRange
    );
    if let Some(spacing) = spacing {
        require!(
            kerf <= spacing,
            ExportError::KerfWiderThanSpacing { kerf, spacing }
        );
    }
    Ok(())
}

fn check_holes(part: &Part, kerf: f64, tolerance: f64) -> Result<()> {
    for hole in &part.drawing.curves.holes {
        compensated(without_cubics(&hole.path, tolerance), kerf)?;
    }
    Ok(())
}

fn wanted(job: &Job) -> impl Iterator<Item = &Part> {
    job.parts.iter().filter(|part| part.quantity > 0)
}

fn may_share_a_sheet(job: &Job) -> bool {
    let areas = wanted(job).map(|part| part.drawing.area);
    let least_area = areas.fold(f64::INFINITY, f64::min);
    job.copies() > 1 && 2.0 * least_area <= largest_sheet_area(job)
}

/// Of its box. A roll counts as endless.
pub(crate) fn largest_sheet_area(job: &Job) -> f64 {
    let mut largest: f64 = 0.0;
    for (index, item) in job.stock.items.iter().enumerate() {
        if matches!(item.shape, StockShape::Roll(_)) {
            return f64::INFINITY;
        }
        largest = largest.max(job.stock.bounds(index).area());
    }
    largest
}
