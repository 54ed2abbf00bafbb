//! Shortening the strip: boldly with several rivals, then finely with the best.

use super::moves::CROWD;
use super::outlines::Outlines;
use super::separator::Separator;
use crate::geometry::Point;
use crate::solve::problem::{Item, Problem};
use crate::solve::search::Clock;
use crate::solve::search::trial::Trial;
use fastrand::Rng;
use rayon::prelude::*;

pub(crate) type Offer<'a> = &'a (dyn Fn(&[Item]) + Sync);

/// The share of its length that the strip loses at a time: at first, and once that has become hard.
const BOLDNESS: (f64, f64) = (0.02, 0.005);
/// The same when squeezing: at first, and at the end.
const SQUEEZE: (f64, f64) = (0.003, 0.00005);
/// Rounds with no gain that end a run of the separator, when exploring and when squeezing.
const PATIENCE: (u32, u32) = (100, 40);
/// A failed attempt replaces the one before it even if it has about this share more overlap.
const WARMTH: f64 = 0.4;
/// Failures after which a rival starts again from its best.
const FAILURES: u32 = 30;
/// The share of the exploring for which rivals are kept apart.
const APART: f64 = 0.75;
/// A rival shows what it is worth after this many moves, times the square of the number of items.
const TRIAL_MOVES: f64 = 160.0;

/// One line of search.
#[derive(Clone)]
struct Rival {
    best: Vec<Item>,
    /// The share by which it tries to shorten the strip.
    boldness: f64,
    /// The attempt that it has not yet brought off, and the overlap left in it.
    stuck: Option<(Trial, f32)>,
    failures: u32,
}

/// Swaps two items that differ, to leave a layout that has settled. Large ones are preferred: small ones move anyway.
fn disturb(problem: &Problem, trial: &mut Trial, rng: &mut Rng) {
    let (count, spots) = (trial.items.len(), &mut trial.items);
    let mut large = || {
        (0..3)
            .map(|_| rng.usize(..count))
            .max_by_key(|&i| problem.kinds[spots[i].kind].area as u64)
            .unwrap_or(0)
    };
    let pairs = std::iter::repeat_with(|| (large(), large()));
    let Some((a, b)) = pairs
        .take(20)
        .find(|&(a, b)| (spots[a].kind, spots[a].pose) != (spots[b].kind, spots[b].pose))
    else {
        return;
    };
    let centres = [b, a].map(|i| {
        spots[i].at
            + Point::new(
                problem.pose(&spots[i]).size.x / 2,
                problem.pose(&spots[i]).size.y / 2,
            )
    });
    for (i, centre) in [a, b].into_iter().zip(centres) {
        let size = problem.pose(&spots[i]).size;
        spots[i].at = Point::new(
            (centre.x - size.x / 2).min(trial.length - size.x).max(0),
            (centre.y - size.y / 2)
                .min(problem.board.width - size.y)
                .max(0),
        );
    }
}

impl Rival {
    fn work(&mut self, separator: &mut Separator, clock: &mut Clock, offer: Offer) {
        let problem = separator.depths.outlines.problem;
        let (patience, least) = (PATIENCE.0, BOLDNESS.1);
        while clock.is_running() {
            let mut trial = match &self.stuck {
                Some((trial, _)) => trial.clone(),
                None => {
                    match Trial::beating(problem, &self.best, self.boldness, &mut separator.rng) {
                        Some(trial) => trial,
                        None => return,
                    }
                }
            };
            if self.stuck.is_some() {
                disturb(problem, &mut trial, &mut separator.rng);
            }
            let left = separator.separate(
                &mut trial,
                if self.boldness > least {
                    patience / 3
                } else {
                    patience
                },
                clock,
            );
            if left == 0.0 {
                offer(&trial.items);
                (self.best, self.stuck, self.failures) = (trial.items, None, 0);
            } else if self.boldness > least && clock.is_running() {
                self.boldness = (self.boldness / 2.0).max(least);
            } else if clock.is_running() {
                self.failures += 1;
                let tolerated = self.stuck.as_ref().map_or(f32::INFINITY, |stuck| {
                    stuck.1 * (1.0 - WARMTH * separator.rng.f64().max(1e-9).ln()) as f32
                });
                let afresh = self.failures.is_multiple_of(FAILURES)
                    || trial.items.len() > CROWD
                    || self.best.len() < problem.copies();
                self.stuck = if afresh {
                    None
                } else if left <= tolerated {
                    Some((trial, left))
                } else {
                    self.stuck.take()
                };
            }
        }
    }
}

fn separators<'a>(
    outlines: &'a Outlines<'a>,
    clock: &Clock,
    stop: &'a (dyn Fn() -> bool + Sync),
) -> Vec<Separator<'a>> {
    (0..clock.run.threads)
        .map(|worker| {
            Separator::new(
                outlines,
                Rng::with_seed(clock.run.rng(worker).u64(..) ^ clock.moves()),
                stop,
            )
        })
        .collect()
}

