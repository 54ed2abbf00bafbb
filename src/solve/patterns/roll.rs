//! Patterns on a long roll: a block for each kind, end to end.

use super::front::Fronts;
use super::search::find_lattices;
use crate::geometry::Point;
use crate::solve::problem::{Item, Problem};
use crate::solve::search::Clock;

/// With fewer copies than this, or with a block shorter than the roll is wide, a block's ends cost more than its order gains.
const LEAST_COPIES: usize = 100;
/// With more kinds in blocks than this, mixing them does better.
const MOST_KINDS: usize = 4;
/// The blocks must hold this share of the job's area.
const LEAST_COVER: f64 = 0.7;
const SHARE: f64 = 0.15;

/// Blocks of the larger kinds first, for a pass to complete.
pub(crate) struct Blocks {
    /// With the poses that the blocks need.
    pub problem: Problem,
    /// The first block, the first two, and so on: smaller kinds may do better in the pockets than in blocks.
    pub starts: Vec<Vec<Item>>,
}

/// `None`, with no time spent, unless the job is mostly many copies of a few kinds on a plain roll.
pub(crate) fn in_blocks_along_roll(problem: &Problem, clock: &mut Clock) -> Option<Blocks> {
    let kinds = plentiful_kinds(problem)?;
    let mut blocks = Blocks {
        problem: problem.clone(),
        starts: Vec::new(),
    };
    let room = Point::new(problem.board.limit, problem.board.width);
    for &kind in &kinds {
        let until = clock.progress() + SHARE / kinds.len() as f64;
        let mut fronts = Fronts::of_grids(&problem.kinds[kind], room);
        for lattice in find_lattices(problem, kind, room, clock, until) {
            fronts.add(&lattice);
            for member in &lattice.members {
                blocks.problem.ensure_pose(kind, member.turn);
            }
        }
        blocks.append(kind, &fronts);
    }
    Some(blocks)
}

impl Blocks {
    fn append(&mut self, index: usize, fronts: &Fronts) {
        let problem = &self.problem;
        let kind = &problem.kinds[index];
        let fills = fronts.fills(index, kind, kind.count).into_iter();
        let best = fills.min_by_key(|items| problem.score(items));
        let mut items = self.starts.last().cloned().unwrap_or_default();
        let shift = Point::new(problem.length(&items), 0);
        items.extend(best.into_iter().flatten().map(|item| item.moved(shift)));
        self.starts.push(items);
    }
}

/// The largest first.
fn plentiful_kinds(problem: &Problem) -> Option<Vec<usize>> {
    let total = |&index: &usize| problem.kinds[index].area * problem.kinds[index].count as f64;
    let square = (problem.board.width as f64).powi(2);
    let mut kinds: Vec<usize> = (0..problem.kinds.len())
        .filter(|index| problem.kinds[*index].count >= LEAST_COPIES && total(index) >= square / 2.0)
        .collect();
    kinds.sort_by(|&a, &b| problem.kinds[b].area.total_cmp(&problem.kinds[a].area));
    let cover = kinds.iter().map(total).sum::<f64>() / problem.total_area();
    let is_plain_roll = problem.board.bare && problem.board.is_endless();
    (is_plain_roll && kinds.len() <= MOST_KINDS && cover >= LEAST_COVER).then_some(kinds)
}
