//! The stages of the solver, in turn.

use super::anneal::{State, anneal, items_of};
use super::choice::Choice;
use super::place::place;
use crate::model::Result;
use crate::solve::methods::semi_discrete::quick_pass;
use crate::solve::methods::tiling;
use crate::solve::problem::{Item, Problem};
use crate::solve::{Run, Solver, Stats};

/// The share of the budget that the search for a tiling may take.
const TILING_SHARE: f64 = 0.5;

pub(crate) struct Contact;

impl Solver for Contact {
    fn solve(&self, problem: &Problem, run: &Run) -> Result<Stats> {
        Ok(Stats {
            passes: Some(search(problem, run)),
            ..Stats::default()
        })
    }
}

/// Returns the number of whole passes.
fn search(problem: &Problem, run: &Run) -> u64 {
    if !problem.start.is_empty() {
        offer_completed(&problem.start, run);
    }
    let Some(first) = first_pass(problem, run) else {
        return 0;
    };
    let tiled = tiling::search(problem, run, TILING_SHARE);
    if !tiled.is_empty() {
        offer_completed(&tiled, run);
    }
    if tiled.len() == problem.copies() {
        return 1;
    }
    1 + anneal(first, run)
}

/// Offers a first layout. `None` if time ran out within the pass.
fn first_pass(problem: &Problem, run: &Run) -> Option<State> {
    let sequence = problem.sequence(problem.settings.order);
    let choices: Vec<Choice> = sequence.into_iter().map(Choice::plain).collect();
    let results = place(problem, &choices, &[], i64::MAX, &|| run.stopped());
    let items = items_of(&results);
    if results.len() < choices.len() {
        offer_completed(&items, run);
        return None;
    }
    run.offer(&items);
    Some(State::new(problem, choices, results))
}

/// Offers `items`, with the rest placed by a faster method.
fn offer_completed(items: &[Item], run: &Run) {
    run.offer(&quick_pass(run.problem, items, &|| run.cancelled()));
}
