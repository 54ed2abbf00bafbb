//! A short way through many points: always to the nearest, and then improved by 2-opt and by moving single stops.

use crate::geometry::Pos;
use rstar::RTree;
use rstar::primitives::GeomWithData;

/// A stop is tried beside this many of its nearest.
const NEIGHBOURS: usize = 6;
/// No change reaches over more stops than this, which keeps the time linear.
const LONGEST_CHANGE: usize = 400;
const MOST_ROUNDS: usize = 6;
/// A change must gain more than rounding could.
const LEAST_GAIN: f64 = 1e-6;

type Stop = GeomWithData<[f64; 2], usize>;

/// Points that are taken one by one.
pub(super) struct Nearest(RTree<Stop>);

impl Nearest {
    pub fn of(points: impl Iterator<Item = (usize, Pos)>) -> Self {
        let stops = points.map(|(number, at)| Stop::new([at.x, at.y], number));
        Self(RTree::bulk_load(stops.collect()))
    }

    pub fn add(&mut self, number: usize, at: Pos) {
        self.0.insert(Stop::new([at.x, at.y], number));
    }

    pub fn take(&mut self, near: Pos) -> Option<usize> {
        Some(self.0.pop_nearest_neighbor([near.x, near.y])?.data)
    }

    fn around(&self, at: Pos) -> Vec<usize> {
        let nearest = self.0.nearest_neighbor_iter([at.x, at.y]);
        nearest.take(1 + NEIGHBOURS).map(|stop| stop.data).collect()
    }
}

/// The places of the points, in the order in which to visit them.
pub(super) fn tour(points: &[Pos], start: Pos) -> Vec<usize> {
    if points.len() < 2 {
        return (0..points.len()).collect();
    }
    let mut waiting = Nearest::of(points.iter().copied().enumerate());
    let neighbours: Vec<Vec<usize>> = points.iter().map(|&point| waiting.around(point)).collect();
    let mut order = Vec::with_capacity(points.len());
    let mut tool = start;
    while let Some(stop) = waiting.take(tool) {
        order.push(stop);
        tool = points[stop];
    }
    let mut tour = Tour::new(points, start, order);
    for _ in 0..MOST_ROUNDS {
        if !tour.improve(&neighbours) {
            break;
        }
    }
    tour.order
}

struct Tour<'a> {
    points: &'a [Pos],
    start: Pos,
    order: Vec<usize>,
    /// For each point, its turn in the order.
    turns: Vec<usize>,
}

impl<'a> Tour<'a> {
    fn new(points: &'a [Pos], start: Pos, order: Vec<usize>) -> Self {
        let mut tour = Self {
            points,
            start,
            turns: vec![0; order.len()],
            order,
        };
        tour.renumber(0, points.len() - 1);
        tour
    }

    fn renumber(&mut self, first: usize, last: usize) {
        for turn in first..=last {
            self.turns[self.order[turn]] = turn;
        }
    }

    fn at(&self, turn: usize) -> Pos {
        self.points[self.order[turn]]
    }

    fn before(&self, turn: usize) -> Pos {
        turn.checked_sub(1)
            .map_or(self.start, |earlier| self.at(earlier))
    }

    /// From a point to the stop that follows this turn. The tour does not return.
    fn on_after(&self, from: Pos, turn: usize) -> f64 {
        self.order
            .get(turn + 1)
            .map_or(0.0, |&next| from.distance(self.points[next]))
    }

    /// Returns whether it gained.
    fn improve(&mut self, neighbours: &[Vec<usize>]) -> bool {
        let mut has_gained = false;
        for (stop, near) in neighbours.iter().enumerate() {
            for &other in near {
                let own = self.turns[stop];
                let theirs = self.turns[other];
                if !(2..=LONGEST_CHANGE).contains(&own.abs_diff(theirs)) {
                    continue;
                }
                let first = own.min(theirs);
                let last = own.max(theirs);
                has_gained |= self.reverse(first + 1, last)
                    || self.reverse(first, last - 1)
                    || self.move_after(own, theirs);
            }
        }
        has_gained
    }

    /// Each of these two makes its change only if that gains, and returns whether it did.
    fn reverse(&mut self, first: usize, last: usize) -> bool {
        let entry = self.before(first);
        let now = entry.distance(self.at(first)) + self.on_after(self.at(last), last);
        let then = entry.distance(self.at(last)) + self.on_after(self.at(first), last);
        if then + LEAST_GAIN >= now {
            return false;
        }
        self.order[first..=last].reverse();
        self.renumber(first, last);
        true
    }

    fn move_after(&mut self, turn: usize, target: usize) -> bool {
        let stop = self.at(turn);
        let detour = |from: Pos, turn| {
            from.distance(stop) + self.on_after(stop, turn) - self.on_after(from, turn)
        };
        if detour(self.at(target), target) + LEAST_GAIN >= detour(self.before(turn), turn) {
            return false;
        }
        if turn < target {
            self.order[turn..=target].rotate_left(1);
        } else {
            self.order[target + 1..=turn].rotate_right(1);
        }
        self.renumber(turn.min(target), turn.max(target));
        true
    }
}

/// For each of some shapes, the one of its corners that a tool comes to, if it always goes to the nearest of any that waits.
pub(super) fn entrances<const N: usize>(corners: &[[Pos; N]], mut tool: Pos) -> Vec<Pos> {
    let all = corners.as_flattened();
    let mut waiting = Nearest::of(all.iter().copied().enumerate());
    let mut entrances = vec![None; corners.len()];
    while let Some(corner) = waiting.take(tool) {
        if entrances[corner / N].is_none() {
            tool = all[corner];
            entrances[corner / N] = Some(tool);
        }
    }
    entrances.into_iter().flatten().collect()
}
