//! Quick ways to fill one sheet: a mix in the order's own proportions, and a pattern of one kind with its gaps filled.

use super::bench::Bench;
use super::cut::Cut;
use super::order::Order;
use crate::solve::patterns::Lattice;
use crate::solve::problem::Item;
use std::iter::repeat_n;

/// A mix is made to be cut for this share of the sheets that are left. The rest is its freedom to choose.
const REPEATED_SHARE: f64 = 0.75;
/// It repeats less until it can choose among at least this many sheets' worth.
const LEAST_CHOICE: f64 = 1.15;
/// Patterns are tried for this many kinds, out of this many that would fill the most.
const PATTERNS_TRIED: usize = 3;
const PATTERNS_COUNTED: usize = 24;
/// A kind has a pattern if it fills this share of a sheet, or of what is left if that is less.
const LEAST_PATTERN: f64 = 0.3;
/// While much is left, a pattern must repeat for this share of it, or the different sheets would be too many.
const LEAST_REPEATED: f64 = 0.08;
/// A pass tries to fill gaps with at most this many kinds.
const MOST_FILLERS: usize = 120;

/// A cut for the search to improve.
#[derive(Clone)]
pub(crate) struct Start {
    pub cut: Cut,
    /// The most copies of each kind that it may have and still repeat as it was meant to.
    pub limits: Vec<usize>,
}

pub(crate) struct Starts {
    pub mix: Start,
    pub pattern: Option<Start>,
}

impl Starts {
    pub fn best(self, order: &Order, bench: &Bench) -> Cut {
        let pattern = self.pattern.map(|start| start.cut);
        best_cut(pattern.into_iter().chain([self.mix.cut]), order, bench).expect("there is a mix")
    }
}

/// The first of those with the most merit, and then the shortest.
fn best_cut(cuts: impl Iterator<Item = Cut>, order: &Order, bench: &Bench) -> Option<Cut> {
    // Sums of the same worths in another order differ in their last digits.
    let rank = |cut: &Cut| {
        let counts = order.counts(&cut.items);
        let is_all = counts == order.left;
        let merit = if is_all { f64::MAX } else { order.merit(cut) };
        (-merit, bench.problem.length(&cut.items))
    };
    let ranked = cuts.map(|cut| (rank(&cut), cut));
    let best = ranked.min_by(|(a, _), (b, _)| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1)));
    best.map(|(_, cut)| cut)
}

pub(super) struct Starter<'a> {
    pub order: &'a Order,
    pub bench: &'a Bench,
    /// The bench's place among the benches.
    pub place: usize,
    /// By kind.
    pub lattices: &'a [Vec<Lattice>],
}

