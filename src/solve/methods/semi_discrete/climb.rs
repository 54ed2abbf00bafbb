//! Hill climbing over the order of the items, on all cores.

use super::packer::Packer;
use super::strip::Strip;
use crate::solve::Run;
use crate::solve::methods::shuffle::shuffle_slightly;
use crate::solve::problem::{Item, Problem, Score};
use fastrand::Rng;
use rayon::prelude::*;

/// Passes by each thread before they compare results.
const ROUND: u64 = 24;
/// Passes with no gain after which a climb starts again.
const PATIENCE: u32 = 150;
/// A step shuffles the sequence up to this many times.
const MOST_SHUFFLES: usize = 3;
/// A pass is given up once it is longer than the current one by one part in this many.
const HOPELESS_EXCESS: i64 = 50;
/// How much the centroid counts in the cost, beside the length. It lies at about half the length.
const CENTROID_WEIGHT: f64 = 2.0;

/// An order of placing, and what came of it.
#[derive(Clone)]
struct Candidate {
    sequence: Vec<usize>,
    items: Vec<Item>,
    score: Score,
    /// What the climb goes by. The length changes in jumps, so this also counts how far to the left the area lies.
    cost: Score,
}

impl Candidate {
    fn new(problem: &Problem, sequence: Vec<usize>, items: Vec<Item>) -> Self {
        let score = problem.score(&items);
        let leaning = (CENTROID_WEIGHT * centroid(problem, &items)) as i64;
        Self {
            cost: score.with_length(score.length + leaning),
            score,
            sequence,
            items,
        }
    }

    /// The length past which a pass is most unlikely to cost less than this.
    fn give_up_at(&self) -> i64 {
        let length = self.score.length;
        self.score.give_up_at(length + length / HOPELESS_EXCESS)
    }
}

/// How far along the strip the items' area lies, taking each to be at the middle of its box.
fn centroid(problem: &Problem, items: &[Item]) -> f64 {
    let mut moment = 0.0;
    for item in items {
        let middle = item.at.x + problem.pose(item).size.x / 2;
        moment += problem.kinds[item.kind].area * middle as f64;
    }
    moment / problem.total_area()
}

/// One thread's own climb.
struct Climber {
    current: Candidate,
    /// Passes since the cost last fell.
    stalled: u32,
    rng: Rng,
    strip: Strip,
}

/// Where a stalled climb may start again: from the first order, or from the best that any thread has found.
type Restarts<'a> = [&'a Candidate; 2];

impl Climber {
    fn new(start: &Candidate, rng: Rng) -> Self {
        Self {
            current: start.clone(),
            stalled: 0,
            rng,
            strip: Strip::default(),
        }
    }

    fn restart_if_stalled(&mut self, restarts: Restarts) {
        if self.stalled > PATIENCE {
            self.current = restarts[self.rng.usize(..restarts.len())].clone();
            self.stalled = 0;
        }
    }

    fn neighbouring_sequence(&mut self) -> Vec<usize> {
        let mut sequence = self.current.sequence.clone();
        for _ in 0..self.rng.usize(1..=MOST_SHUFFLES) {
            shuffle_slightly(&mut sequence, &mut self.rng);
        }
        sequence
    }

    /// Moves on at an equal cost too, so as to cross level ground.
    fn move_unless_worse(&mut self, candidate: &Candidate) {
        if candidate.cost < self.current.cost {
            self.stalled = 0;
        }
        if candidate.cost <= self.current.cost {
            self.current = candidate.clone();
        }
    }

    /// One pass. Returns what it found, whether or not the climb moved there.
    fn step(&mut self, packer: &Packer, run: &Run, restarts: Restarts) -> Option<Candidate> {
        self.stalled += 1;
        self.restart_if_stalled(restarts);
        let sequence = self.neighbouring_sequence();
        let give_up_at = self.current.give_up_at();
        let items = packer.pass(&mut self.strip, &sequence, give_up_at, &|| run.stopped())?;
        let candidate = Candidate::new(packer.problem, sequence, items);
        self.move_unless_worse(&candidate);
        Some(candidate)
    }

    /// Takes the steps, and returns the best that they found.
    fn take_steps(
        &mut self,
        steps: impl Iterator,
        packer: &Packer,
        run: &Run,
        restarts: Restarts,
    ) -> Option<Candidate> {
        let mut best: Option<Candidate> = None;
        for _ in steps {
            if let Some(found) = self.step(packer, run, restarts)
                && best.as_ref().is_none_or(|best| found.score < best.score)
            {
                best = Some(found);
            }
        }
        best
    }
}

/// Offers the layout of `sequence`, and then better ones until the budget is spent. Returns the number of passes.
pub(super) fn climb(packer: &Packer, sequence: Vec<usize>, run: &Run) -> u64 {
    let items = packer.complete(&[], &sequence);
    run.offer(&items);
    let has_one_order = packer.problem.kinds.len() <= 1;
    if has_one_order {
        return 1;
    }
    1 + improve(
        packer,
        &Candidate::new(packer.problem, sequence, items),
        run,
    )
}

/// Runs a climber on each thread, round after round. Returns the number of steps.
fn improve(packer: &Packer, first: &Candidate, run: &Run) -> u64 {
    let mut climbers: Vec<Climber> = (0..run.threads)
        .map(|worker| Climber::new(first, run.rng(worker)))
        .collect();
    let mut best = first.clone();
    let mut steps = 0;
    while let Some(round) = run.next_round(steps, ROUND) {
        let finds: Vec<Candidate> = climbers
            .par_iter_mut()
            .enumerate()
            .filter_map(|(worker, climber)| {
                climber.take_steps(run.share_of(round, worker), packer, run, [first, &best])
            })
            .collect();
        for found in finds {
            if found.score < best.score {
                best = found;
            }
        }
        run.offer(&best.items);
        steps += round;
    }
    steps
}
