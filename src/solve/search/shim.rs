// SHIM: use separation::Separator and trial::Trial

use super::clock::Clock;
use super::{separation, trial};
use crate::solve::problem::Item;
use fastrand::Rng;

pub(crate) struct Trial {
    pub spots: Vec<Item>,
    pub length: i64,
}

pub(crate) trait Separator: Send {
    fn separate(&mut self, trial: &mut Trial, clock: &mut Clock, rng: &mut Rng) -> bool;

    fn attempt(&mut self, trial: &mut trial::Trial, clock: &mut Clock, rng: &mut Rng) -> bool {
        let mut old = Trial {
            spots: std::mem::take(&mut trial.items),
            length: trial.length,
        };
        let apart = self.separate(&mut old, clock, rng);
        trial.items = old.spots;
        apart
    }
}

impl<S: separation::Separator> Separator for S {
    fn separate(&mut self, old: &mut Trial, clock: &mut Clock, rng: &mut Rng) -> bool {
        let mut trial = trial::Trial {
            items: std::mem::take(&mut old.spots),
            length: old.length,
        };
        let overlap = separation::separate(self, &mut trial, S::SCHEDULE, clock, rng);
        old.spots = trial.items;
        overlap == 0.0
    }
}
