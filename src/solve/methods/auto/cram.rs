//! Gets more worth onto one sheet: an item is added, or swapped for a better one, and the rest make way.

use super::outlines::Outlines;
use super::sampler::Freedom;
use super::worker::{Phase, Worker, Workers};
use crate::geometry::Point;
use crate::solve::problem::{Item, Problem};
use crate::solve::search::{Clock, Trial};
use fastrand::Rng;

/// Rounds with no gain that end a run of the separator.
const PATIENCE: u32 = 40;
const MEETINGS: u32 = 8;
/// Of this many random changes, the one is tried whose gain is nearest to what is hoped for.
const CHANGES_DRAWN: usize = 8;
/// What the hoped-for gain is multiplied by after a success, and after a failure.
const GROWTH: f64 = 1.4;
const DECAY: f64 = 0.6;
/// It stays within these shares of the mean item's worth.
const LEAST_HOPE: f64 = 0.15;
const MOST_HOPE: f64 = 3.0;

/// What may go on the sheet, by kind.
#[derive(Clone, Copy)]
pub(super) struct Choice<'a> {
    pub limits: &'a [usize],
    pub worth: &'a [f64],
}

impl Choice<'_> {
    fn worth_of(&self, items: &[Item]) -> f64 {
        items.iter().map(|item| self.worth[item.kind]).sum()
    }

    /// The kinds that fit the sheet and are under their limit.
    fn spare_kinds(&self, problem: &Problem, items: &[Item]) -> Vec<usize> {
        let mut room = self.limits.to_vec();
        for item in items {
            room[item.kind] = room[item.kind].saturating_sub(1);
        }
        let has_pose = |kind: usize| fitting_poses(problem, kind).next().is_some();
        let kinds = 0..room.len();
        kinds.filter(|&it| room[it] > 0 && has_pose(it)).collect()
    }
}

/// Works `until` this share of the budget is spent, or until nothing is left to add.
pub(super) fn cram(
    outlines: &Outlines,
    items: Vec<Item>,
    choice: Choice,
    clock: &mut Clock,
    until: f64,
) -> Vec<Item> {
    let run = clock.run;
    let stop = || run.stopped();
    let phase = Phase::from_now(clock, until);
    let mut workers = Workers::new(outlines, Freedom::Roaming, clock, &stop, &|_| ());
    let mut best = Crammer { items, hope: 1.0 };
    for meeting in 1..=MEETINGS {
        let until = phase.after(f64::from(meeting) / f64::from(MEETINGS));
        let mut crammers = vec![best.clone(); run.threads];
        workers.work_on(&mut crammers, clock, until, |crammer, worker, clock| {
            crammer.work(choice, worker, clock);
        });
        let worth = |crammer: &Crammer| choice.worth_of(&crammer.items);
        let leader = crammers
            .into_iter()
            .max_by(|a, b| worth(a).total_cmp(&worth(b)));
        best = leader.unwrap_or(best);
    }
    best.items
}

#[derive(Clone, Copy)]
struct Change {
    added: usize,
    /// The place of the item that it takes over from.
    replaced: Option<usize>,
    gain: f64,
}

#[derive(Clone)]
struct Crammer {
    items: Vec<Item>,
    /// The gain to try for, in the mean item's worth.
    hope: f64,
}

impl Crammer {
    fn work(&mut self, choice: Choice, worker: &mut Worker, clock: &mut Clock) {
        while clock.tick()
            && let Some(change) = self.next_change(choice, worker)
        {
            let mut trial = self.changed(change, worker);
            if worker.separate(&mut trial, PATIENCE, clock) == 0.0 {
                self.items = trial.items;
                self.hope = (self.hope * GROWTH).min(MOST_HOPE);
            } else if clock.is_running() {
                self.hope = (self.hope * DECAY).max(LEAST_HOPE);
            }
        }
    }

    fn next_change(&self, choice: Choice, worker: &mut Worker) -> Option<Change> {
        let spare = choice.spare_kinds(worker.problem, &self.items);
        let mean = choice.worth_of(&self.items) / self.items.len().max(1) as f64;
        let hoped = (self.hope * mean).max(f64::MIN_POSITIVE);
        let miss = |change: &Change| (change.gain / hoped).ln().abs();
        let mut changes = Vec::new();
        for _ in 0..CHANGES_DRAWN {
            let added = *worker.rng.choice(&spare)?;
            changes.push(self.random_change(added, choice, &mut worker.rng));
        }
        changes
            .into_iter()
            .min_by(|a, b| miss(a).total_cmp(&miss(b)))
    }

    fn random_change(&self, added: usize, choice: Choice, rng: &mut Rng) -> Change {
        let worth = |place: usize| choice.worth[self.items[place].kind];
        let drawn = rng.choice(0..self.items.len()).filter(|_| rng.bool());
        let replaced = drawn.filter(|&place| worth(place) < choice.worth[added]);
        Change {
            added,
            replaced,
            gain: choice.worth[added] - replaced.map_or(0.0, worth),
        }
    }

    fn changed(&self, change: Change, worker: &mut Worker) -> Trial {
        let problem = worker.problem;
        let board = &problem.board;
        let rng = &mut worker.rng;
        let mut trial = Trial {
            items: self.items.clone(),
            length: board.limit,
        };
        let middle = match change.replaced {
            Some(place) => trial.remove(problem, place),
            None => Point::new(rng.i64(0..=board.limit), rng.i64(0..=board.width)),
        };
        let poses: Vec<usize> = fitting_poses(problem, change.added).collect();
        trial.insert(
            problem,
            change.added,
            poses[rng.usize(..poses.len())],
            middle,
        );
        trial
    }
}

fn fitting_poses(problem: &Problem, kind: usize) -> impl Iterator<Item = usize> {
    let room = Point::new(problem.board.limit, problem.board.width);
    let poses = &problem.kinds[kind].poses;
    (0..poses.len()).filter(move |&pose| poses[pose].fits_in(room))
}
