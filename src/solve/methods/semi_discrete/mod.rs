//! Semi-discrete bottom-left-fill (Chehrazad, Roose and Wauters, 2022).
//!
//! 1. `discretise`: a sweep line cuts each part into intervals on equidistant vertical lines, and extends them.
//! 2. `strip`: each part goes to the leftmost, then lowest, place where its intervals are free.
//! 3. `climb`: hill climbing changes the order of the parts.

mod climb;
pub(crate) mod discretise;
pub(crate) mod labels;
mod snug;
pub(crate) mod strip;
#[cfg(test)]
pub(crate) mod tests;

use crate::model::Result;
use crate::solve::Run;
use crate::solve::Solver;
use crate::solve::Stats;
use crate::solve::problem::{Item, Problem};
pub(crate) use climb::shuffle_slightly;
use strip::Packer;

/// Lines along the strip, and across all poses together. This bounds memory to some hundreds of megabytes.
const MAX_LINES: f64 = 2e6;

pub(crate) struct SemiDiscrete;

fn finest(problem: &Problem) -> f64 {
    problem
        .rough_length()
        .max(problem.poses().map(|pose| pose.size.x as f64).sum())
        / MAX_LINES
}

/// The paper's base resolution: the least reach of an edge along x, or the smallest part's length over its edges.
pub(crate) fn base_resolution(problem: &Problem) -> i64 {
    let reach = |pose: &crate::solve::problem::atlas::Pose| {
        pose.base
            .core
            .edges()
            .map(|(a, b)| (b - a).turned(pose.quarters).x.abs())
            .filter(|&x| x > 0)
            .min()
    };
    let least_reach = problem.poses().filter_map(reach).min().unwrap_or(1);
    // A curve has any number of edges, so they count only up to a point.
    let smallest = problem
        .kinds
        .iter()
        .min_by(|a, b| a.area.total_cmp(&b.area))
        .map(|kind| &kind.poses[0]);
    let per_edge = smallest.map_or(1, |pose| {
        pose.size.x / pose.base.core.vertex_count().clamp(1, 24) as i64
    });
    let (mut base, width) = (least_reach.max(per_edge), problem.board.width);
    if base > width / 40 {
        // With only long edges the formula is too coarse. Lines can then often meet every vertex.
        let xs = problem.poses().flat_map(|pose| {
            pose.base
                .core
                .vertices()
                .map(|p| p.turned(pose.quarters).x.abs())
        });
        let unit = xs.fold(2 * problem.atlas.gap, crate::geometry::exact::gcd);
        let fractions = (1..=1000)
            .filter(|parts| unit % parts == 0)
            .map(|parts| unit / parts);
        base = fractions
            .into_iter()
            .find(|pitch| (width / 400..=width / 40).contains(pitch))
            .unwrap_or(width / 100);
    }
    base.max(width / 1000)
        .max((10.0 * finest(problem)) as i64)
        .max(1)
}

/// Adds to `placed` whatever else fits, in one pass at the base resolution.
pub(crate) fn quick_pass(
    problem: &Problem,
    placed: &[Item],
    cancelled: &(dyn Fn() -> bool + Sync),
) -> Vec<Item> {
    let pitch = base_resolution(problem);
    whole_pass(
        problem,
        &Packer::new(problem, pitch, cancelled),
        pitch,
        placed,
    )
}

/// One pass, and another if parts that it left out can be seated on sheets of their own length.
fn whole_pass(problem: &Problem, packer: &Packer, pitch: i64, placed: &[Item]) -> Vec<Item> {
    let sequence = problem.sequence(problem.settings.order);
    let spots = packer.complete(placed, &sequence);
    let missing = problem.left_out(&spots, &sequence);
    if missing.is_empty() {
        return spots;
    }
    let seated = snug::seat(problem, placed, &missing, 4 * pitch);
    if seated.len() == placed.len() {
        return spots;
    }
    std::cmp::min_by_key(spots, packer.complete(&seated, &sequence), |spots| {
        problem.score(spots)
    })
}

impl Solver for SemiDiscrete {
    fn resolution(&self, problem: &Problem) -> Result<i64> {
        let requested = problem
            .requested_resolution(finest(problem), "it needs more than two million lines")?;
        Ok(requested.unwrap_or_else(|| base_resolution(problem)))
    }

    fn solve(&self, problem: &Problem, run: &Run) -> Result<Stats> {
        let cancelled = || run.cancelled();
        let packer = Packer::new(problem, problem.resolution, &cancelled);
        let sequence = problem.sequence(problem.settings.order);
        if !problem.start.is_empty()
            || problem.board.limit < crate::solve::problem::board::ENDLESS / 2
        {
            run.offer(&whole_pass(
                problem,
                &packer,
                problem.resolution,
                &problem.start,
            ));
        }
        let passes = climb::climb(&packer, sequence, run);
        Ok(Stats::from_iter([
            (
                "resolution".into(),
                problem.atlas.grid.length(problem.resolution).into(),
            ),
            ("passes".into(), passes.into()),
        ]))
    }
}
