//! What every way to nest must offer.

use super::progress::Run;
use super::stats::Stats;
use crate::model::Result;
use crate::solve::problem::Problem;

const USUAL_FREE_ANGLES: usize = 8;

pub(crate) trait Solver: Sync {
    /// How many evenly spaced angles to try for a part that may turn freely, given the number of different parts.
    fn free_angles(&self, _parts: usize) -> usize {
        USUAL_FREE_ANGLES
    }

    /// The distance between its lines, pixels or dots, in grid steps. An error if the one asked for will not do.
    fn resolution(&self, _problem: &Problem) -> Result<i64> {
        Ok(1)
    }

    /// Whether it lays boards of its own, and so needs no choice of sheets made for it.
    fn chooses_sheets(&self) -> bool {
        false
    }

    /// Offers each better arrangement to `run`, and returns within 20 ms of being stopped.
    fn solve(&self, problem: &Problem, run: &Run) -> Result<Stats>;
}
