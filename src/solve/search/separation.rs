//! Removes the overlap from a trial by guided local search.
//!
//! In a *round*, the items that overlap move to where their weighted overlap is less, and then the pairs that still
//! overlap grow heavier, which drives the search out of local minima. A *run* is rounds until they stop gaining. A run
//! that gains nothing at all is a *strike*. Each further run starts from the least overlap so far, with the weights
//! that the last one left.

use super::clock::Clock;
use super::links::Links;
use super::trial::Trial;
use crate::solve::problem::Item;
use fastrand::Rng;

/// A way to measure overlap and to move items. [`separate`] drives it.
pub(crate) trait Separator: Send {
    /// The schedule that suits it.
    const SCHEDULE: Schedule;

    /// Takes on these items, in a strip of this length, and measures their overlaps. `false` if it could not.
    fn load(&mut self, items: &[Item], length: i64, clock: &mut Clock) -> bool;

    /// The moves of one round. If it finds the run stopped halfway through a move, it expires the clock.
    fn move_items(&mut self, clock: &mut Clock, rng: &mut Rng);

    /// Where the items are now.
    fn items(&self) -> &[Item];

    fn links(&mut self) -> &mut Links;

    /// Puts the items back where they once were, and keeps the weights. Only needed for more than one run.
    fn restore(&mut self, _items: &[Item]) {}

    /// Whether all that it keeps move by move agrees with a rebuild. Debug builds ask after each run.
    fn is_consistent(&mut self) -> bool {
        true
    }
}

/// How long [`separate`] keeps trying, and how it changes the weights.
#[derive(Clone, Copy)]
pub(crate) struct Schedule {
    pub start: Start,
    /// Rounds in a row with no gain that end a run.
    pub patience: u32,
    /// Overlap must fall below this share of the least so far to count as a gain.
    pub gain: f32,
    /// Strikes in a row that end the attempt.
    pub strikes: u32,
    pub weighting: Weighting,
    /// Whether an observer is shown every round, or only the end of each run.
    pub shows_rounds: bool,
}

/// The overlap that the first round has to beat.
#[derive(Clone, Copy)]
pub(crate) enum Start {
    /// That of the trial as it is given.
    Measured,
    /// Any will do: loading moves the items onto a lattice, so the trial as it is given cannot be the result.
    /// With nothing to gain on, the first run is always a strike.
    Infinite,
}

/// How a pair's weight changes after a round.
#[derive(Clone, Copy)]
pub(crate) enum Weighting {
    /// It grows by the pair's loss, as a share of the worst.
    Additive,
    /// While the pair overlaps it grows by a factor from `growth` to, for the worst pair, `growth + extra_growth`.
    /// While the pair is apart it shrinks by the factor `decay`.
    Multiplicative {
        growth: f32,
        extra_growth: f32,
        decay: f32,
    },
}

impl Weighting {
    #[inline]
    fn next_weight(self, weight: f32, loss: f32, worst_loss: f32) -> f32 {
        match self {
            Self::Additive => weight + loss / worst_loss.max(1.0),
            Self::Multiplicative {
                growth,
                extra_growth,
                ..
            } if loss > 0.0 => weight * (growth + extra_growth * loss / worst_loss),
            Self::Multiplicative { decay, .. } => weight * decay,
        }
    }
}

/// Leaves in `trial` the arrangement of least overlap that it found, and returns that overlap: 0 on success.
pub(crate) fn separate<S: Separator>(
    separator: &mut S,
    trial: &mut Trial,
    schedule: Schedule,
    clock: &mut Clock,
    rng: &mut Rng,
) -> f32 {
    if !separator.load(&trial.items, trial.length, clock) {
        return f32::INFINITY;
    }
    let least_overlap = match schedule.start {
        Start::Measured => separator.links().totals().sum,
        Start::Infinite => f32::INFINITY,
    };
    let mut attempt = Attempt {
        separator,
        schedule,
        best: &mut trial.items,
        least_overlap,
    };
    attempt.run_until_struck_out(clock, rng);
    attempt.least_overlap
}

struct Attempt<'a, S> {
    separator: &'a mut S,
    schedule: Schedule,
    /// The arrangement that had the least overlap.
    best: &'a mut Vec<Item>,
    least_overlap: f32,
}

impl<S: Separator> Attempt<'_, S> {
    fn goes_on(&self, clock: &Clock) -> bool {
        self.least_overlap > 0.0 && clock.is_running()
    }

    fn run_until_struck_out(&mut self, clock: &mut Clock, rng: &mut Rng) {
        let mut strikes = 0;
        while self.goes_on(clock) {
            let before = self.least_overlap;
            self.run(clock, rng);
            let gained = before.is_finite() && self.least_overlap < self.schedule.gain * before;
            strikes = if gained { 0 } else { strikes + 1 };
            if strikes >= self.schedule.strikes || !self.goes_on(clock) {
                return;
            }
            self.separator.restore(self.best);
        }
    }

    fn run(&mut self, clock: &mut Clock, rng: &mut Rng) {
        let mut idle_rounds = 0;
        while idle_rounds < self.schedule.patience && self.goes_on(clock) {
            let gained = self.round(clock, rng);
            idle_rounds = if gained { 0 } else { idle_rounds + 1 };
            if self.schedule.shows_rounds {
                self.show(clock);
            }
        }
        self.show(clock);
        self.assert_consistent(clock);
    }

    /// Returns whether it gained.
    fn round(&mut self, clock: &mut Clock, rng: &mut Rng) -> bool {
        self.separator.move_items(clock, rng);
        let overlap = self.separator.links().totals();
        let gained = overlap.sum < self.schedule.gain * self.least_overlap;
        if overlap.sum < self.least_overlap {
            self.least_overlap = overlap.sum;
            self.best.clear();
            self.best.extend_from_slice(self.separator.items());
        }
        self.reweigh(overlap.worst);
        gained
    }

    fn reweigh(&mut self, worst_loss: f32) {
        let weighting = self.schedule.weighting;
        let rule = |weight, loss| weighting.next_weight(weight, loss, worst_loss);
        self.separator.links().reweigh(rule);
    }

    fn show(&self, clock: &Clock) {
        clock.run.show(|| self.separator.items().to_vec());
    }

    /// A stop may cut a move short, so nothing is asked of a separator after one.
    fn assert_consistent(&mut self, clock: &Clock) {
        debug_assert!(self.separator.links().is_consistent());
        debug_assert!(!clock.is_running() || self.separator.is_consistent() || clock.run.stopped());
    }
}
