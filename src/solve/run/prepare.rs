//! From a request to a problem that is ready to solve.

use super::pace::Pace;
use super::request::{Request, Task};
use super::solver::Solver;
use crate::geometry::polygon::diagonal;
use crate::model::errors::job::JobError;
use crate::model::{Checker, Fault, Job, Layout, Part, Result};
use crate::solve::marker::{Lowered, schemes};
use crate::solve::problem::Problem;
use crate::solve::problem::squaring::squared;
use crate::solve::sheets;
use std::collections::HashSet;
use std::sync::atomic::AtomicBool;

/// A start layout may add this many angles to a part. Past that it is a result to beat, but not one to go on from.
const MOST_EXTRA_POSES: usize = 64;
/// In widths of the roll, past where all parts would end in a single row. Solvers keep memory for each stretch up to there.
const REACH: f64 = 1000.0;

pub(crate) struct Prepared {
    pub problem: Problem,
    /// What is valid of the start layout, if anything is.
    pub start: Option<Layout>,
    /// A quick plan on sheets, for a solver that makes none of its own.
    pub planned: Option<Layout>,
}

pub(crate) fn prepare(
    solver: &dyn Solver,
    request: &Request,
    checker: &Checker,
    cancel: &AtomicBool,
) -> Result<Prepared> {
    let start = within_reach(sound_part_of(&request.start, checker)?, &request.job)?;
    let lowered = lowered(request, &start);
    let mut problem = problem_for(solver, request, &lowered)?;
    problem.lay_board(&sheets::ample_sheets(&problem, &lowered.start));
    let needs_plan =
        request.job.stock.has_sheets() && request.task != Task::Compact && !solver.chooses_sheets();
    let pace = || Pace::now(cancel, request.deadline());
    let planned = needs_plan.then(|| sheets::quick_layout(&problem, &pace));
    if let Some(planned) = planned
        .as_ref()
        .filter(|_| request.job.stock.items.len() > 1)
    {
        problem.lay_board(&sheets::planned_sheets(&problem, &lowered.start, planned));
    }
    problem.adopt(&lowered.start, most_extra_poses(&request.task));
    Ok(Prepared {
        planned: planned.map(|layout| problem.lowering.restore(layout)),
        problem,
        start: (!start.placements.is_empty()).then_some(start),
    })
}

fn lowered(request: &Request, start: &Layout) -> Lowered {
    let job = &request.job;
    let wanted = request.copies_wanted(start);
    let wanted = wanted.as_deref();
    let likeliest = || schemes(job, start, wanted).swap_remove(0);
    let scheme = request.scheme.clone().unwrap_or_else(likeliest);
    let mut lowered = Lowered::new(job, start, wanted, &scheme);
    if job.shares_cuts && request.task != Task::Compact {
        lowered.job = squared(&lowered.job).into();
    }
    lowered
}

/// With its kinds and its resolution, but no board yet.
fn problem_for(solver: &dyn Solver, request: &Request, lowered: &Lowered) -> Result<Problem> {
    let free_angles = solver.free_angles(lowered.job.parts.len());
    let mut problem = Problem::new(lowered, &request.settings, free_angles);
    if !problem.kinds.is_empty() {
        problem.resolution = solver.resolution(&problem)?;
    }
    Ok(problem)
}

fn most_extra_poses(task: &Task) -> usize {
    match task {
        Task::Nest | Task::NestOnly(_) => MOST_EXTRA_POSES,
        // It has nothing to work on but the start layout.
        Task::Compact => usize::MAX,
    }
}

/// The layout without the parts that are at fault. Pinned parts must stay, so a fault among them alone is an error.
pub(super) fn sound_part_of(layout: &Layout, checker: &Checker) -> Result<Layout> {
    let faults = checker.faults(layout);
    if faults.is_empty() {
        return Ok(layout.clone());
    }
    let pins = (0..layout.placements.len()).filter(|&index| layout.placements[index].pinned);
    let fixed = with_their_groups(layout, pins.collect());
    checker
        .approve(&only(layout, |index| fixed.contains(&index)))
        .map_err(|fault| fault.within("the pinned parts are not valid; move or unpin them"))?;

    let at_fault: HashSet<usize> = faults.iter().flat_map(Fault::placements).collect();
    let unsound = with_their_groups(layout, &at_fault - &fixed);
    Ok(only(layout, |index| !unsound.contains(&index)))
}

/// The layout without the parts that lie absurdly far along a roll.
fn within_reach(layout: Layout, job: &Job) -> Result<Layout> {
    let in_a_row = |part: &Part| {
        part.quantity as f64 * (diagonal(part.drawing.bounds) + job.spacing + 2.0 * part.buffer)
    };
    let limit = job.parts.iter().map(in_a_row).sum::<f64>() + REACH * job.stock.widest_width();
    let is_far =
        |&index: &usize| job.stock.is_roll() && layout.placements[index].bounds(job).x0 > limit;
    let far = with_their_groups(
        &layout,
        (0..layout.placements.len()).filter(is_far).collect(),
    );
    match far.iter().find(|&&index| layout.placements[index].pinned) {
        Some(&placement) => Err(JobError::PlacementOutOfRange { placement }.into()),
        None => Ok(only(&layout, |index| !far.contains(&index))),
    }
}

/// The chosen placements, and all that share a group with one of them.
fn with_their_groups(layout: &Layout, mut chosen: HashSet<usize>) -> HashSet<usize> {
    let groups: HashSet<u32> = chosen
        .iter()
        .filter_map(|&index| layout.placements[index].group)
        .collect();
    for (index, placement) in layout.placements.iter().enumerate() {
        if placement.group.is_some_and(|group| groups.contains(&group)) {
            chosen.insert(index);
        }
    }
    chosen
}

fn only(layout: &Layout, keep: impl Fn(usize) -> bool) -> Layout {
    let kept = (0..layout.placements.len()).filter(|&index| keep(index));
    Layout {
        placements: kept.map(|index| layout.placements[index]).collect(),
        sheet_items: layout.sheet_items.clone(),
    }
}
