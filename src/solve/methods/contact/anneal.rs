//! Simulated annealing over the choices, with one chain on each thread.

use super::choice::{Choice, varied};
use super::place::place;
use crate::solve::Run;
use crate::solve::problem::{Item, Problem, Score};
use fastrand::Rng;
use rayon::prelude::*;

/// Passes by each thread before they compare results.
const ROUND: u64 = 16;
/// A layout that is longer by this share is accepted about one time in three, at the start.
const FIRST_TEMPERATURE: f64 = 0.006;
/// A chain that is longer than the best by this many times the temperature starts again from the best.
const MOST_DRIFT: f64 = 4.0;
/// Keeps a random number's logarithm finite.
const LEAST_CHANCE: f64 = 1e-9;

/// Choices, and the layout that they give.
#[derive(Clone)]
pub(super) struct State {
    choices: Vec<Choice>,
    /// What became of each choice.
    results: Vec<Option<Item>>,
    score: Score,
}

pub(super) fn items_of(results: &[Option<Item>]) -> Vec<Item> {
    results.iter().flatten().copied().collect()
}

impl State {
    pub fn new(problem: &Problem, choices: Vec<Choice>, results: Vec<Option<Item>>) -> Self {
        Self {
            score: problem.score(&items_of(&results)),
            choices,
            results,
        }
    }

    /// The results that still hold for `choices`: those before the first change.
    fn results_shared_with(&self, choices: &[Choice]) -> &[Option<Item>] {
        let pairs = choices.iter().zip(&self.choices);
        let unchanged = pairs.take_while(|(new, old)| new == old).count();
        &self.results[..unchanged]
    }

    /// The score of a layout that is longer than this one by `share`.
    fn score_if_longer_by(&self, share: f64) -> Score {
        let length = self.score.length as f64 * (1.0 + share);
        self.score.with_length(length as i64)
    }
}

struct Chain {
    state: State,
    rng: Rng,
}

impl Chain {
    /// Metropolis' rule. Its random number is drawn before the pass, which can then give up as soon as it is too long.
    fn worst_acceptable(&mut self, temperature: f64) -> Score {
        let chance = self.rng.f64().max(LEAST_CHANCE);
        self.state.score_if_longer_by(-temperature * chance.ln())
    }

    fn step(&mut self, run: &Run, temperature: f64) {
        let choices = varied(&self.state.choices, run.problem, &mut self.rng);
        let acceptable = self.worst_acceptable(temperature);
        let known = self.state.results_shared_with(&choices);
        let give_up_at = acceptable.give_up_at(acceptable.length);
        let results = place(run.problem, &choices, known, give_up_at, &|| run.stopped());
        if results.len() < choices.len() {
            return;
        }
        let next = State::new(run.problem, choices, results);
        if next.score <= acceptable {
            self.state = next;
        }
    }

    /// Takes the steps, and returns the best state on the way if that beats `best`.
    fn take_steps(
        &mut self,
        steps: impl Iterator,
        run: &Run,
        temperature: f64,
        best: &State,
    ) -> Option<State> {
        let mut found = None;
        for _ in steps {
            self.step(run, temperature);
            if self.state.score < found.as_ref().unwrap_or(best).score {
                found = Some(self.state.clone());
            }
        }
        found
    }
}

/// Offers the best layout after each round, until the budget is spent. Returns the number of steps.
pub(super) fn anneal(first: State, run: &Run) -> u64 {
    let mut chains: Vec<Chain> = (0..run.threads)
        .map(|worker| Chain {
            state: first.clone(),
            rng: run.rng(worker),
        })
        .collect();
    let mut best = first;
    let mut steps = 0;
    while let Some(round) = run.next_round(steps, ROUND) {
        let temperature = FIRST_TEMPERATURE * (1.0 - run.progress(steps)).powi(2);
        if let Some(better) = run_round(&mut chains, round, run, temperature, &best) {
            best = better;
        }
        run.offer(&items_of(&best.results));
        recall_strays(&mut chains, &best, temperature);
        steps += round;
    }
    steps
}

/// The best state that any chain passes through, if that beats `best`.
fn run_round(
    chains: &mut [Chain],
    round: u64,
    run: &Run,
    temperature: f64,
    best: &State,
) -> Option<State> {
    let finds: Vec<State> = chains
        .par_iter_mut()
        .enumerate()
        .filter_map(|(worker, chain)| {
            chain.take_steps(run.share_of(round, worker), run, temperature, best)
        })
        .collect();
    finds.into_iter().min_by(|a, b| a.score.cmp(&b.score))
}

fn recall_strays(chains: &mut [Chain], best: &State, temperature: f64) {
    let astray = best.score_if_longer_by(MOST_DRIFT * temperature);
    for chain in chains {
        if chain.state.score > astray {
            chain.state = best.clone();
        }
    }
}
