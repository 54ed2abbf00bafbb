//! Slides parts to the left until they are in exact contact, and then turns those that may turn.

use super::relax;
use crate::geometry::free_set::FreeSet;
use crate::geometry::{Bounds, Point};
use crate::model::Result;
use crate::solve::problem::region::Placed;
use crate::solve::problem::{Item, Problem};
use crate::solve::{Run, Solver, Stats};

const MOST_PASSES: usize = 12;
/// A slide of no more than this many steps may be only rounding.
const NEGLIGIBLE_SLIDE: i64 = 1;

pub(crate) struct Compact;

impl Solver for Compact {
    fn solve(&self, problem: &Problem, run: &Run) -> Result<Stats> {
        let mut items = problem.start.clone();
        slide_left(problem, &mut items, &|| run.stopped());
        run.offer(&items);
        if relax::may_gain(problem, &items) {
            relax::press_once(problem, &items, run);
        }
        Ok(Stats::default())
    }
}

/// Moves each item in turn, from the left, until none moves.
pub(crate) fn slide_left(problem: &Problem, items: &mut [Item], stop: &dyn Fn() -> bool) {
    let mut slider = Slider {
        problem,
        order: (0..items.len()).collect(),
        items,
        stop,
    };
    for _ in 0..MOST_PASSES {
        if !slider.pass() {
            return;
        }
    }
}

struct Slider<'a> {
    problem: &'a Problem,
    items: &'a mut [Item],
    /// Of the items in the last pass.
    order: Vec<usize>,
    stop: &'a dyn Fn() -> bool,
}

impl Slider<'_> {
    /// Returns whether another pass may gain.
    fn pass(&mut self) -> bool {
        self.order.sort_by_key(|&index| self.items[index].at);
        let mut moved = false;
        for index in self.order.clone() {
            if (self.stop)() {
                return false;
            }
            moved |= self.slide(index);
        }
        moved
    }

    /// Looks one length of the item ahead, and twice as far each time that all of that is free. Returns whether it moved.
    fn slide(&mut self, index: usize) -> bool {
        let start = self.items[index];
        let mut reach = self.problem.pose(&start).size.x;
        while let Some(to) = self.leftmost(index, reach) {
            let distance = self.items[index].at.x - to.x;
            self.items[index].at = to;
            if distance != reach {
                break;
            }
            reach *= 2;
        }
        self.items[index] != start
    }

    /// The leftmost free position within reach, if that is a gain.
    fn leftmost(&self, index: usize, reach: i64) -> Option<Point> {
        let item = self.problem.placed(&self.items[index]);
        let window = self.window(item, reach);
        let swept = Bounds::new(window.min, window.max + item.pose.size);
        let near = self
            .all_but(index)
            .filter(|other| other.bounds().touches(swept));
        let within = FreeSet::rectangle(window);
        let region = self
            .problem
            .free_region(item.pose, &within, near, self.stop)?;
        let leftmost = region.spans().iter().map(|span| span.low.nearest()).min()?;
        (leftmost.x < item.at.x - NEGLIGIBLE_SLIDE).then_some(leftmost)
    }

    /// The positions on the board up to `reach` to the left of an item, and half its height up or down.
    fn window(&self, item: Placed, reach: i64) -> Bounds {
        let across = item.pose.size.y / 2;
        let near = Bounds::new(
            item.at - Point::new(reach, across),
            item.at + Point::new(0, across),
        );
        near.intersection(self.problem.inner_fit(item.pose, self.problem.board.limit))
    }

    /// The other items, and the obstacles.
    fn all_but(&self, index: usize) -> impl Iterator<Item = Placed<'_>> {
        let others = self.items[..index].iter().chain(&self.items[index + 1..]);
        let others = others.map(|item| self.problem.placed(item));
        others.chain(self.problem.placed_obstacles())
    }
}
