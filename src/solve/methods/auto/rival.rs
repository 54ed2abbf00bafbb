//! One line of search: it shortens its own best arrangement, boldly at first, and anneals on a trial that it is stuck on.

use super::separator::FieldSeparator;
use super::strip::CROWD;
use super::worker::Worker;
use crate::solve::problem::{Item, Problem};
use crate::solve::search::{Clock, Separator, Trial};
use fastrand::Rng;

/// The share of its length that the strip loses at a time: at first, and once that has become hard.
const FIRST_CUT: f64 = 0.02;
const LEAST_CUT: f64 = 0.005;
/// Rounds with no gain that end a run of the separator. A bold cut gets fewer, since a smaller one can follow.
const PATIENCE: u32 = FieldSeparator::SCHEDULE.patience;
const BOLD_PATIENCE: u32 = PATIENCE / 3;
/// A failed trial replaces the one before it even if it has about this share more overlap.
const TEMPERATURE: f64 = 0.4;
/// Failures after which a rival starts again from its best.
const FAILURES_PER_RESTART: u32 = 30;
/// Tries at drawing two items that differ.
const SWAP_TRIES: usize = 20;
/// An item to swap is the largest of this many.
const SWAP_DRAWS: usize = 3;

/// A trial that has not come off yet.
#[derive(Clone)]
struct Stuck {
    trial: Trial,
    overlap: f32,
}

#[derive(Clone)]
pub(super) struct Rival {
    pub best: Vec<Item>,
    /// The share by which it tries to shorten the strip.
    cut: f64,
    stuck: Option<Stuck>,
    /// Since its last success.
    failures: u32,
}

impl Rival {
    pub fn new(start: Vec<Item>) -> Self {
        Self {
            best: start,
            cut: FIRST_CUT,
            stuck: None,
            failures: 0,
        }
    }

    pub fn work(&mut self, worker: &mut Worker, clock: &mut Clock) {
        while clock.is_running()
            && let Some(mut trial) = self.next_trial(worker)
        {
            let patience = if self.is_bold() {
                BOLD_PATIENCE
            } else {
                PATIENCE
            };
            let overlap = worker.separate(&mut trial, patience, clock);
            if overlap == 0.0 {
                self.succeed(trial);
            } else if clock.is_running() {
                self.fail(Stuck { trial, overlap }, worker);
            }
        }
    }

    fn is_bold(&self) -> bool {
        self.cut > LEAST_CUT
    }

    fn next_trial(&self, worker: &mut Worker) -> Option<Trial> {
        let Some(stuck) = &self.stuck else {
            return Trial::beating(worker.problem, &self.best, self.cut, &mut worker.rng);
        };
        let mut trial = stuck.trial.clone();
        disturb(worker.problem, &mut trial, &mut worker.rng);
        Some(trial)
    }

    fn succeed(&mut self, trial: Trial) {
        self.best = trial.items;
        self.stuck = None;
        self.failures = 0;
    }

    fn fail(&mut self, failed: Stuck, worker: &mut Worker) {
        if self.is_bold() {
            self.cut = (self.cut / 2.0).max(LEAST_CUT);
            return;
        }
        self.failures += 1;
        let tolerated = self.tolerated_overlap(&mut worker.rng);
        if self.should_restart(worker.problem, &failed.trial) {
            self.stuck = None;
        } else if failed.overlap <= tolerated {
            self.stuck = Some(failed);
        }
    }

    /// The Metropolis rule: the most overlap that a failed trial may have, and still replace the last.
    fn tolerated_overlap(&self, rng: &mut Rng) -> f32 {
        let Some(stuck) = &self.stuck else {
            return f32::INFINITY;
        };
        let chance = rng.f64().max(1e-9);
        stuck.overlap * (1.0 - TEMPERATURE * chance.ln()) as f32
    }

    /// In a crowd, or while items are left out, a different trial is always more promising than the same one again.
    fn should_restart(&self, problem: &Problem, trial: &Trial) -> bool {
        self.failures.is_multiple_of(FAILURES_PER_RESTART)
            || trial.items.len() > CROWD
            || self.best.len() < problem.copies()
    }
}

/// Swaps two items that differ, to leave an arrangement that has settled.
fn disturb(problem: &Problem, trial: &mut Trial, rng: &mut Rng) {
    for _ in 0..SWAP_TRIES {
        let first = large_item(problem, &trial.items, rng);
        let second = large_item(problem, &trial.items, rng);
        if !are_alike(&trial.items[first], &trial.items[second]) {
            trial.swap(problem, first, second);
            return;
        }
    }
}

fn are_alike(first: &Item, second: &Item) -> bool {
    first.kind == second.kind && first.pose == second.pose
}

/// Large items are preferred: small ones move anyway.
fn large_item(problem: &Problem, items: &[Item], rng: &mut Rng) -> usize {
    let drawn: [usize; SWAP_DRAWS] = std::array::from_fn(|_| rng.usize(..items.len()));
    let area = |&index: &usize| problem.kinds[items[index].kind].area as u64;
    drawn.into_iter().max_by_key(area).unwrap_or(0)
}
