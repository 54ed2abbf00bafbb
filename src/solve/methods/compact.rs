//! Slides parts to the left until they are in exact contact.

use crate::geometry::free_set::FreeSet;
use crate::geometry::{Bounds, Point};
use crate::model::Result;
use crate::solve::Run;
use crate::solve::Solver;
use crate::solve::Stats;
use crate::solve::problem::{Item, Problem};

const MOST_PASSES: usize = 12;

pub(crate) struct Compact;

/// The leftmost free place for one item within `reach` times its size across, and any distance to the left.
fn leftmost(
    problem: &Problem,
    spots: &[Item],
    index: usize,
    reach: i64,
    stop: &dyn Fn() -> bool,
) -> Option<Point> {
    let (pose, at, board) = (problem.pose(&spots[index]), spots[index].at, &problem.board);
    let near = Bounds::new(
        at - Point::new(reach, pose.size.y / 2),
        at + Point::new(0, pose.size.y / 2),
    );
    let window = near.intersection(Bounds::new(
        Point::ZERO,
        Point::new(board.limit, board.width) - pose.size,
    ));
    let others = spots
        .iter()
        .enumerate()
        .filter(|(other, _)| *other != index)
        .map(|(_, spot)| (problem.pose(spot), spot.at));
    let fixed = others.chain(
        board
            .obstacles
            .iter()
            .map(|obstacle| (&obstacle.pose, obstacle.at)),
    );
    let fixed = fixed.filter(|(other, at)| {
        other
            .bounds_at(*at)
            .touches(Bounds::new(window.min, window.max + pose.size))
    });
    let no_fits: Vec<_> = fixed
        .map(|(other, at)| (!stop()).then(|| (problem.atlas.no_fit(other, pose), at)))
        .collect::<Option<_>>()?;
    let inner_fit = FreeSet::rectangle(window);
    let operands: Vec<_> = std::iter::once((&inner_fit, Point::ZERO))
        .chain(no_fits.iter().map(|(set, at)| (&**set, *at)))
        .collect();
    FreeSet::intersection(&operands, false)
        .spans()
        .iter()
        .map(|span| span.low.nearest())
        .min()
        .filter(|to| to.x < at.x - 1)
}

/// Moves each item in turn, from the left, until none moves.
pub(crate) fn slide_left(problem: &Problem, spots: &mut [Item], stop: &dyn Fn() -> bool) {
    let mut order: Vec<usize> = (0..spots.len()).collect();
    for _ in 0..MOST_PASSES {
        order.sort_by_key(|&index| spots[index].at);
        let mut moved = false;
        for &index in order.iter().take_while(|_| !stop()) {
            let mut reach = problem.pose(&spots[index]).size.x;
            while let Some(to) = leftmost(problem, spots, index, reach, stop) {
                let went_all_the_way = spots[index].at.x - to.x == reach;
                (spots[index].at, moved, reach) = (to, true, 2 * reach);
                if !went_all_the_way {
                    break;
                }
            }
        }
        if !moved {
            break;
        }
    }
}

impl Solver for Compact {
    fn solve(&self, problem: &Problem, run: &Run) -> Result<Stats> {
        let mut spots = problem.start.clone();
        slide_left(problem, &mut spots, &|| run.stopped());
        run.offer(&spots);
        Ok(Stats::new())
    }
}
