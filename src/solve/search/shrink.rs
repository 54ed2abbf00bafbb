//! The loop that shrinks and extends the strip (Umetani and Murakami, 2022, Algorithm 1), on all cores.

use super::clock::Clock;
use super::separation::{Separator, separate};
use super::trial::{Trial, local_length};
use crate::solve::problem::{Item, Problem};
use fastrand::Rng;

/// The share of its length that the strip loses after a success.
const SHRINK: f64 = 0.02;
/// The share that it gets back after a failure.
const EXTEND: f64 = 0.005;
const EXTEND_QUICKLY: f64 = 0.02;
/// Times that the threads compare results.
const MEETINGS: u32 = 12;

/// For separators that keep items on a lattice, one for each thread. `start` need not lie on the lattice.
/// Returns the best arrangement that does, if any was found.
pub(crate) fn shrink_and_extend<S: Separator>(
    problem: &Problem,
    separators: &mut [S],
    start: &[Item],
    clock: &mut Clock,
    until: f64,
) -> Option<Vec<Item>> {
    let mut workers = Vec::new();
    for (index, separator) in separators.iter_mut().enumerate() {
        workers.push(Worker::new(problem, separator, start, clock.run.rng(index)));
    }
    let began = clock.progress();
    for meeting in 1..=MEETINGS {
        let meets_at = began + (until - began) * f64::from(meeting) / f64::from(MEETINGS);
        clock.in_parallel(&mut workers, meets_at, Worker::work);
        // For the first half the threads go their own ways, which gives more to choose from.
        if meeting >= MEETINGS / 2 {
            follow_the_best(problem, &mut workers);
        }
    }
    workers.swap_remove(0).best
}

fn follow_the_best<S>(problem: &Problem, workers: &mut [Worker<S>]) {
    let results = workers.iter().filter_map(|worker| worker.best.clone());
    let best = results.min_by_key(|items| problem.score(items));
    for worker in workers {
        if worker.best != best {
            worker.best = best.clone();
            worker.unfinished = None;
        }
    }
}

struct Worker<'a, S> {
    problem: &'a Problem,
    separator: &'a mut S,
    rng: Rng,
    /// The best on the lattice, once there is one.
    best: Option<Vec<Item>>,
    /// The trial to go on with, before any new one is made.
    unfinished: Option<Trial>,
}

impl<'a, S: Separator> Worker<'a, S> {
    fn new(problem: &'a Problem, separator: &'a mut S, start: &[Item], rng: Rng) -> Self {
        let first = Trial {
            items: start.to_vec(),
            length: (problem.length(start) + problem.resolution).min(problem.board.limit),
        };
        Self {
            problem,
            separator,
            rng,
            best: None,
            unfinished: Some(first),
        }
    }

    fn work(&mut self, clock: &mut Clock) {
        while clock.is_running()
            && let Some(mut trial) = self.next_trial()
        {
            let overlap = separate(
                self.separator,
                &mut trial,
                S::SCHEDULE,
                clock,
                &mut self.rng,
            );
            if overlap == 0.0 {
                clock.run.offer(&trial.items);
                self.keep_unless_worse(trial.items);
            } else if clock.is_running() {
                self.extend(&mut trial);
                self.unfinished = self.is_worth_finishing(&trial).then_some(trial);
            } else {
                self.unfinished = Some(trial);
            }
        }
    }

    fn next_trial(&mut self) -> Option<Trial> {
        if self.unfinished.is_some() {
            return self.unfinished.take();
        }
        let problem = self.problem;
        let best = self.best.as_ref()?;
        let one_lattice_step = problem.resolution as f64 / problem.length(best).max(1) as f64;
        Trial::beating(problem, best, SHRINK.max(one_lattice_step), &mut self.rng)
    }

    fn keep_unless_worse(&mut self, items: Vec<Item>) {
        let score = self.problem.score(&items);
        let best_score = self.best.as_ref().map(|best| self.problem.score(best));
        if best_score.is_none_or(|best_score| score <= best_score) {
            self.best = Some(items);
        }
    }

    /// Gives a failed trial more room; quickly, while there is no result at all.
    fn extend(&self, trial: &mut Trial) {
        let problem = self.problem;
        let share = if self.best.is_some() {
            EXTEND
        } else {
            EXTEND_QUICKLY
        };
        let first_sheet = 0;
        let extra = local_length(problem, first_sheet, trial.length, trial.items.len()) * share;
        trial.length += (extra as i64).max(problem.resolution);
        if self.best.is_none() && trial.length > problem.board.limit {
            // The stock is full, and on the lattice these items do not go in.
            trial.length = problem.board.limit;
            trial.items.pop();
        }
    }

    fn is_worth_finishing(&self, trial: &Trial) -> bool {
        let Some(best) = &self.best else {
            return true;
        };
        trial.length < self.problem.length(best) && trial.items.len() == best.len()
    }
}
