//! One line of search: it shortens its own best arrangement, boldly at first, and anneals on a trial that it is stuck on.

use super::disturb::disturb;
use super::separator::FieldSeparator;
use super::strip::CROWD;
use super::worker::Worker;
use crate::solve::problem::Item;
use crate::solve::search::{Clock, Separator, Trial};
use fastrand::Rng;

/// The share of its length that the strip loses at a time: at first, and once that has become hard.
const FIRST_CUT: f64 = 0.02;
const LEAST_CUT: f64 = 0.005;
/// Rounds with no gain that end a run of the separator. A bold cut gets fewer, since a smaller one can follow, and so does
/// a trial that is eased.
const PATIENCE: u32 = FieldSeparator::SCHEDULE.patience;
const BOLD_PATIENCE: u32 = PATIENCE / 2;
/// A failed trial replaces the one before it even if it has about this share more overlap.
const TEMPERATURE: f64 = 0.2;
/// Failures after which a rival starts again from its best.
const FAILURES_PER_RESTART: u32 = 100;
/// A trial that comes closer than any before it is tried again with this share of its cut given back.
const EASING: f64 = 0.35;
/// The overlap that counts as that close is multiplied by this after each failure.
const FORGETTING: f32 = 1.01;

/// A trial that has not come off yet.
#[derive(Clone)]
struct Stuck {
    trial: Trial,
    overlap: f32,
    /// The items that overlap.
    jammed: Vec<usize>,
}

#[derive(Clone)]
pub(super) struct Rival {
    pub best: Vec<Item>,
    /// The share by which it tries to shorten the strip.
    cut: f64,
    stuck: Option<Stuck>,
    /// Since its last success.
    failures: u32,
    /// The least overlap that any of those has had lately.
    closest: f32,
}

impl Rival {
    pub fn new(start: Vec<Item>) -> Self {
        Self {
            best: start,
            cut: FIRST_CUT,
            stuck: None,
            failures: 0,
            closest: f32::INFINITY,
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
                let jammed = worker.jammed(&trial);
                let failed = Stuck {
                    trial,
                    overlap,
                    jammed,
                };
                match self.eased(&failed, worker, clock) {
                    Some(eased) => self.succeed(eased),
                    None => self.fail(failed, worker),
                }
            }
        }
    }

    fn is_bold(&self) -> bool {
        self.cut > LEAST_CUT
    }

    fn next_trial(&self, worker: &mut Worker) -> Option<Trial> {
        let Some(stuck) = &self.stuck else {
            return match worker.symmetry() {
                Some(symmetry) => symmetry.shortened(&self.best, self.cut, &mut worker.rng),
                None => Trial::beating(worker.problem, &self.best, self.cut, &mut worker.rng),
            };
        };
        let mut trial = stuck.trial.clone();
        disturb(worker.problem, &mut trial, &stuck.jammed, &mut worker.rng);
        if let Some(symmetry) = worker.symmetry() {
            symmetry.restore(&mut trial, &stuck.trial.items);
        }
        Some(trial)
    }

    /// A trial that came close may yet make a smaller gain. Returns it with no overlap left, if so.
    fn eased(&self, failed: &Stuck, worker: &mut Worker, clock: &mut Clock) -> Option<Trial> {
        let cut = worker.problem.length(&self.best) - failed.trial.length;
        if self.stuck.is_none() || failed.overlap >= self.closest || cut <= 0 {
            return None;
        }
        let length = failed.trial.length + (cut as f64 * EASING) as i64;
        let mut trial = failed.trial.stretched(worker.problem, length);
        if let Some(symmetry) = worker.symmetry() {
            symmetry.restore(&mut trial, &failed.trial.items);
        }
        (worker.separate(&mut trial, BOLD_PATIENCE, clock) == 0.0).then_some(trial)
    }

    fn succeed(&mut self, trial: Trial) {
        self.best = trial.items;
        self.stuck = None;
        self.failures = 0;
        self.closest = f32::INFINITY;
    }

    fn fail(&mut self, failed: Stuck, worker: &mut Worker) {
        if self.is_bold() {
            self.cut = (self.cut / 2.0).max(LEAST_CUT);
            return;
        }
        self.failures += 1;
        self.closest = (self.closest * FORGETTING).min(failed.overlap);
        let tolerated = self.tolerated_overlap(&mut worker.rng);
        if self.should_restart(worker, &failed.trial) {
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
    fn should_restart(&self, worker: &Worker, trial: &Trial) -> bool {
        // A symmetric search leaves the odd copies out on purpose.
        let lacks_items = self.best.len() < worker.problem.copies() && worker.symmetry().is_none();
        self.failures.is_multiple_of(FAILURES_PER_RESTART)
            || trial.items.len() > CROWD
            || lacks_items
    }
}
