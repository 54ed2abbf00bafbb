//! Guided coordinate descent on rasterised shapes (Umetani and Murakami, 2022).
//!
//! 1. `scanlines`: each pose becomes runs of pixels, by row and by column, and so does each no-fit polygon.
//! 2. `corners`: a corner detector marks where a no-fit polygon's depth can turn.
//! 3. `line_search`: a part moves along x or y to where it overlaps least.
//! 4. `descent`: line searches alternate, and the weights of pairs that still overlap grow.
//! 5. The shared loop in `search` shrinks and extends the strip. At the end, parts slide to close the pixel gaps.

pub(crate) mod corners;
pub(crate) mod descent;
pub(crate) mod line_search;
pub(crate) mod scanlines;
pub(crate) mod sprites;
#[cfg(test)]
mod tests;

use crate::model::Result;
use crate::solve::Run;
use crate::solve::Solver;
use crate::solve::Stats;
use crate::solve::methods::auto;
use crate::solve::methods::semi_discrete;
use crate::solve::problem::Problem;
use crate::solve::problem::board;
use crate::solve::search::{Clock, shrink_and_extend};
use descent::Descent;
use sprites::PixelPoses;

const DEFAULT_PIXELS: i64 = 512;
/// A run's ends are 16-bit, and a no-fit polygon spans two shapes.
const MAX_PIXELS: f64 = 16_000.0;
/// Positions along the strip that one line search may have to cover.
const MAX_LENGTH: f64 = 4e6;
pub(crate) const MEMORY_CAP: f64 = 2048.0 * 1024.0 * 1024.0;
/// The share of the budget spent on pixels. The rest closes the gaps.
const ON_PIXELS: f64 = 0.9;

pub(crate) struct Raster;

/// The finest pixel, in steps, at which every no-fit polygon together stays under the memory cap.
fn finest(problem: &Problem) -> f64 {
    // Four bytes for each row and each column, about half as much again for further runs, and each pair stored once.
    let reach: f64 = problem
        .poses()
        .map(|pose| (pose.size.x + pose.size.y) as f64)
        .sum();
    let by_memory = 6.0 * reach * (problem.poses().count() + 1) as f64 / MEMORY_CAP;
    let sheet = board::usable(&problem.atlas, 0).size();
    let defects = board::defects(&problem.atlas, 0)
        .into_iter()
        .map(|flaw| flaw.pose.size);
    let walls = (sheet.x < board::ENDLESS / 2
        && problem
            .atlas
            .job
            .stock
            .supply(0)
            .saturating_add(problem.atlas.job.stock.item_count())
            > 2)
    .then_some(sheet.x + 3 * problem.board.width);
    let largest = problem
        .poses()
        .map(|pose| pose.size)
        .chain(defects)
        .map(|size| size.x.max(size.y))
        .chain(walls)
        .max()
        .unwrap_or(1);
    by_memory
        .max(largest as f64 / MAX_PIXELS)
        .max(problem.rough_length().max(problem.board.width as f64) / MAX_LENGTH)
}

impl Solver for Raster {
    fn resolution(&self, problem: &Problem) -> Result<i64> {
        let finest = finest(problem);
        let requested = problem.requested_resolution(
            finest,
            "it would pass the memory cap of 2 GB, or 16,000 pixels for one shape",
        )?;
        Ok(requested.unwrap_or(
            (problem.board.width / DEFAULT_PIXELS)
                .max(finest.ceil() as i64)
                .max(1),
        ))
    }

    fn solve(&self, problem: &Problem, run: &Run) -> Result<Stats> {
        let start = semi_discrete::quick_pass(problem, &problem.start, &|| run.cancelled());
        run.offer(&start);
        let (sprites, mut clock) = (PixelPoses::new(problem, true), Clock::new(run));
        let mut descents: Vec<Descent> = (0..run.threads).map(|_| Descent::new(&sprites)).collect();
        if !run.constructive_only() {
            let best = shrink_and_extend(problem, &mut descents, &start, &mut clock, ON_PIXELS)
                .unwrap_or(start);
            auto::close_gaps(problem, best, &mut clock);
        }
        let count: u64 = descents.iter().map(|descent| descent.count).sum();
        Ok(Stats::from_iter([
            ("descents".into(), count.into()),
            (
                "resolution".into(),
                problem.atlas.grid.length(problem.resolution).into(),
            ),
        ]))
    }
}
