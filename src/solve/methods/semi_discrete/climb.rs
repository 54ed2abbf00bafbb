//! Hill climbing over the order of the parts, on all cores.

use super::strip::{Packer, Strip};
use crate::solve::Run;
use crate::solve::problem::{Item, Problem, Score};
use fastrand::Rng;
use rayon::prelude::*;

/// Passes by each thread before they compare results.
const ROUND: u64 = 24;
/// Passes with no gain after which a climb starts again.
const PATIENCE: u32 = 150;

#[derive(Clone)]
struct Candidate {
    sequence: Vec<usize>,
    spots: Vec<Item>,
    score: Score,
    /// The length changes in jumps, so the climb also counts how far to the left the area lies.
    cost: Score,
}

/// Moves or swaps one copy, or moves a run of equal ones. Most moves are short, as the largest parts belong early.
pub(crate) fn shuffle_slightly<T>(
    sequence: &mut [T],
    rng: &mut Rng,
    differ: impl Fn(&T, &T) -> bool,
) {
    let cuts: Vec<usize> = (0..=sequence.len())
        .filter(|&i| i == 0 || i == sequence.len() || differ(&sequence[i - 1], &sequence[i]))
        .collect();
    let runs = cuts.len() - 1;
    if runs < 2 {
        return;
    }
    let distance = 1 + ((runs - 1) as f64 * rng.f64().powi(2)) as usize;
    let early = rng.usize(..runs - distance);
    let (first, last) = (
        cuts[early]..cuts[early + 1],
        cuts[early + distance]..cuts[early + distance + 1],
    );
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

impl Candidate {
    fn new(problem: &Problem, sequence: Vec<usize>, spots: Vec<Item>) -> Self {
        let (score, area) = (problem.score(&spots), |spot: &Item| {
            problem.kinds[spot.kind].area
        });
        let centre = spots
            .iter()
            .map(|spot| area(spot) * (spot.at.x + problem.pose(spot).size.x / 2) as f64)
            .sum::<f64>()
            / problem.total_area();
        Self {
            cost: Score {
                length: score.length + (2.0 * centre) as i64,
                ..score.clone()
            },
            score,
            sequence,
            spots,
        }
    }
}

/// One thread's own climb. When it has stalled it starts again, from the first order or from the best.
struct Climber {
    current: Candidate,
    stalled: u32,
    rng: Rng,
    strip: Strip,
}

impl Climber {
    fn step(&mut self, packer: &Packer, run: &Run, restarts: [&Candidate; 2]) -> Option<Candidate> {
        self.stalled += 1;
        if self.stalled > PATIENCE {
            (self.current, self.stalled) = (restarts[self.rng.usize(..2)].clone(), 0);
        }
        let mut sequence = self.current.sequence.clone();
        (0..self.rng.usize(1..=3))
            .for_each(|_| shuffle_slightly(&mut sequence, &mut self.rng, |a, b| a != b));
        let Score { missing, length } = &self.current.score;
        let spots = packer.pass(
            &mut self.strip,
            &sequence,
            if missing.is_empty() {
                length + length / 50
            } else {
                i64::MAX
            },
            &|| run.stopped(),
        )?;
        let candidate = Candidate::new(packer.problem, sequence, spots);
        if candidate.cost <= self.current.cost {
            self.stalled *= u32::from(candidate.cost == self.current.cost);
            self.current = candidate.clone();
        }
        Some(candidate)
    }
}

/// Returns the number of passes.
pub(crate) fn climb(packer: &Packer, sequence: Vec<usize>, run: &Run) -> u64 {
    let spots = packer.complete(&[], &sequence);
    run.offer(&spots);
    let first = Candidate::new(packer.problem, sequence, spots);
    let mut climbers: Vec<_> = (0..run.threads)
        .map(|worker| Climber {
            current: first.clone(),
            stalled: 0,
            rng: run.rng(worker),
            strip: Strip::default(),
        })
        .collect();
    let (mut best, mut steps) = (first.clone(), 0);
    while let round @ 1.. = run.steps_left(steps, ROUND * run.threads as u64)
        && packer.problem.kinds.len() > 1
    {
        let found = climbers
            .par_iter_mut()
            .enumerate()
            .filter_map(|(worker, climber)| {
                let own_steps = (worker as u64..round)
                    .step_by(run.threads)
                    .take_while(|_| !run.stopped());
                own_steps
                    .filter_map(|_| climber.step(packer, run, [&first, &best]))
                    .min_by(|a, b| a.score.cmp(&b.score))
            });
        best = found
            .collect::<Vec<_>>()
            .into_iter()
            .fold(best, |best, found| {
                if found.score < best.score {
                    found
                } else {
                    best
                }
            });
        run.offer(&best.spots);
        steps += round;
    }
    steps + 1
}