impl Starter<'_> {
    pub fn starts(&self) -> Starts {
        Starts {
            mix: self.mix(),
            pattern: self.pattern(),
        }
    }

    fn sheets_left(&self) -> f64 {
        self.order.sheets_for(&self.order.left, self.bench)
    }

    fn mix(&self) -> Start {
        let limits = self.order.limits(self.mix_repeats());
        let share = self.fair_share(&limits);
        let items = self.bench.complete(&[], &self.sequence(&share, &[]));
        let cut = self.filled(&items, &limits);
        // What is left in quantity may not fit this sheet, though something else does.
        if cut.items.is_empty() && limits != self.order.left {
            let limits = self.order.left.clone();
            let cut = self.filled(&[], &limits);
            return Start { cut, limits };
        }
        Start { cut, limits }
    }

    fn mix_repeats(&self) -> usize {
        if self.order.is_short {
            return 1;
        }
        let wanted = (REPEATED_SHARE * self.sheets_left()) as usize;
        let mut repeats = wanted.clamp(1, self.order.supply[self.place].max(1));
        let choice = |repeats| {
            self.order
                .sheets_for(&self.order.limits(repeats), self.bench)
        };
        while repeats > 1 && choice(repeats) < LEAST_CHOICE {
            repeats = repeats * 9 / 10;
        }
        repeats
    }

    /// One sheet's share of each kind. What rounding takes from one kind goes to the next smaller.
    fn fair_share(&self, limits: &[usize]) -> Vec<usize> {
        let mut share = vec![0; limits.len()];
        if self.order.is_short {
            return share;
        }
        let sheets = self.sheets_left().max(1.0);
        let mut owed = 0.0;
        for &kind in self.order.ranking.iter() {
            let bulk = self.order.bulk(kind);
            owed += self.order.left[kind] as f64 * bulk / sheets;
            share[kind] = ((owed / bulk).ceil() as usize).min(limits[kind]);
            owed -= share[kind] as f64 * bulk;
        }
        share
    }

    /// `placed`, and as much more as fits within the limits.
    fn filled(&self, placed: &[Item], limits: &[usize]) -> Cut {
        let counts = self.fillers(limits);
        let items = self.bench.complete(placed, &self.sequence(&counts, placed));
        self.order.cut_of(self.place, items)
    }

    /// The limits of the first kinds, and of an even spread of the rest.
    fn fillers(&self, limits: &[usize]) -> Vec<usize> {
        let ranking = self.order.ranking.iter().copied();
        let is_wanted = |&kind: &usize| limits[kind] > 0 && self.bench.holds(kind);
        let kinds: Vec<usize> = ranking.filter(is_wanted).collect();
        let spread = kinds.len().div_ceil(MOST_FILLERS).max(1);
        let mut counts = vec![0; limits.len()];
        for (rank, &kind) in kinds.iter().enumerate() {
            if rank < MOST_FILLERS || rank % spread == 0 {
                counts[kind] = limits[kind];
            }
        }
        counts
    }

    /// So many of each kind in the order's ranking, but no more than the sheet's area could take beside `placed`.
    fn sequence(&self, counts: &[usize], placed: &[Item]) -> Vec<usize> {
        let placed = self.order.counts(placed);
        let mut sequence = Vec::new();
        for &kind in self.order.ranking.iter() {
            let by_area = self.bench.area() / self.bench.problem.kinds[kind].area;
            let count = counts[kind].min(by_area as usize + 1).max(placed[kind]);
            sequence.extend(repeat_n(kind, count));
        }
        sequence
    }

    fn pattern(&self) -> Option<Start> {
        let mut starts = Vec::new();
        for kind in self.pattern_kinds() {
            starts.extend(self.patterns_of(kind));
        }
        let cuts = starts.iter().map(|start| start.cut.clone());
        let best = best_cut(cuts, self.order, self.bench)?;
        starts
            .into_iter()
            .find(|start| start.cut.items == best.items)
    }

    /// Those whose pattern alone is worth most.
    fn pattern_kinds(&self) -> Vec<usize> {
        let order = self.order;
        let total = |kind: usize| order.left[kind] as f64 * order.bulk(kind);
        let least = LEAST_PATTERN * self.bench.area().min(order.bulk_left());
        let mut kinds: Vec<usize> = (0..order.left.len())
            .filter(|&kind| order.left[kind] > 0 && total(kind) >= least)
            .collect();
        kinds.sort_by(|&a, &b| total(b).total_cmp(&total(a)));
        kinds.truncate(PATTERNS_COUNTED);
        let least_bulk = LEAST_REPEATED * order.bulk_left();
        let most_bulk = kinds.first().map_or(0.0, |&kind| total(kind));
        kinds.retain(|&kind| order.is_short || total(kind) >= least_bulk.min(most_bulk));
        let worth = |&kind: &usize| {
            let fronts = self.bench.fronts(kind, &self.lattices[kind]);
            fronts.capacity().min(order.left[kind]) as f64 * order.worth[kind]
        };
        kinds.sort_by(|a, b| worth(b).total_cmp(&worth(a)));
        kinds.truncate(PATTERNS_TRIED);
        kinds
    }

    fn patterns_of(&self, kind: usize) -> Vec<Start> {
        let fronts = self.bench.fronts(kind, &self.lattices[kind]);
        let mut starts = Vec::new();
        for mut items in fronts.fills(kind, &self.bench.problem.kinds[kind], self.order.left[kind])
        {
            items.retain(|item| self.bench.is_clear(item));
            if items.is_empty() {
                continue;
            }
            let repeats = self.order.cut_of(self.place, items.clone()).repeats;
            let mut limits = self.order.limits(repeats.max(1));
            // One more of its own kind is worth a repeat less.
            limits[kind] = self.order.left[kind];
            let cut = self.filled(&items, &limits);
            starts.push(Start { cut, limits });
        }
        starts
    }
}
