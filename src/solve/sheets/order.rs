//! What is still to be cut, what it is worth, and the sheets that are left for it.

use super::bench::Bench;
use super::cut::Cut;
use crate::geometry::convex;
use crate::geometry::ring::ring_area;
use crate::solve::problem::{Item, Kind, Problem};
use std::sync::Arc;

/// A good sheet holds about this share of its area in worth.
const USUAL_YIELD: f64 = 0.88;
/// Stock may run out if the order takes more than this share of it.
const TIGHT: f64 = 0.85;
/// A copy of a higher priority is worth this many of the same area at the next one down.
const PRIORITY_WEIGHT: f64 = 1e7;
/// Lower priorities than the first so many count alike, as the weights would outgrow a number.
const MOST_TIERS: usize = 40;
/// Each different sheet costs the operator as much as this share of a sheet's material, however often it is cut.
const SETTING_UP: f64 = 0.05;

#[derive(Clone)]
pub(crate) struct Order {
    /// Copies, by kind.
    pub left: Vec<usize>,
    /// Sheets, by bench.
    pub supply: Vec<usize>,
    /// Whether the stock may not hold it all.
    pub is_short: bool,
    /// By kind: about how much of a sheet a copy takes. Parts that nest badly count for more than their area.
    bulk: Arc<[f64]>,
    /// By kind: what a sheet is filled for. It is the bulk, or priority and area when stock is short.
    pub worth: Arc<[f64]>,
    /// The kinds, in the order in which they should get their places.
    pub ranking: Arc<[usize]>,
}

impl Order {
    pub fn new(problem: &Problem, benches: &[Bench]) -> Self {
        let kinds = &problem.kinds;
        let bulk: Arc<[f64]> = kinds.iter().map(bulk_of).collect();
        let mut order = Self {
            left: kinds.iter().map(|kind| kind.count).collect(),
            supply: benches.iter().map(|it| supply_of(it, benches)).collect(),
            is_short: false,
            worth: bulk.clone(),
            bulk,
            ranking: Arc::default(),
        };
        order.is_short = order.bulk_left() > TIGHT * order.capacity(benches);
        if order.is_short {
            order.worth = by_priority_and_area(kinds);
        }
        order.ranking = order.ranked();
        order
    }

    fn capacity(&self, benches: &[Bench]) -> f64 {
        let piles = benches.iter().zip(&self.supply);
        let area: f64 = piles.map(|(it, &count)| it.area() * count as f64).sum();
        USUAL_YIELD * area
    }

    fn ranked(&self) -> Arc<[usize]> {
        let mut kinds: Vec<usize> = (0..self.left.len()).collect();
        kinds.sort_by(|&a, &b| self.worth[b].total_cmp(&self.worth[a]));
        kinds.into()
    }

    pub fn copies(&self) -> usize {
        self.left.iter().sum()
    }

    pub fn bulk(&self, kind: usize) -> f64 {
        self.bulk[kind]
    }

    pub fn bulk_left(&self) -> f64 {
        self.bulk_of_counts(&self.left)
    }

    pub fn bulk_of(&self, items: &[Item]) -> f64 {
        items.iter().map(|item| self.bulk[item.kind]).sum()
    }

    fn bulk_of_counts(&self, counts: &[usize]) -> f64 {
        let kinds = counts.iter().zip(self.bulk.iter());
        kinds.map(|(&count, bulk)| count as f64 * bulk).sum()
    }

    /// About how many of the bench's sheets so many copies of each kind would take.
    pub fn sheets_for(&self, counts: &[usize], bench: &Bench) -> f64 {
        self.bulk_of_counts(counts) / (USUAL_YIELD * bench.area())
    }

    pub fn worth_of(&self, items: &[Item]) -> f64 {
        items.iter().map(|item| self.worth[item.kind]).sum()
    }

    /// The most of each kind on a sheet that is to be cut so often.
    pub fn limits(&self, repeats: usize) -> Vec<usize> {
        self.left.iter().map(|left| left / repeats).collect()
    }

    pub fn counts(&self, items: &[Item]) -> Vec<usize> {
        let mut counts = vec![0; self.left.len()];
        for item in items {
            counts[item.kind] += 1;
        }
        counts
    }

    /// These items, as often as the copies and the sheets allow.
    pub fn cut_of(&self, bench: usize, items: Vec<Item>) -> Cut {
        let kinds = self.left.iter().zip(self.counts(&items));
        let by_copies = kinds.filter_map(|(left, count)| left.checked_div(count));
        Cut {
            bench,
            repeats: by_copies.min().unwrap_or(1).min(self.supply[bench]),
            items,
        }
    }

    /// More is better, among cuts on one bench.
    pub fn merit(&self, cut: &Cut) -> f64 {
        let setting_up = if self.is_short { 0.0 } else { SETTING_UP };
        self.worth_of(&cut.items) * (1.0 - setting_up / cut.repeats.max(1) as f64)
    }

    pub fn take(&mut self, cut: &Cut) {
        for item in &cut.items {
            self.left[item.kind] -= cut.repeats;
        }
        self.supply[cut.bench] -= cut.repeats;
    }
}

/// Between its area, if its pockets were always filled, and its hull's, if they never were.
fn bulk_of(kind: &Kind) -> f64 {
    let hull = convex::hull(kind.poses[0].base.core.vertices());
    (kind.area * ring_area(&hull).abs().max(kind.area)).sqrt()
}

fn supply_of(bench: &Bench, all: &[Bench]) -> usize {
    if bench.is_committed {
        return 1;
    }
    let item = bench.stock.item;
    let committed = all
        .iter()
        .filter(|it| it.is_committed && it.stock.item == item);
    let supply = bench.problem.atlas.job.stock.supply(item);
    supply.saturating_sub(committed.count())
}

fn by_priority_and_area(kinds: &[Kind]) -> Arc<[f64]> {
    let mut falling: Vec<i32> = kinds.iter().map(|kind| kind.priority).collect();
    falling.sort_unstable_by(|a, b| b.cmp(a));
    falling.dedup();
    let worth = |kind: &Kind| {
        let tier = falling.partition_point(|&priority| priority > kind.priority);
        kind.area / PRIORITY_WEIGHT.powi(tier.min(MOST_TIERS) as i32)
    };
    kinds.iter().map(worth).collect()
}
