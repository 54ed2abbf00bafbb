//! The run from start to end: a first layout, the search on pixels, and closing the gaps.

use super::descent::Descent;
use super::no_fit::Candidates;
use super::penalty::Instructions;
use super::pixel_poses::PixelPoses;
use super::resolution;
use crate::model::Result;
use crate::solve::methods::{auto, semi_discrete};
use crate::solve::problem::{Item, Problem};
use crate::solve::search::{Clock, shrink_and_extend};
use crate::solve::{Run, Solver, Stats};

/// The share of the budget spent on pixels. The rest closes the gaps.
const ON_PIXELS: f64 = 0.9;

pub(crate) struct Raster;

impl Solver for Raster {
    fn resolution(&self, problem: &Problem) -> Result<i64> {
        resolution::choose(problem)
    }

    fn solve(&self, problem: &Problem, run: &Run) -> Result<Stats> {
        let start = semi_discrete::quick_pass(problem, &problem.start, &|| run.cancelled());
        run.offer(&start);
        let searched = improve(problem, start, run);
        Ok(Stats {
            descents: Some(searched.descents),
            length_on_pixels: searched.length_on_pixels,
            resolution: Some(problem.atlas.grid.length(problem.resolution)),
            ..Stats::default()
        })
    }
}

#[derive(Default)]
struct Searched {
    descents: u64,
    length_on_pixels: Option<f64>,
}

fn improve(problem: &Problem, start: Vec<Item>, run: &Run) -> Searched {
    if run.constructive_only() {
        return Searched::default();
    }
    let poses = PixelPoses::new(problem, Candidates::Corners);
    let mut clock = Clock::new(run);
    let mut descents: Vec<Descent> = (0..run.threads)
        .map(|_| Descent::new(&poses, Instructions::Fastest))
        .collect();
    let on_pixels = shrink_and_extend(problem, &mut descents, &start, &mut clock, ON_PIXELS);
    let on_pixels = on_pixels.unwrap_or(start);
    let length = problem.layout(&on_pixels).length(&problem.atlas.job);
    auto::close_gaps(problem, on_pixels, &mut clock);
    Searched {
        descents: descents.iter().map(|descent| descent.count).sum(),
        length_on_pixels: Some(length),
    }
}
