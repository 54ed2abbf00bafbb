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

fn pair(a: &FreeSet, b: Operand) -> FreeSet {
    FreeSet::intersection(&[(a, Point::ZERO), b], false)
}

fn tournament(operands: &[Operand]) -> FreeSet {
    if operands.len() <= 2 {
        return FreeSet::intersection(operands, false);
    }
    let (left, right) = operands.split_at(operands.len() / 2);
    let (left, right) = rayon::join(|| tournament(left), || tournament(right));
    pair(&left, (&right, Point::ZERO))
}

pub(crate) fn collision_free(inner_fit: &FreeSet, no_fits: &[Operand], order: Combine) -> FreeSet {
    let in_turn = |start: FreeSet| {
        no_fits
            .iter()
            .fold(start, |set, no_fit| pair(&set, *no_fit))
    };
    match order {
        Combine::Difference => in_turn(inner_fit.clone()),
        Combine::Union => pair(
            inner_fit,
            (&in_turn(FreeSet::new(Vec::new(), true)), Point::ZERO),
        ),
        Combine::Tournament => pair(inner_fit, (&tournament(no_fits), Point::ZERO)),
        Combine::Direct => {
            let operands: Vec<Operand> = std::iter::once((inner_fit, Point::ZERO))
                .chain(no_fits.iter().copied())
                .collect();
            FreeSet::intersection(
                &operands,
                no_fits
                    .iter()
                    .map(|(set, _)| set.spans().len())
                    .sum::<usize>()
                    > PARALLEL_SPANS,
            )
        }
    }
}
