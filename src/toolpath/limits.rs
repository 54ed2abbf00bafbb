//! What a machine can and cannot cut.

use super::kerf::compensated;
use super::plan::{Plan, tolerance_for};
use crate::geometry::flatten::without_cubics;
use crate::geometry::{Pos, Rect};
use crate::model::errors::export::ExportError;
use crate::model::machine::{Machine, Origin, Tool};
use crate::model::stock::StockShape;
use crate::model::{Job, Part, Result, require};
use std::ops::Range;

const KERF_AND_LEAD_IN_RANGE: Range<f64> = 0.0..1e6;

/// Refuses what would be refused once the job's parts are placed.
pub(crate) fn ensure_cuttable(job: &Job, machine: &Machine) -> Result<()> {
    let gap = may_share_a_sheet(job).then_some(job.spacing);
    check_kerf(machine, gap)?;
    if machine.cut.kerf > 0.0 {
        let tolerance = tolerance_for(job.stock.width());
        for part in wanted(job) {
            check_holes(part, machine.cut.kerf, tolerance).map_err(|error| part.blame(error))?;
        }
    }
    Ok(())
}

/// `spacing` is `None` where no part has a neighbour.
pub(super) fn check_kerf(machine: &Machine, spacing: Option<f64>) -> Result<()> {
    let kerf = machine.cut.kerf;
    require!(
        KERF_AND_LEAD_IN_RANGE.contains(&kerf)
            && KERF_AND_LEAD_IN_RANGE.contains(&machine.leads.lead_in),
        ExportError::KerfOrLeadInOutOfRange
    );
    if let Some(spacing) = spacing {
        require!(
            kerf <= spacing,
            ExportError::KerfWiderThanSpacing { kerf, spacing }
        );
    }
    machine.validate()
}

pub(crate) fn ensure_depth(machine: &Machine) -> Result<()> {
    let depth = machine.depths.cut;
    require!(!machine.has_depth() || depth > 0.0, ExportError::NoDepth);
    require!(
        !machine.has_depth() || machine.depths.mark <= depth,
        ExportError::MarksTooDeep
    );
    let rises_over_tabs = machine.tool == Tool::Router && machine.tabs.width > 0.0;
    require!(
        !rises_over_tabs || machine.tabs.height < depth,
        ExportError::TabsTooHigh
    );
    Ok(())
}

/// The point of the plan at which the machine is zeroed.
pub(crate) fn origin_of(plan: &Plan, machine: &Machine) -> Pos {
    let Rect { x0, y0, x1, y1 } = plan.bounds;
    match machine.origin {
        Origin::AsDrawn => Pos::ZERO,
        Origin::LowerLeft => Pos::new(x0, y0),
        Origin::LowerRight => Pos::new(x1, y0),
        Origin::UpperLeft => Pos::new(x0, y1),
        Origin::UpperRight => Pos::new(x1, y1),
    }
}

/// The table must reach from the origin over every part.
pub(super) fn check_table(plan: &Plan, machine: &Machine) -> Result<()> {
    let Some(table) = machine.table else {
        return Ok(());
    };
    let origin = origin_of(plan, machine);
    let boxes = plan.parts.iter().map(|part| part.bounds);
    let reach = boxes.fold(Rect::from_points(origin, origin), |all, one| all.union(one));
    let needed = [reach.width(), reach.height()];
    let fits = |axis: usize| needed[axis] <= table[axis] + plan.tolerance;
    require!(
        fits(0) && fits(1),
        ExportError::TableTooSmall { needed, table }
    );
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
