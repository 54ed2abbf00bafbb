//! From a valid arrangement to a better one that overlaps: a shorter strip, or one more part.

use crate::geometry::Point;
use crate::solve::problem::{Item, Problem};
use fastrand::Rng;

/// A share of the length means of no more than this many items: a cut is a local event.
const LOCAL_ITEMS: f64 = 150.0;

#[derive(Clone)]
pub(crate) struct Trial {
    pub spots: Vec<Item>,
    pub length: i64,
}

fn shortest(problem: &Problem, kind: usize) -> i64 {
    problem.kinds[kind]
        .poses
        .iter()
        .map(|pose| pose.size.x)
        .min()
        .unwrap_or(0)
}

/// No strip that holds these items is shorter.
pub(crate) fn lower_bound(problem: &Problem, spots: &[Item]) -> i64 {
    let by_area = spots
        .iter()
        .map(|spot| problem.kinds[spot.kind].area)
        .sum::<f64>()
        / problem.board.width as f64;
    let mut kinds: Vec<usize> = spots.iter().map(|spot| spot.kind).collect();
    kinds.sort_unstable();
    kinds.dedup();
    kinds
        .into_iter()
        .map(|kind| shortest(problem, kind))
        .fold(problem.board.floor.max(by_area as i64), i64::max)
}

/// Brings an item within the strip, turning it if it must.
fn confine(problem: &Problem, spot: &mut Item, length: i64) {
    let (poses, room) = (
        &problem.kinds[spot.kind].poses,
        Point::new(length, problem.board.width),
    );
    let fits = |pose: &usize| poses[*pose].size.x <= room.x && poses[*pose].size.y <= room.y;
    spot.pose = std::iter::once(spot.pose)
        .chain(0..poses.len())
        .find(fits)
        .unwrap_or(spot.pose);
    let last = room - poses[spot.pose].size;
    spot.at = Point::new(spot.at.x.min(last.x).max(0), spot.at.y.min(last.y).max(0));
}

/// One of the items that are left out goes in, beside the rest or in place of a lesser one.
fn with_one_more(problem: &Problem, best: &[Item], rng: &mut Rng) -> Option<Trial> {
    let (kinds, length) = (&problem.kinds, problem.board.limit);
    let missing = problem.left_out(best, &problem.sequence(Default::default()));
    let kind = *missing.get((missing.len() as f64 * rng.f64().powi(2)) as usize)?;
    let rank = |kind: usize| (kinds[kind].priority, kinds[kind].area);
    let mut spots = best.to_vec();
    let lesser = rng
        .choice(
            (0..spots.len())
                .filter(|&i| rank(spots[i].kind) < rank(kind))
                .collect::<Vec<_>>(),
        )
        .filter(|_| rng.bool());
    let at = lesser.map_or_else(
        || Point::new(rng.i64(0..=length), rng.i64(0..=problem.board.width)),
        |lesser| spots.swap_remove(lesser).at,
    );
    let mut spot = Item {
        kind,
        pose: rng.usize(..kinds[kind].poses.len()),
        at,
    };
    confine(problem, &mut spot, length);
    spots.push(spot);
    (spot.at.x + problem.pose(&spot).size.x <= length).then_some(Trial { spots, length })
}

/// The strip loses `share` of its length at a random place. `None` if it cannot be any shorter.
fn shortened(problem: &Problem, best: &[Item], share: f64, rng: &mut Rng) -> Option<Trial> {
    let (board, before) = (&problem.board, problem.length(best));
    let (number, bound) = (board.sheet_at(before - 1), lower_bound(problem, best));
    let start = board.sheets[number].start;
    let span = (before as f64 * (LOCAL_ITEMS / best.len() as f64).min(1.0))
        .min(board.sheets[number].usable.size().x as f64);
    let mut length = (before - ((span * share) as i64).max(4)).max(bound);
    // Once no item on the last sheet would fit in what is left of it, the sheet goes.
    if number > 0
        && best
            .iter()
            .filter(|spot| spot.at.x >= start)
            .all(|spot| shortest(problem, spot.kind) > length - start)
    {
        length = board.sheets[number - 1].end().max(bound);
    }
    let cut = if length > start {
        rng.i64(start..=before)
    } else {
        before
    };
    let mut spots = best.to_vec();
    for spot in &mut spots {
        if spot.at.x + problem.pose(spot).size.x / 2 > cut {
            spot.at.x -= before - length;
        }
        confine(problem, spot, length);
    }
    (length < before - 2).then_some(Trial { spots, length })
}

/// `None` if nothing can be better than `best`.
pub(crate) fn challenge(
    problem: &Problem,
    best: &[Item],
    share: f64,
    rng: &mut Rng,
) -> Option<Trial> {
    if best.len() == problem.copies()
        || problem.board.limit > crate::solve::problem::board::ENDLESS / 2
    {
        return shortened(problem, best, share, rng);
    }
    let shorter = (rng.u8(..4) == 0 && !best.is_empty())
        .then(|| shortened(problem, best, share, rng))
        .flatten();
    shorter.or_else(|| (0..8).find_map(|_| with_one_more(problem, best, rng)))
}
