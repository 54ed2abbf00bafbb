//! Hill climbing over the order of the parts, on all cores.

use super::strip::{Packer, Strip};
use crate::solve::Run;
use crate::solve::problem::{Score, Spot};
use fastrand::Rng;
use rayon::prelude::*;

/// Passes by each thread before they compare results.
const ROUND: u64 = 24;

#[derive(Clone)]
struct Candidate {
    sequence: Vec<usize>,
    spots: Vec<Spot>,
    score: Score,
}

/// Moves or swaps one copy, or moves a run of equal ones. Most moves are short, as the largest parts belong early.
pub(crate) fn shuffle_slightly<T>(sequence: &mut [T], rng: &mut Rng, differ: impl Fn(&T, &T) -> bool) {
    let cuts: Vec<usize> = (0..=sequence.len())
        .filter(|&i| i == 0 || i == sequence.len() || differ(&sequence[i - 1], &sequence[i]))
        .collect();
    let runs = cuts.len() - 1;
    if runs < 2 {
        return;
    }
    let distance = 1 + ((runs - 1) as f64 * rng.f64().powi(2)) as usize;
    let early = rng.usize(..runs - distance);
    let (first, last) = (cuts[early]..cuts[early + 1], cuts[early + distance]..cuts[early + distance + 1]);
    let (from, to) = (rng.usize(first.clone()), rng.usize(last.clone()));
    match rng.u8(..6) {
        0 => sequence.swap(from, to),
        1 => sequence[from..last.end].rotate_left(first.end - from),
        2 => sequence[first.start..=to].rotate_right(to + 1 - last.start),
        3 => sequence[from..=to].rotate_right(1),
        4 => sequence[first.start..last.end].rotate_left(first.len()),
        _ => sequence[first.start..last.end].rotate_right(last.len()),
    }
}

/// Returns the number of passes. An equal result is accepted, so that the search drifts along plateaus.
pub(super) fn climb(packer: &Packer, sequence: Vec<usize>, run: &Run) -> u64 {
    let problem = packer.problem;
    let spots = packer.complete(&[], &sequence);
    run.offer(&spots);
    let mut best = Candidate { score: problem.score(&spots), sequence, spots };
    let mut workers: Vec<(Rng, Strip)> = (0..run.threads).map(|worker| (run.rng(worker), Strip::default())).collect();
    let mut steps = 0;
    while let round @ 1.. = run.steps_left(steps, ROUND * run.threads as u64)
        && problem.kinds.len() > 1
    {
        let results = workers.par_iter_mut().enumerate().map(|(worker, (rng, strip))| {
            let mut current = best.clone();
            for _ in (worker as u64..round).step_by(run.threads).take_while(|_| !run.stopped()) {
                let mut sequence = current.sequence.clone();
                (0..rng.usize(1..=3)).for_each(|_| shuffle_slightly(&mut sequence, rng, |a, b| a != b));
                let give_up_at = if current.score.missing.is_empty() { current.score.length } else { i64::MAX };
                let Some(spots) = packer.pass(strip, &sequence, give_up_at, &|| run.stopped()) else { continue };
                let score = problem.score(&spots);
                if score <= current.score {
                    current = Candidate { sequence, spots, score };
                }
            }
            current
        });
        best = results.collect::<Vec<_>>().into_iter().min_by(|a, b| a.score.cmp(&b.score)).unwrap_or(best);
        run.offer(&best.spots);
        steps += round;
    }
    steps + 1
}
