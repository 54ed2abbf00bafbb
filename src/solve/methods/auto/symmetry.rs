//! Arrangements that look the same when the strip is turned half round. Their items are listed in pairs of *twins*.

use crate::geometry::Point;
use crate::solve::problem::{Item, Kind, Problem};
use crate::solve::search::{Trial, can_be_shorter};
use fastrand::Rng;
use rustc_hash::FxHashMap;

/// Each half of a strip loses at least this many steps in a cut.
const LEAST_SLICE: i64 = 2;

/// The place of an item's twin in the list.
#[inline(always)]
pub(super) fn twin_of(index: usize) -> usize {
    index ^ 1
}

pub(super) struct Symmetry<'a> {
    problem: &'a Problem,
    /// By kind and pose: the pose that is half a turn from it.
    opposites: Vec<Vec<usize>>,
}

impl<'a> Symmetry<'a> {
    /// `None` if some pose may not be turned half round.
    pub fn of(problem: &'a Problem) -> Option<Self> {
        let opposites = problem
            .kinds
            .iter()
            .map(opposite_poses)
            .collect::<Option<_>>()?;
        Some(Self { problem, opposites })
    }

    /// An item's twin, on a strip of this length.
    #[inline(always)]
    pub fn image(&self, item: Item, length: i64) -> Item {
        let far_corner = Point::new(length, self.problem.board.width);
        Item {
            kind: item.kind,
            pose: self.opposites[item.kind][item.pose],
            at: far_corner - self.problem.pose(&item).size - item.at,
        }
    }

    /// Makes a trial symmetric again. An item that has changed since `before` takes its twin with it.
    pub fn restore(&self, trial: &mut Trial, before: &[Item]) {
        for first in (0..trial.items.len()).step_by(2) {
            let has_changed = trial.items[first] != before[first];
            let leader = if has_changed { first } else { twin_of(first) };
            trial.items[twin_of(leader)] = self.image(trial.items[leader], trial.length);
        }
    }

    /// The strip loses `share` of its length, in two equal slices at opposite places. `None` if it cannot.
    pub fn shortened(&self, best: &[Item], share: f64, rng: &mut Rng) -> Option<Trial> {
        let problem = self.problem;
        if !can_be_shorter(problem, best) {
            return None;
        }
        let before = self.length(best);
        let slice = ((before as f64 * share / 2.0) as i64).max(LEAST_SLICE);
        let near_cut = rng.i64(0..=before / 2);
        let cuts = [near_cut, before - near_cut];
        let mut trial = Trial {
            items: best.to_vec(),
            length: before - 2 * slice,
        };
        for (index, item) in best.iter().enumerate() {
            if problem.pose(item).size.x > trial.length {
                return None;
            }
            let middle = problem.middle(item);
            let slices = cuts.iter().filter(|&&cut| cut < middle.x).count() as i64;
            trial.centre_on(problem, index, middle - Point::new(slices * slice, 0));
        }
        self.restore(&mut trial, best);
        Some(trial)
    }

    /// Of the strip that the items are symmetric on, which is as empty at its far end as at its start.
    fn length(&self, items: &[Item]) -> i64 {
        let start = items.iter().map(|item| item.at.x).min().unwrap_or(0);
        self.problem.length(items) + start
    }
}

/// A part that is symmetric itself is its own opposite.
fn opposite_poses(kind: &Kind) -> Option<Vec<usize>> {
    if kind.is_half() {
        return None;
    }
    let shapes: Vec<_> = kind.poses.iter().map(|pose| pose.signature()).collect();
    let poses: FxHashMap<_, usize> = shapes.iter().zip(0..).collect();
    let turned = shapes
        .iter()
        .map(|shape| shape.mapped(|point| -point).anchored());
    turned.map(|shape| poses.get(&shape).copied()).collect()
}
