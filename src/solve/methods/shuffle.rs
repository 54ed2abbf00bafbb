//! Small random changes to the order in which items are placed.

use fastrand::Rng;
use std::ops::Range;

/// Moves or swaps one copy, or moves a run of equal ones.
pub(super) fn shuffle_slightly<T: PartialEq>(sequence: &mut [T], rng: &mut Rng) {
    let runs = runs_of_equals(sequence);
    if runs.len() < 2 {
        return;
    }
    // Most moves are short, as the largest parts belong early.
    let distance = 1 + ((runs.len() - 1) as f64 * rng.f64().powi(2)) as usize;
    let index = rng.usize(..runs.len() - distance);
    exchange(sequence, &runs[index], &runs[index + distance], rng);
}

fn runs_of_equals<T: PartialEq>(sequence: &[T]) -> Vec<Range<usize>> {
    let mut runs = Vec::new();
    let mut start = 0;
    for run in sequence.chunk_by(T::eq) {
        runs.push(start..start + run.len());
        start += run.len();
    }
    runs
}

/// Takes some of the `early` run past the `late` one, or the other way round.
fn exchange<T>(sequence: &mut [T], early: &Range<usize>, late: &Range<usize>, rng: &mut Rng) {
    let in_early = rng.usize(early.clone());
    let in_late = rng.usize(late.clone());
    match rng.u8(..6) {
        // One copy of each changes places.
        0 => sequence.swap(in_early, in_late),
        // The early run's tail goes after the late run.
        1 => sequence[in_early..late.end].rotate_left(early.end - in_early),
        // The late run's head goes before the early run.
        2 => sequence[early.start..=in_late].rotate_right(in_late + 1 - late.start),
        // One late copy goes into the early run.
        3 => sequence[in_early..=in_late].rotate_right(1),
        // All of the early run goes after the late one.
        4 => sequence[early.start..late.end].rotate_left(early.len()),
        // All of the late run goes before the early one.
        _ => sequence[early.start..late.end].rotate_right(late.len()),
    }
}
