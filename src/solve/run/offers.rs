//! The layouts that a solver has offered, on their way to the check.

use crate::model::Layout;
use crate::solve::problem::{Item, LayoutScore, Problem, Score};

/// Offers that wait to be checked are kept this many deep, in case the newest fails.
const MOST_WAITING: usize = 4;

/// Less is better. Equal scores are told apart, so that which offer stands does not depend on which came first.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Rank {
    score: Score,
    /// The one that is packed further to the left wins.
    sum_of_x: i128,
    sum_of_y_and_pose: i128,
}

impl Rank {
    pub fn of(items: &[Item], problem: &Problem) -> Self {
        let mut rank = Self {
            score: problem.score(items),
            sum_of_x: 0,
            sum_of_y_and_pose: 0,
        };
        for item in items {
            rank.sum_of_x += i128::from(item.at.x);
            rank.sum_of_y_and_pose += i128::from(item.at.y) + item.pose as i128;
        }
        rank
    }
}

#[derive(Default)]
pub(super) struct Offers {
    best: Option<Rank>,
    /// Each is better than the one before.
    waiting: Vec<Vec<Item>>,
}

impl Offers {
    pub fn add_if_best(&mut self, items: &[Item], rank: Rank) {
        if self.best.as_ref().is_some_and(|best| *best <= rank) {
            return;
        }
        self.best = Some(rank);
        push_waiting(&mut self.waiting, items.to_vec());
    }

    pub fn take_waiting(&mut self) -> Vec<Vec<Item>> {
        std::mem::take(&mut self.waiting)
    }

    #[cfg(feature = "highs")]
    pub fn best_length(&self) -> Option<i64> {
        self.best.as_ref().map(|best| best.score.length)
    }
}

/// Of equal layouts the last stands, so a solver whose threads offer in any order ends by offering its choice.
#[derive(Default)]
pub(super) struct LayoutOffers {
    best: Option<LayoutScore>,
    waiting: Vec<Layout>,
}

impl LayoutOffers {
    pub fn add_if_best(&mut self, layout: Layout, score: LayoutScore) {
        if self.best.as_ref().is_none_or(|best| score <= *best) {
            self.best = Some(score);
            push_waiting(&mut self.waiting, layout);
        }
    }

    pub fn take_waiting(&mut self) -> Vec<Layout> {
        std::mem::take(&mut self.waiting)
    }
}

fn push_waiting<T>(waiting: &mut Vec<T>, offer: T) {
    if waiting.len() == MOST_WAITING {
        // The oldest stays, as a fault that the newest has may well be in those just before it.
        waiting.remove(1);
    }
    waiting.push(offer);
}
