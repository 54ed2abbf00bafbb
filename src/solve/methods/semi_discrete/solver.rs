//! The solver, and the single pass that other solvers start from.

use super::climb::climb;
use super::packer::Packer;
use super::resolution::{base_resolution, finest};
use super::snug;
use crate::model::Result;
use crate::model::errors::solve::ResolutionLimit;
use crate::solve::problem::{Item, Problem};
use crate::solve::{Run, Solver, Stats};
use std::cmp::min_by_key;

/// The lines may cost a part this many slabs of its sheet's length.
const SLABS_LOST: i64 = 4;

pub(crate) struct SemiDiscrete;

impl Solver for SemiDiscrete {
    fn resolution(&self, problem: &Problem) -> Result<i64> {
        let requested = problem.resolution_asked_for(finest(problem), ResolutionLimit::Lines)?;
        Ok(requested.unwrap_or_else(|| base_resolution(problem)))
    }

    fn solve(&self, problem: &Problem, run: &Run) -> Result<Stats> {
        let cancelled = || run.cancelled();
        let packer = Packer::new(problem, problem.resolution, &cancelled);
        // The climb's passes neither go on from a layout nor seat parts that are snug on a sheet.
        if !problem.start.is_empty() || !problem.board.is_endless() {
            run.offer(&whole_pass(&packer, &problem.start));
        }
        let passes = climb(&packer, problem.sequence(problem.settings.order), run);
        Ok(Stats {
            resolution: Some(problem.atlas.grid.length(problem.resolution)),
            passes: Some(passes),
            ..Stats::default()
        })
    }
}

/// Adds to `placed` whatever else fits, in one pass at the base resolution.
pub(crate) fn quick_pass(
    problem: &Problem,
    placed: &[Item],
    cancelled: &(dyn Fn() -> bool + Sync),
) -> Vec<Item> {
    let packer = Packer::new(problem, base_resolution(problem), cancelled);
    whole_pass(&packer, placed)
}

/// One pass, and another if parts that it left out can be seated on sheets of their own length.
fn whole_pass(packer: &Packer, placed: &[Item]) -> Vec<Item> {
    let problem = packer.problem;
    let sequence = problem.sequence(problem.settings.order);
    let first_try = packer.complete(placed, &sequence);
    let missing = problem.left_out(&first_try, &sequence);
    if missing.is_empty() {
        return first_try;
    }
    let seated = snug::seat(problem, placed, &missing, SLABS_LOST * packer.resolution);
    if seated.len() == placed.len() {
        return first_try;
    }
    let second_try = packer.complete(&seated, &sequence);
    min_by_key(first_try, second_try, |items| problem.score(items))
}
