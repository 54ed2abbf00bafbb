//! Many copies: solve a fraction of the job well, and repeat it along the roll.

use super::explore;
use super::outlines::{Detail, Outlines};
use crate::geometry::Point;
use crate::solve::methods::semi_discrete::quick_pass;
use crate::solve::problem::board::ENDLESS;
use crate::solve::problem::{Item, Problem};
use crate::solve::search::Clock;

/// About as many items as the search handles well.
const BLOCK_ITEMS: usize = 100;
/// A block is at least this many times as long as a typical item, or its ends waste too much.
const BLOCK_LENGTH: f64 = 6.0;
/// The share of the budget for the block; the rest closes the seams.
const SHARE: f64 = 0.5;

/// How many times to repeat: of the counts that give a block of a good size, the one that leaves least over.
fn repeats(problem: &Problem) -> Option<usize> {
    let area = problem.total_area();
    let typical = problem
        .kinds
        .iter()
        .map(|kind| kind.area * kind.count as f64 * kind.area.sqrt())
        .sum::<f64>()
        / area;
    let most = (3 * problem.copies() / 2 / BLOCK_ITEMS)
        .min((area / problem.board.width as f64 / (BLOCK_LENGTH * typical)) as usize);
    let covered = |times: usize| {
        problem
            .kinds
            .iter()
            .map(|kind| (kind.count / times * times) as f64 * kind.area)
            .sum::<f64>()
            / area
    };
    ((most / 3).max(2)..=most)
        .max_by(|&a, &b| covered(a).total_cmp(&covered(b)))
        .filter(|&times| covered(times) > 0.7)
}

pub(crate) fn repeat(problem: &Problem, clock: &mut Clock) -> Option<Vec<Item>> {
    let (run, plain_roll) = (
        clock.run,
        problem.board.bare && problem.board.limit > ENDLESS / 2,
    );
    let times = repeats(problem).filter(|_| plain_roll && problem.copies() >= 2 * BLOCK_ITEMS)?;
    let mut block = problem.clone();
    block.kinds.iter_mut().for_each(|kind| kind.count /= times);
    let (outlines, cancelled) = (Outlines::new(&block, Detail::Coarse), || run.cancelled());
    let mut spots = quick_pass(&block, &[], &cancelled);
    let whole = |spots: &[Item]| {
        let length = block.length(spots);
        let copies = (0..times as i64).flat_map(|time| {
            spots.iter().map(move |spot| Item {
                at: spot.at + Point::new(time * length, 0),
                ..*spot
            })
        });
        let whole = quick_pass(problem, &copies.collect::<Vec<_>>(), &cancelled);
        run.offer(&whole);
        whole
    };
    // A first result early, then the best that the share allows.
    for (explored, squeezed) in [(0.1 * SHARE, 0.1 * SHARE), (0.85 * SHARE, SHARE)] {
        spots = explore::explore(&outlines, spots, clock, explored, &|_| ());
        spots = explore::squeeze(&outlines, spots, clock, squeezed, true, &|_| ());
        if squeezed < SHARE {
            whole(&spots);
        }
    }
    Some(whole(&spots))
}
