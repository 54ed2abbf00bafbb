//! Many copies: solve a fraction of the job well, and repeat it along the roll.

use super::explore::Explorer;
use super::outlines::{Detail, Outlines};
use super::sampler::Freedom;
use super::squeeze::squeeze;
use super::worker::Offer;
use crate::geometry::Point;
use crate::solve::methods::semi_discrete::quick_pass;
use crate::solve::problem::board::ENDLESS;
use crate::solve::problem::{Item, Problem};
use crate::solve::run::Run;
use crate::solve::search::Clock;

/// About as many items as the search handles well.
const BLOCK_ITEMS: usize = 100;
/// A block is at least this many times as long as a typical item, or its ends waste too much.
const BLOCK_LENGTH: f64 = 6.0;
/// The blocks together must hold more than this share of the job's area.
const LEAST_COVER: f64 = 0.7;

/// The share of the budget for the block; the rest closes the seams.
const SHARE: f64 = 0.5;
/// The shares of the budget after which there is a first result, and after which the block is only squeezed.
const FIRST_RESULT: f64 = 0.1 * SHARE;
const EXPLORED: f64 = 0.85 * SHARE;

/// An arrangement of the whole job. `None`, with no time spent, if the job does not lend itself to blocks.
pub(super) fn repeat(problem: &Problem, clock: &mut Clock, offer: Offer) -> Option<Vec<Item>> {
    let run = clock.run;
    let block = Block::of(problem)?;
    let outlines = Outlines::new(&block.problem, Detail::Coarse);
    let items = quick_pass(&block.problem, &[], &|| run.cancelled());
    let items = improve(&outlines, items, clock, FIRST_RESULT, FIRST_RESULT);
    offer(&block.repeated(problem, &items, run));
    let items = improve(&outlines, items, clock, EXPLORED, SHARE);
    let all = block.repeated(problem, &items, run);
    offer(&all);
    Some(all)
}

/// A block is no layout of the job, so nothing is offered on the way.
fn improve(
    outlines: &Outlines,
    items: Vec<Item>,
    clock: &mut Clock,
    explored: f64,
    squeezed: f64,
) -> Vec<Item> {
    let explorer = Explorer {
        outlines,
        symmetry: None,
        offer: &|_| (),
    };
    let items = explorer.explore(items, Vec::new(), clock, explored);
    squeeze(outlines, items, clock, squeezed, Freedom::Roaming, &|_| ())
}

struct Block {
    /// The job with a fraction of each quantity.
    problem: Problem,
    repeats: usize,
}

impl Block {
    fn of(whole: &Problem) -> Option<Self> {
        let is_plain_roll = whole.board.bare && whole.board.limit > ENDLESS / 2;
        if !is_plain_roll || whole.copies() < 2 * BLOCK_ITEMS {
            return None;
        }
        let repeats = best_repeats(whole)?;
        let mut problem = whole.clone();
        for kind in &mut problem.kinds {
            kind.count /= repeats;
        }
        Some(Self { problem, repeats })
    }

    /// Lays the blocks end to end, and adds the copies that are left over.
    fn repeated(&self, whole: &Problem, items: &[Item], run: &Run) -> Vec<Item> {
        quick_pass(whole, &self.end_to_end(items), &|| run.cancelled())
    }

    fn end_to_end(&self, items: &[Item]) -> Vec<Item> {
        let length = self.problem.length(items);
        let mut all = Vec::new();
        for repeat in 0..self.repeats as i64 {
            for &item in items {
                all.push(item.moved(Point::new(repeat * length, 0)));
            }
        }
        all
    }
}

/// Of the counts that give a block of a good size, the one that leaves least over.
fn best_repeats(problem: &Problem) -> Option<usize> {
    let most = most_repeats(problem);
    let least = (most / 3).max(2);
    let best = (least..=most).max_by(|&a, &b| cover(problem, a).total_cmp(&cover(problem, b)))?;
    (cover(problem, best) > LEAST_COVER).then_some(best)
}

/// A block must be long enough, and have at least two thirds of [`BLOCK_ITEMS`].
fn most_repeats(problem: &Problem) -> usize {
    let by_count = 3 * problem.copies() / 2 / BLOCK_ITEMS;
    let length = problem.total_area() / problem.board.width as f64;
    let by_length = length / (BLOCK_LENGTH * typical_side(problem));
    by_count.min(by_length as usize)
}

/// The mean of the items' sides, weighted by area.
fn typical_side(problem: &Problem) -> f64 {
    let kinds = problem.kinds.iter();
    let weighted = kinds.map(|kind| kind.area * kind.count as f64 * kind.area.sqrt());
    weighted.sum::<f64>() / problem.total_area()
}

/// The share of the job's area that so many equal blocks hold.
fn cover(problem: &Problem, repeats: usize) -> f64 {
    let kinds = problem.kinds.iter();
    let areas = kinds.map(|kind| (kind.count / repeats * repeats) as f64 * kind.area);
    areas.sum::<f64>() / problem.total_area()
}