/// Each thread works on its rival until `until`.
fn in_parallel<T: Send>(
    separators: &mut [Separator],
    rivals: &mut [T],
    clock: &mut Clock,
    until: f64,
    work: impl Fn(&mut T, &mut Separator, &mut Clock) + Sync,
) {
    let workers = separators.par_iter_mut().zip(rivals);
    clock.in_parallel(workers, until, |(separator, rival), clock| {
        work(rival, separator, clock)
    });
}

/// Halves the field of rivals stage by stage. At the end all threads work on from the one that is left.
pub(crate) fn explore(
    outlines: &Outlines,
    start: Vec<Item>,
    clock: &mut Clock,
    until: f64,
    offer: Offer,
) -> Vec<Item> {
    let (problem, run, began) = (outlines.problem, clock.run, clock.progress());
    let (stop, crowded) = (|| run.stopped(), start.len() > CROWD);
    let mut separators = separators(outlines, clock, &stop);
    // As many stages as still give each rival a fair trial. Curved outlines make moves slower.
    let moves =
        clock.expected_moves() * (until - began) * APART / if outlines.is_true { 1.0 } else { 1.5 };
    let fair = |halvings: &u32| {
        moves / f64::from((halvings + 1) << halvings) >= TRIAL_MOVES * (start.len() as f64).powi(2)
    };
    let halvings = (1..=7).take_while(fair).last().unwrap_or(0);
    let mut rivals = vec![
        Rival {
            best: start,
            boldness: BOLDNESS.0,
            stuck: None,
            failures: 0
        };
        run.threads << halvings
    ];
    let (own, shared) = if crowded { (0.0, 40) } else { (APART, 4) };
    let at = |share: f64| began + (until - began) * share;
    for stage in 0..=halvings {
        let batches = rivals.len() / run.threads;
        for (batch, rivals) in rivals.chunks_mut(run.threads).enumerate() {
            let share = own * (f64::from(stage) + (batch + 1) as f64 / batches as f64)
                / f64::from(halvings + 1);
            in_parallel(
                &mut separators,
                rivals,
                clock,
                at(share),
                |rival, separator, clock| rival.work(separator, clock, offer),
            );
        }
        rivals.sort_by_cached_key(|rival| problem.score(&rival.best));
        rivals.truncate((rivals.len() / 2).max(run.threads));
    }
    for meeting in 1..=shared {
        let leader = rivals[0].clone();
        rivals
            .iter_mut()
            .filter(|rival| rival.best != leader.best)
            .for_each(|rival| *rival = leader.clone());
        in_parallel(
            &mut separators,
            &mut rivals,
            clock,
            at(own + (1.0 - own) * f64::from(meeting) / f64::from(shared)),
            |rival, separator, clock| rival.work(separator, clock, offer),
        );
        rivals.sort_by_cached_key(|rival| problem.score(&rival.best));
    }
    rivals.swap_remove(0).best
}

/// Shortens by ever smaller steps. Unless `roaming`, parts only slide.
pub(crate) fn squeeze(
    outlines: &Outlines,
    mut best: Vec<Item>,
    clock: &mut Clock,
    until: f64,
    roaming: bool,
    offer: Offer,
) -> Vec<Item> {
    const MEETINGS: u32 = 10;
    let (problem, run, began) = (outlines.problem, clock.run, clock.progress());
    let stop = || run.stopped();
    let mut separators = separators(outlines, clock, &stop);
    separators
        .iter_mut()
        .for_each(|separator| separator.roaming = roaming);
    let (first, last, patience) = (SQUEEZE.0, SQUEEZE.1, PATIENCE.1);
    for meeting in 1..=MEETINGS {
        let (share, mut rivals) = (
            f64::from(meeting) / f64::from(MEETINGS),
            vec![best; run.threads],
        );
        in_parallel(
            &mut separators,
            &mut rivals,
            clock,
            began + (until - began) * share,
            |best, separator, clock| {
                let mut boldness = first * (last / first).powf(share);
                while clock.is_running()
                    && let Some(mut trial) = Trial::beating(
                        problem,
                        best,
                        boldness * (0.3 + separator.rng.f64()),
                        &mut separator.rng,
                    )
                {
                    if separator.separate(&mut trial, patience, clock) == 0.0 {
                        offer(&trial.items);
                        (*best, boldness) = (trial.items, (1.5 * boldness).min(first));
                    } else {
                        boldness = (0.8 * boldness).max(first * (last / first).powf(share));
                    }
                }
            },
        );
        best = rivals
            .into_iter()
            .min_by_key(|spots| problem.score(spots))
            .unwrap_or_default();
    }
    best
}
