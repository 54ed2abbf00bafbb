//! What each thread works with, in exploring and in squeezing.

use super::depths::{Depths, Stop};
use super::outlines::Outlines;
use super::sampler::Freedom;
use super::separator::FieldSeparator;
use super::symmetry::Symmetry;
use crate::solve::problem::{Item, Problem};
use crate::solve::search::{Clock, Schedule, Separator, Trial, separate};
use fastrand::Rng;
use rayon::prelude::*;

/// Hears of each valid arrangement that is found.
pub(super) type Offer<'a> = &'a (dyn Fn(&[Item]) + Sync);

/// A stretch of the budget, between two shares of the whole.
#[derive(Clone, Copy)]
pub(super) struct Phase {
    began: f64,
    until: f64,
}

impl Phase {
    pub const WHOLE: Self = Self {
        began: 0.0,
        until: 1.0,
    };

    pub fn from_now(clock: &Clock, until: f64) -> Self {
        let began = clock.progress();
        Self { began, until }
    }

    /// Its share of the whole budget.
    pub fn share(self) -> f64 {
        self.until - self.began
    }

    /// The share of the whole budget that is spent once `fraction` of this is.
    pub fn after(self, fraction: f64) -> f64 {
        self.began + self.share() * fraction
    }
}

pub(super) struct Worker<'a> {
    pub problem: &'a Problem,
    pub rng: Rng,
    separator: FieldSeparator<'a>,
    offer: Offer<'a>,
}

impl<'a> Worker<'a> {
    /// That which its trials must have, and keep.
    pub fn symmetry(&self) -> Option<&'a Symmetry<'a>> {
        self.separator.symmetry()
    }

    /// The items that overlap in the trial that it has just failed on.
    pub fn jammed(&mut self, trial: &Trial) -> Vec<usize> {
        self.separator.restore(&trial.items);
        self.separator.links().overlapping().collect()
    }

    /// Returns the overlap that is left in `trial`. If there is none, the items have been offered.
    pub fn separate(&mut self, trial: &mut Trial, patience: u32, clock: &mut Clock) -> f32 {
        let schedule = Schedule {
            patience,
            ..FieldSeparator::SCHEDULE
        };
        let overlap = separate(&mut self.separator, trial, schedule, clock, &mut self.rng);
        if overlap == 0.0 {
            (self.offer)(&trial.items);
        }
        overlap
    }
}

/// A worker for each thread.
pub(super) struct Workers<'a>(Vec<Worker<'a>>);

impl<'a> Workers<'a> {
    pub fn new(
        outlines: &'a Outlines<'a>,
        freedom: Freedom,
        clock: &Clock,
        stop: Stop<'a>,
        offer: Offer<'a>,
    ) -> Self {
        let worker = |thread| Worker {
            problem: outlines.problem,
            // With the moves in the seed, each phase draws different numbers.
            rng: Rng::with_seed(clock.run.rng(thread).u64(..) ^ clock.moves()),
            separator: FieldSeparator::new(Depths::new(outlines, stop), freedom),
            offer,
        };
        Self((0..clock.run.threads).map(worker).collect())
    }

    pub fn keeping(mut self, symmetry: Option<&'a Symmetry<'a>>) -> Self {
        for worker in &mut self.0 {
            worker.separator.keep(symmetry);
        }
        self
    }

    /// Each works on one of `tasks`, `until` this share of the budget is spent.
    pub fn work_on<T: Send>(
        &mut self,
        tasks: &mut [T],
        clock: &mut Clock,
        until: f64,
        work: impl Fn(&mut T, &mut Worker, &mut Clock) + Sync,
    ) {
        let pairs = tasks.par_iter_mut().zip(&mut self.0);
        clock.in_parallel(pairs, until, |(task, worker), clock| {
            work(task, worker, clock)
        });
    }
}

/// The first of the best.
pub(super) fn best_of(
    problem: &Problem,
    arrangements: impl IntoIterator<Item = Vec<Item>>,
) -> Vec<Item> {
    let best = arrangements
        .into_iter()
        .min_by_key(|items| problem.score(items));
    best.unwrap_or_default()
}
