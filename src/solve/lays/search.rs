//! Lays for an order of any size: exactly if it is small, and else by planning a few of its lays anew at a time.

use super::exact::Exact;
use super::order::{Lay, Order};
use fastrand::Rng;

/// A plan of more lays than this is never searched whole.
const FEW_LAYS: usize = 5;
const EFFORT_ON_WHOLE: u64 = 10_000_000;
const EFFORT_ON_PART: u64 = 100_000;
const PARTS_TRIED: usize = 200;

/// The fewest lays, then the least cloth, then the fewest plies. The highest lay comes first.
pub(super) fn best_lays(order: &Order) -> Vec<Lay> {
    let mut lays = first_fit(order);
    if lays.len() <= FEW_LAYS {
        let mut exact = Exact::new(order, lays, EFFORT_ON_WHOLE);
        let is_proven = exact.search();
        lays = exact.into_best();
        if is_proven {
            return highest_first(lays);
        }
    }
    let mut rng = Rng::with_seed(0);
    for _ in 0..PARTS_TRIED {
        rng.shuffle(&mut lays);
        let part = lays.split_off(lays.len().saturating_sub(rng.usize(2..=3)));
        let rest = order.without(&lays);
        let mut exact = Exact::new(&rest, part, EFFORT_ON_PART);
        exact.search();
        lays.extend(exact.into_best());
    }
    highest_first(lays)
}

fn highest_first(mut lays: Vec<Lay>) -> Vec<Lay> {
    lays.sort_by(|a, b| (b.plies, &b.ratio).cmp(&(a.plies, &a.ratio)));
    lays
}

/// Lays of full height, which the longest garments fill first.
fn first_fit(order: &Order) -> Vec<Lay> {
    let mut waiting = order.least_in_markers();
    let mut sizes: Vec<usize> = (0..waiting.len()).collect();
    sizes.sort_by_key(|&size| std::cmp::Reverse(order.lengths[size]));
    let mut lays = Vec::new();
    while waiting.iter().any(|&count| count > 0) {
        let mut ratio = vec![0; waiting.len()];
        let mut room = order.table;
        for &size in &sizes {
            ratio[size] = waiting[size].min(room / order.lengths[size]);
            waiting[size] -= ratio[size];
            room -= ratio[size] * order.lengths[size];
        }
        let plies = order.most_plies;
        lays.push(Lay { ratio, plies });
    }
    lays
}
