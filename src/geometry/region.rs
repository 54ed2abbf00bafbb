//! The collision-free region: an inner-fit polygon less every no-fit polygon, in each of the paper's orders.

use super::Point;
use super::free_set::{FreeSet, Operand};

/// The orders give the same set. The benchmark `region` compares their speed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[allow(
    dead_code,
    reason = "the paper's orders are kept for the tests and the benchmark"
)]
pub(crate) enum Combine {
    /// The paper's DIFF: take each no-fit polygon from the region in turn.
    Difference,
    /// The paper's UNI: unite them in turn, then take the union away.
    Union,
    /// The paper's UD: unite them in pairs, in parallel, then take the union away.
    Tournament,
    /// Clip each boundary by its neighbours at once, in parallel, with no results in between.
    #[default]
    Direct,
}

/// Below this many spans, handing work to other threads costs more than it saves.
const PARALLEL_SPANS: usize = 600;

pub(crate) fn collision_free(inner_fit: &FreeSet, no_fits: &[Operand], order: Combine) -> FreeSet {
    match order {
        Combine::Difference => in_turn(inner_fit.clone(), no_fits),
        Combine::Union => both(inner_fit, &in_turn(FreeSet::everywhere(), no_fits)),
        Combine::Tournament => both(inner_fit, &tournament(no_fits)),
        Combine::Direct => all_at_once(inner_fit, no_fits),
    }
}

fn both(first: &FreeSet, second: &FreeSet) -> FreeSet {
    FreeSet::intersect(&[(first, Point::ZERO), (second, Point::ZERO)])
}

fn in_turn(mut free: FreeSet, no_fits: &[Operand]) -> FreeSet {
    for &no_fit in no_fits {
        free = FreeSet::intersect(&[(&free, Point::ZERO), no_fit]);
    }
    free
}

fn tournament(no_fits: &[Operand]) -> FreeSet {
    if no_fits.len() <= 2 {
        return FreeSet::intersect(no_fits);
    }
    let (left, right) = no_fits.split_at(no_fits.len() / 2);
    let (left, right) = rayon::join(|| tournament(left), || tournament(right));
    both(&left, &right)
}

fn all_at_once(inner_fit: &FreeSet, no_fits: &[Operand]) -> FreeSet {
    let operands = [&[(inner_fit, Point::ZERO)], no_fits].concat();
    let span_count: usize = no_fits.iter().map(|(set, _)| set.spans().len()).sum();
    if span_count > PARALLEL_SPANS {
        FreeSet::intersect_in_parallel(&operands)
    } else {
        FreeSet::intersect(&operands)
    }
}
