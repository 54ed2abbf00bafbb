//! Tries a few plans with a quick pass each, and takes the one that uses least stock.

use super::plan::ample_plan;
use crate::model::{Layout, Stock};
use crate::solve::methods::semi_discrete::quick_pass;
use crate::solve::problem::{LayoutScore, Problem};
use std::cmp::Ordering;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

/// Other last sheets are tried for this many of the best plans.
const MOST_REFINED: usize = 3;

/// The plan to solve on. It begins with the sheets that `start` uses and those that have defects of their own.
///
/// This lays trial boards on `problem`, so the caller must lay the chosen one.
pub(crate) fn choose(problem: &mut Problem, start: &Layout, cancel: &AtomicBool) -> Vec<usize> {
    let stock = &problem.atlas.job.stock;
    if !stock.has_sheets() {
        // A roll, or one irregular sheet.
        return vec![0];
    }
    let committed = start.items_in_play(stock);
    let largest_first = largest_first(stock);
    let has_choice = largest_first.len() > 1 && !problem.kinds.is_empty();
    if !has_choice {
        return ample_plan(problem, &committed, &largest_first);
    }
    let mut chooser = Chooser {
        problem,
        committed: &committed,
        largest_first: &largest_first,
        cancel,
    };
    chooser.best_plan()
}

fn largest_first(stock: &Stock) -> Vec<usize> {
    let mut stock_items: Vec<usize> = (0..stock.items.len()).collect();
    stock_items.sort_by(|&a, &b| stock.area(b).total_cmp(&stock.area(a)));
    stock_items
}

/// A plan, and what a quick pass made of it.
struct Trial {
    plan: Vec<usize>,
    /// The sheets of the plan that the pass filled.
    used: Vec<usize>,
    score: LayoutScore<u128>,
}

impl Trial {
    fn best_first(&self, other: &Self) -> Ordering {
        let order = self.score.partial_cmp(&other.score);
        order.unwrap_or(Ordering::Equal)
    }
}

struct Chooser<'a> {
    problem: &'a mut Problem,
    /// The sheets that every plan begins with.
    committed: &'a [usize],
    /// Every stock item.
    largest_first: &'a [usize],
    cancel: &'a AtomicBool,
}

impl Chooser<'_> {
    fn best_plan(&mut self) -> Vec<usize> {
        // First, find which stock items suit the bulk of the job.
        let mut trials = self.try_each_for_the_bulk();
        trials.sort_by(Trial::best_first);

        // The last sheet is seldom full, so a smaller one may do in its place.
        let mut refined = Vec::new();
        for trial in trials.iter().take(MOST_REFINED) {
            refined.extend(self.try_each_for_the_last_sheet(trial));
        }

        let best = trials.into_iter().chain(refined).min_by(Trial::best_first);
        best.map(|trial| trial.plan).unwrap_or_default()
    }

    fn try_each_for_the_bulk(&mut self) -> Vec<Trial> {
        let mut trials = Vec::new();
        for &stock_item in self.largest_first {
            trials.push(self.try_plan(self.committed, stock_item));
        }
        trials
    }

    fn try_each_for_the_last_sheet(&mut self, trial: &Trial) -> Vec<Trial> {
        let mut head = trial.used.clone();
        if head.len() > self.committed.len() {
            head.pop();
        }
        let mut trials = Vec::new();
        for &stock_item in self.largest_first {
            if self.cancel.load(Relaxed) {
                break;
            }
            trials.push(self.try_plan(&head, stock_item));
        }
        trials
    }

    /// Tries the sheets of `head`, followed by sheets of `favourite` as far as those will do.
    fn try_plan(&mut self, head: &[usize], favourite: usize) -> Trial {
        let plan = ample_plan(self.problem, head, &self.preferring(favourite));
        self.problem.lay_board(&plan);
        let items = quick_pass(self.problem, &[], &|| self.cancel.load(Relaxed));
        let missing = self.problem.score(&items).missing;
        let layout = self.problem.layout(&items);
        Trial {
            plan,
            score: LayoutScore::new(missing, &self.problem.atlas.job, &layout),
            used: layout.sheet_items,
        }
    }

    /// Every stock item: `favourite`, and then the others from the largest.
    fn preferring(&self, favourite: usize) -> Vec<usize> {
        let mut preference = self.largest_first.to_vec();
        preference.retain(|&other| other != favourite);
        preference.insert(0, favourite);
        preference
    }
}
