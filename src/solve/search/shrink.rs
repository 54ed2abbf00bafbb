//! The loop that shrinks and extends the strip (Umetani and Murakami, 2022, Algorithm 1), on all cores.

use super::{Clock, Trial, challenge};
use crate::solve::problem::{Item, Problem};
use fastrand::Rng;
use rayon::prelude::*;

const SHRINK: f64 = 0.02;
const EXTEND: f64 = 0.005;
/// Times that the threads compare results.
const MEETINGS: u32 = 12;

/// Moves items on a lattice of some kind until none overlap.
pub(crate) trait Separator: Send {
    /// Returns whether it got there. Either way `trial` is left with the least overlap found.
    fn separate(&mut self, trial: &mut Trial, clock: &mut Clock, rng: &mut Rng) -> bool;
}

struct Worker<'a, S> {
    separator: &'a mut S,
    rng: Rng,
    /// The best on the lattice, once there is one.
    best: Option<Vec<Item>>,
    trial: Option<Trial>,
}

impl<S: Separator> Worker<'_, S> {
    fn work(&mut self, problem: &Problem, clock: &mut Clock) {
        let least_step = problem.resolution;
        while clock.is_running() {
            let share =
                |best: &[Item]| SHRINK.max(least_step as f64 / problem.length(best).max(1) as f64);
            let next = self.trial.take().or_else(|| {
                self.best
                    .as_ref()
                    .and_then(|best| challenge(problem, best, share(best), &mut self.rng))
            });
            let Some(mut trial) = next else { return };
            if self.separator.separate(&mut trial, clock, &mut self.rng) {
                clock.run.offer(&trial.spots);
                self.best = self
                    .best
                    .take()
                    .filter(|best| problem.score(best) < problem.score(&trial.spots))
                    .or(Some(trial.spots));
                continue;
            }
            if !clock.is_running() {
                return self.trial = Some(trial);
            }
            let local = (trial.length as f64 * (150.0 / trial.spots.len() as f64).min(1.0))
                .min(problem.board.sheets[0].usable.size().x as f64);
            trial.length += ((local * if self.best.is_some() { EXTEND } else { SHRINK }) as i64)
                .max(least_step);
            if self.best.is_none() && trial.length > problem.board.limit {
                // The stock is full, and on the lattice these items do not go in.
                trial.length = problem.board.limit;
                trial.spots.pop();
            }
            let worth_it = self.best.as_ref().is_none_or(|best| {
                trial.length < problem.length(best) && trial.spots.len() == best.len()
            });
            self.trial = worth_it.then_some(trial);
        }
    }
}

/// `start` need not lie on the lattice. Returns the best arrangement that does, if any was found.
pub(crate) fn shrink_and_extend<S: Separator>(
    problem: &Problem,
    separators: &mut [S],
    start: &[Item],
    clock: &mut Clock,
    until: f64,
) -> Option<Vec<Item>> {
    let first = Trial {
        spots: start.to_vec(),
        length: (problem.length(start) + problem.resolution).min(problem.board.limit),
    };
    let workers = separators
        .iter_mut()
        .enumerate()
        .map(|(index, separator)| Worker {
            separator,
            rng: clock.run.rng(index),
            best: None,
            trial: Some(first.clone()),
        });
    let (mut workers, began): (Vec<_>, _) = (workers.collect(), clock.progress());
    for meeting in 1..=MEETINGS {
        let stretch =
            clock.until(began + (until - began) * f64::from(meeting) / f64::from(MEETINGS));
        let clocks = workers.par_iter_mut().map(|worker| {
            let mut clock = stretch;
            worker.work(problem, &mut clock);
            clock
        });
        clock.join(clocks.collect::<Vec<_>>().into_iter());
        // For the first half the threads go their own ways, which gives more to choose from.
        let best = workers
            .iter()
            .filter_map(|worker| worker.best.clone())
            .min_by_key(|best| problem.score(best));
        for worker in workers
            .iter_mut()
            .filter(|worker| meeting >= MEETINGS / 2 && worker.best != best)
        {
            (worker.best, worker.trial) = (best.clone(), None);
        }
    }
    workers.swap_remove(0).best
}
