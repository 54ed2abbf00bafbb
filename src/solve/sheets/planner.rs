//! Takes cuts from an order until nothing is left, each on the stock that costs least.

use super::bench::Bench;
use super::cut::Cut;
use super::order::Order;
use super::starts::{Starter, Starts};
use crate::solve::patterns::Lattice;
use crate::solve::problem::Problem;
use crate::solve::run::pace::Pace;

/// With no more than this many sheets to go, what is left after a sheet matters more than its own cost for what it holds.
const ENDGAME: f64 = 2.5;
/// Bulks and costs that differ by less than this share are equal.
const NOISE: f64 = 1e-9;

/// What a bench does with a quick cut.
#[derive(Clone, Copy)]
struct Yield {
    bench: usize,
    bulk: f64,
    cost: f64,
}

impl Yield {
    fn rate(&self) -> f64 {
        self.cost / self.bulk
    }
}

pub(crate) struct Planner<'a> {
    pub benches: Vec<Bench>,
    /// By kind.
    pub lattices: Vec<Vec<Lattice>>,
    pace: &'a (dyn Fn() -> Pace + Sync),
}

impl<'a> Planner<'a> {
    /// With plain grids as its only patterns.
    pub fn new(problem: &Problem, pace: &'a (dyn Fn() -> Pace + Sync)) -> Self {
        Self::with_lattices(problem, vec![Vec::new(); problem.kinds.len()], pace)
    }

    /// The problem must have a pose for each turn of the lattices.
    pub fn with_lattices(
        problem: &Problem,
        lattices: Vec<Vec<Lattice>>,
        pace: &'a (dyn Fn() -> Pace + Sync),
    ) -> Self {
        Self {
            benches: Bench::all(problem),
            lattices,
            pace,
        }
    }

    /// Quick cuts for all of the order that has room. Committed sheets come first, even if they take nothing.
    pub fn plan(&self, mut order: Order) -> Vec<Cut> {
        let mut cuts: Vec<Cut> = Vec::new();
        let mut favourite = None;
        for place in 0..self.benches.len() {
            if self.benches[place].is_committed && order.supply[place] > 0 {
                cuts.push(self.quick_cut(&order, place));
                order.take(&cuts[cuts.len() - 1]);
            }
        }
        while (self.pace)() != Pace::Cancelled
            && let Some(cut) = self.next_cut(&order, favourite)
        {
            favourite = Some(cut.bench);
            order.take(&cut);
            cuts.push(cut);
        }
        cuts
    }

    pub fn starts(&self, order: &Order, place: usize) -> Starts {
        let starter = Starter {
            order,
            bench: &self.benches[place],
            place,
            lattices: &self.lattices,
        };
        starter.starts()
    }

    fn quick_cut(&self, order: &Order, place: usize) -> Cut {
        self.starts(order, place).best(order, &self.benches[place])
    }

    /// `None` if nothing that is left fits any sheet that is left. `favourite` is the bench of the cut before.
    pub fn next_cut(&self, order: &Order, favourite: Option<usize>) -> Option<Cut> {
        let useful = |place: usize| {
            let is_usable = order.supply[place] > 0 && self.holds_any(order, place);
            let cut = is_usable.then(|| self.quick_cut(order, place))?;
            (!cut.items.is_empty()).then_some(cut)
        };
        if order.copies() == 0 {
            return None;
        }
        // Remnants and other free stock go first.
        let (free, paid): (Vec<usize>, Vec<usize>) = self
            .largest_first()
            .into_iter()
            .partition(|&place| self.benches[place].cost == 0.0);
        let free_cut = free.into_iter().find_map(useful);
        let kept = || favourite.filter(|&it| self.stays_favourite(order, it));
        if let Some(cut) = free_cut.or_else(|| kept().and_then(useful)) {
            return Some(cut);
        }
        let mut cuts = Vec::new();
        for place in paid {
            cuts.extend(useful(place));
            if !cuts.is_empty() && (self.pace)() != Pace::Thorough {
                break;
            }
        }
        cheapest(order, cuts, &self.benches)
    }

    fn holds_any(&self, order: &Order, place: usize) -> bool {
        let mut kinds = 0..order.left.len();
        kinds.any(|kind| order.left[kind] > 0 && self.benches[place].holds(kind))
    }

    fn largest_first(&self) -> Vec<usize> {
        let mut places: Vec<usize> = (0..self.benches.len()).collect();
        let area = |place: usize| self.benches[place].area();
        places.sort_by(|&a, &b| area(b).total_cmp(&area(a)));
        places
    }

    /// Comparing all stock again is slow, and pays only towards the end or for parts that the favourite cannot hold.
    fn stays_favourite(&self, order: &Order, place: usize) -> bool {
        let bench = &self.benches[place];
        let holds_all =
            (0..order.left.len()).all(|kind| order.left[kind] == 0 || bench.holds(kind));
        let is_far_from_end = order.sheets_for(&order.left, bench) > ENDGAME;
        bench.cost > 0.0 && (holds_all && is_far_from_end || (self.pace)() != Pace::Thorough)
    }
}

/// Of one cut on each bench, largest first: the one with which the whole order looks cheapest.
fn cheapest(order: &Order, mut cuts: Vec<Cut>, benches: &[Bench]) -> Option<Cut> {
    // A part that only some stock holds must be cut from that, and what it leaves there is free for the others.
    let is_placed = |kind: &usize| cuts.iter().any(|cut| benches[cut.bench].holds(*kind));
    let mut wanted = order.ranking.iter().filter(|&&kind| order.left[kind] > 0);
    let first = *wanted.find(|kind| is_placed(kind))?;
    let yield_of = |cut: &Cut| Yield {
        bench: cut.bench,
        bulk: order.bulk_of(&cut.items),
        cost: benches[cut.bench].cost,
    };
    let yields: Vec<Yield> = cuts.iter().map(yield_of).collect();
    cuts.retain(|cut| benches[cut.bench].holds(first));

    let rate = |cut: &Cut| yield_of(cut).rate();
    let by_rate = cuts.iter().min_by(|a, b| rate(a).total_cmp(&rate(b)))?;
    let bulk = order.bulk_left();
    if bulk > ENDGAME * yield_of(by_rate).bulk {
        return Some(by_rate.clone());
    }
    let mut best: Option<(f64, Cut)> = None;
    for cut in cuts {
        let own = yield_of(&cut);
        let rest = bulk - own.bulk - NOISE * bulk;
        let total = own.cost + cost_to_cover(rest, &yields, order, own.bench);
        if best
            .as_ref()
            .is_none_or(|best| total < best.0 * (1.0 - NOISE))
        {
            best = Some((total, cut));
        }
    }
    best.map(|(_, cut)| cut)
}

/// About what so much bulk costs, on sheets of one bench and a last one of any, once a sheet of `taken` is gone.
fn cost_to_cover(bulk: f64, yields: &[Yield], order: &Order, taken: usize) -> f64 {
    if bulk <= 0.0 {
        return 0.0;
    }
    let supply = |it: &Yield| order.supply[it.bench] - usize::from(it.bench == taken);
    let mut least = f64::INFINITY;
    for main in yields {
        let full = (bulk / main.bulk).floor().min(supply(main) as f64);
        let rest = bulk - full * main.bulk;
        for last in yields {
            let needed = (rest / last.bulk).ceil();
            let shared = if last.bench == main.bench { full } else { 0.0 };
            if needed + shared <= supply(last) as f64 {
                least = least.min(full * main.cost + needed * last.cost);
            }
        }
    }
    least
}
