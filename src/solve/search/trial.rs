//! From a valid arrangement to a better one that overlaps: a shorter strip, or one more item.

use crate::geometry::Point;
use crate::model::Order;
use crate::solve::problem::board::ENDLESS;
use crate::solve::problem::{Item, Problem};
use fastrand::Rng;

/// A share of the length means of no more than this many items: a cut is a local event.
const LOCAL_ITEMS: f64 = 150.0;
/// A cut takes out at least this many steps, unless the strip is close to its lower bound.
const LEAST_CUT: i64 = 4;
/// A trial that is shorter by no more than this many steps is not worth making.
const NEGLIGIBLE_CUT: i64 = 2;
/// While items are left out, one trial in this many shortens the strip all the same.
const SHORTENING_ODDS: u8 = 4;
/// Tries at finding an item to add that is no longer than the stock.
const ADDING_TRIES: usize = 8;

/// Items in a strip of a fixed length. They may overlap.
#[derive(Clone)]
pub(crate) struct Trial {
    pub items: Vec<Item>,
    pub length: i64,
}

impl Trial {
    /// A trial that would beat `best`, with a cut of `share` if it is shorter. `None` if nothing can be better.
    pub fn beating(problem: &Problem, best: &[Item], share: f64, rng: &mut Rng) -> Option<Self> {
        let is_endless = problem.board.limit > ENDLESS / 2;
        if is_endless || best.len() == problem.copies() {
            return Self::shortened(problem, best, share, rng);
        }
        if rng.u8(..SHORTENING_ODDS) == 0
            && !best.is_empty()
            && let Some(trial) = Self::shortened(problem, best, share, rng)
        {
            return Some(trial);
        }
        (0..ADDING_TRIES).find_map(|_| Self::with_one_more(problem, best, rng))
    }

    /// The strip loses `share` of its length at a random place on the last sheet. `None` if it cannot be any shorter.
    fn shortened(problem: &Problem, best: &[Item], share: f64, rng: &mut Rng) -> Option<Self> {
        let before = problem.length(best);
        let last_sheet = problem.board.sheet_at(before - 1);
        let length = shorter_length(problem, best, last_sheet, share);
        let start = problem.board.sheets[last_sheet].start;
        let cut_at = if length > start {
            rng.i64(start..=before)
        } else {
            before
        };
        let mut trial = Self {
            items: best.to_vec(),
            length: before,
        };
        trial.cut(problem, cut_at, before - length);
        (length < before - NEGLIGIBLE_CUT).then_some(trial)
    }

    /// Takes a slice out of the strip at `x`. The items whose middles lie beyond it close up.
    fn cut(&mut self, problem: &Problem, x: i64, slice: i64) {
        self.length -= slice;
        for item in &mut self.items {
            if problem.middle(item).x > x {
                item.at.x -= slice;
            }
            confine(problem, item, self.length);
        }
    }

    /// The same arrangement, spread evenly over a longer strip.
    pub fn stretched(&self, problem: &Problem, length: i64) -> Self {
        let scale = length as f64 / self.length as f64;
        let mut trial = Self {
            items: self.items.clone(),
            length,
        };
        for (index, item) in self.items.iter().enumerate() {
            let middle = problem.middle(item);
            let x = (middle.x as f64 * scale) as i64;
            trial.centre_on(problem, index, Point::new(x, middle.y));
        }
        trial
    }

    /// One of the items that are left out goes in, beside the rest or in place of a lesser one.
    fn with_one_more(problem: &Problem, best: &[Item], rng: &mut Rng) -> Option<Self> {
        let length = problem.board.limit;
        let kind = missing_kind(problem, best, rng)?;
        let mut items = best.to_vec();
        let at = match lesser_item(problem, best, kind, rng) {
            Some(lesser) if rng.bool() => items.swap_remove(lesser).at,
            _ => Point::new(rng.i64(0..=length), rng.i64(0..=problem.board.width)),
        };
        let pose = rng.usize(..problem.kinds[kind].poses.len());
        let mut item = Item { kind, pose, at };
        confine(problem, &mut item, length);
        items.push(item);
        let fits = item.at.x + problem.pose(&item).size.x <= length;
        fits.then_some(Self { items, length })
    }

    /// Takes an item out, and returns where its middle was.
    pub fn remove(&mut self, problem: &Problem, index: usize) -> Point {
        problem.middle(&self.items.swap_remove(index))
    }

    /// Puts an item in, with its middle as near to `target` as the strip allows.
    pub fn insert(&mut self, problem: &Problem, kind: usize, pose: usize, target: Point) {
        self.items.push(Item {
            kind,
            pose,
            at: target,
        });
        self.centre_on(problem, self.items.len() - 1, target);
    }

