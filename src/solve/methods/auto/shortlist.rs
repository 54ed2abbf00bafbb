//! The best few of the arrangements that a search has offered.

use crate::model::lock;
use crate::solve::problem::{Item, Problem};
use crate::solve::run::Rank;
use std::collections::BTreeMap;
use std::sync::Mutex;

const MOST: usize = 200;
/// Two arrangements count as one if this share of their items lie much as they did.
const LIKENESS: f64 = 0.9;

#[derive(Default)]
pub(super) struct Shortlist(Mutex<BTreeMap<Rank, Vec<Item>>>);

impl Shortlist {
    pub fn add(&self, problem: &Problem, items: &[Item]) {
        let rank = Rank::of(items, problem);
        let mut list = lock(&self.0);
        list.insert(rank, items.to_vec());
        if list.len() > MOST {
            list.pop_last();
        }
    }

    /// The best first. Each holds as many items as that.
    pub fn distinct(&self, problem: &Problem) -> Vec<Vec<Item>> {
        let mut kept: Vec<Vec<Item>> = Vec::new();
        for items in lock(&self.0).values() {
            let is_whole = kept.first().is_none_or(|best| best.len() == items.len());
            if is_whole && !kept.iter().any(|better| are_alike(problem, better, items)) {
                kept.push(items.clone());
            }
        }
        kept
    }
}

fn are_alike(problem: &Problem, first: &[Item], second: &[Item]) -> bool {
    let has_stayed = |(one, other): &(&Item, &Item)| {
        let size = problem.pose(one).size;
        let apart = (one.at.x - other.at.x).abs() + (one.at.y - other.at.y).abs();
        (one.kind, one.pose) == (other.kind, other.pose) && apart < size.x.min(size.y) / 4
    };
    first.iter().zip(second).filter(has_stayed).count() as f64 >= LIKENESS * first.len() as f64
}