    /// Puts the middle of each of two items where the other's was, as nearly as the strip allows.
    pub fn swap(&mut self, problem: &Problem, first: usize, second: usize) {
        let first_middle = problem.middle(&self.items[first]);
        let second_middle = problem.middle(&self.items[second]);
        self.centre_on(problem, first, second_middle);
        self.centre_on(problem, second, first_middle);
    }

    /// Puts an item's middle as near to `target` as the strip allows.
    pub fn centre_on(&mut self, problem: &Problem, index: usize, target: Point) {
        let item = &mut self.items[index];
        item.at = item.at + (target - problem.middle(item));
        push_inside(problem, item, self.length);
    }
}

/// No strip that holds these items is shorter.
pub(crate) fn lower_bound(problem: &Problem, items: &[Item]) -> i64 {
    let area: f64 = items.iter().map(|item| problem.kinds[item.kind].area).sum();
    let by_area = (area / problem.board.width as f64) as i64;
    let longest_item = distinct_kinds(items)
        .into_iter()
        .map(|kind| least_length(problem, kind))
        .fold(0, i64::max);
    by_area.max(longest_item).max(problem.board.floor)
}

/// Whether a search could still gain anything on these items.
pub(crate) fn can_be_shorter(problem: &Problem, items: &[Item]) -> bool {
    lower_bound(problem, items) < problem.length(items) - NEGLIGIBLE_CUT
}

/// The stretch that a share of the length is a share of: at most a sheet, and what holds [`LOCAL_ITEMS`].
pub(super) fn local_length(problem: &Problem, sheet: usize, length: i64, items: usize) -> f64 {
    let local_share = (LOCAL_ITEMS / items as f64).min(1.0);
    let sheet_length = problem.board.sheets[sheet].usable.size().x;
    (length as f64 * local_share).min(sheet_length as f64)
}

fn distinct_kinds(items: &[Item]) -> Vec<usize> {
    let mut kinds: Vec<usize> = items.iter().map(|item| item.kind).collect();
    kinds.sort_unstable();
    kinds.dedup();
    kinds
}

/// The length of a kind in its shortest pose.
fn least_length(problem: &Problem, kind: usize) -> i64 {
    let poses = &problem.kinds[kind].poses;
    poses.iter().map(|pose| pose.size.x).min().unwrap_or(0)
}

/// The length that is left after a cut of `share`. Once no item on the last sheet would fit in the rest of it, the sheet goes.
fn shorter_length(problem: &Problem, best: &[Item], last_sheet: usize, share: f64) -> i64 {
    let sheets = &problem.board.sheets;
    let before = problem.length(best);
    let bound = lower_bound(problem, best);
    let slice = (local_length(problem, last_sheet, before, best.len()) * share) as i64;
    let length = (before - slice.max(LEAST_CUT)).max(bound);
    if last_sheet > 0 && none_fits_between(problem, best, sheets[last_sheet].start, length) {
        sheets[last_sheet - 1].end().max(bound)
    } else {
        length
    }
}

/// Whether every item that lies from `start` on is too long to end by `end`.
fn none_fits_between(problem: &Problem, items: &[Item], start: i64, end: i64) -> bool {
    let mut beyond = items.iter().filter(|item| item.at.x >= start);
    beyond.all(|item| least_length(problem, item.kind) > end - start)
}

/// The kind of a copy that is left out, more often one that is early in the order of placing.
fn missing_kind(problem: &Problem, items: &[Item], rng: &mut Rng) -> Option<usize> {
    let missing = problem.left_out(items, &problem.sequence(Order::default()));
    let index = missing.len() as f64 * rng.f64().powi(2);
    missing.get(index as usize).copied()
}

/// Any item of a lower priority than `kind`, or of the same and a smaller area.
fn lesser_item(problem: &Problem, items: &[Item], kind: usize, rng: &mut Rng) -> Option<usize> {
    let rank = |kind: usize| (problem.kinds[kind].priority, problem.kinds[kind].area);
    let lesser: Vec<usize> = (0..items.len())
        .filter(|&index| rank(items[index].kind) < rank(kind))
        .collect();
    rng.choice(lesser)
}

/// Brings an item within the strip, turning it if it must.
fn confine(problem: &Problem, item: &mut Item, length: i64) {
    let poses = &problem.kinds[item.kind].poses;
    let fits = |size: Point| size.x <= length && size.y <= problem.board.width;
    if !fits(poses[item.pose].size)
        && let Some(pose) = poses.iter().position(|pose| fits(pose.size))
    {
        item.pose = pose;
    }
    push_inside(problem, item, length);
}

/// An item that is too large is left against the near edge.
fn push_inside(problem: &Problem, item: &mut Item, length: i64) {
    let last = Point::new(length, problem.board.width) - problem.pose(item).size;
    item.at.x = item.at.x.min(last.x).max(0);
    item.at.y = item.at.y.min(last.y).max(0);
}
