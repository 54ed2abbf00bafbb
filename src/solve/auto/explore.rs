//! Shortening the strip: boldly with several rivals, then finely with the best.

use super::knob;
use super::outlines::Outlines;
use super::separator::Separator;
use crate::geometry::Point;
use crate::solve::problem::{Problem, Spot};
use crate::solve::search::{Challenge, Clock, challenge};
use fastrand::Rng;
use rayon::prelude::*;

pub(super) type Offer<'a> = &'a (dyn Fn(&[Spot]) + Sync);

/// One line of search.
#[derive(Clone)]
struct Rival {
    best: Vec<Spot>,
    /// The share by which it tries to shorten the strip.
    boldness: f64,
    /// The attempt that it has not yet brought off, and the overlap left in it.
    stuck: Option<(Challenge, f32)>,
    failures: u32,
}

/// Swaps two large items of different kinds, to leave a layout that has settled.
fn disturb(problem: &Problem, trial: &mut Challenge, rng: &mut Rng) {
    let (spots, area) = (&mut trial.spots, |spot: &Spot| problem.kinds[spot.kind].area);
    let tries = knob("TRIES", 2.0) as usize;
    let large = |rng: &mut Rng| {
        (0..tries)
            .map(|_| rng.usize(..spots.len()))
            .max_by(|&a, &b| area(&spots[a]).total_cmp(&area(&spots[b])))
            .unwrap_or(0)
    };
    let pairs = std::iter::repeat_with(|| (large(rng), large(rng)));
    let Some((a, b)) = pairs.take(20).find(|&(a, b)| (spots[a].kind, spots[a].pose) != (spots[b].kind, spots[b].pose))
    else {
        return;
    };
    let centres = [b, a]
        .map(|i| spots[i].at + Point::new(problem.pose(&spots[i]).size.x / 2, problem.pose(&spots[i]).size.y / 2));
    for (i, centre) in [a, b].into_iter().zip(centres) {
        let size = problem.pose(&spots[i]).size;
        spots[i].at = Point::new(
            (centre.x - size.x / 2).min(trial.length - size.x).max(0),
            (centre.y - size.y / 2).min(problem.board.width - size.y).max(0),
        );
    }
}

impl Rival {
    fn work(&mut self, separator: &mut Separator, clock: &mut Clock, offer: Offer) {
        let problem = separator.depths.outlines.problem;
        let (patience, least, warmth, give_up) =
            (knob("PATIENCE", 60.0) as u32, knob("LEAST", 0.005), knob("WARMTH", 0.3), knob("GIVEUP", 30.0) as u32);
        while clock.is_running() {
            let mut trial = match &self.stuck {
                Some((trial, _)) => trial.clone(),
                None => match challenge(problem, &self.best, self.boldness, &mut separator.rng) {
                    Some(trial) => trial,
                    None => return,
                },
            };
            if self.stuck.is_some() {
                disturb(problem, &mut trial, &mut separator.rng);
            }
            let left =
                separator.separate(&mut trial, if self.boldness > least { patience / 3 } else { patience }, clock);
            if left == 0.0 {
                offer(&trial.spots);
                (self.best, self.stuck, self.failures) = (trial.spots, None, 0);
            } else if self.boldness > least && clock.is_running() {
                self.boldness = (self.boldness / 2.0).max(least);
            } else if clock.is_running() {
                self.failures += 1;
                let tolerated = self.stuck.as_ref().map_or(f32::INFINITY, |stuck| {
                    stuck.1 * (1.0 - warmth * separator.rng.f64().max(1e-9).ln()) as f32
                });
                let afresh = self.failures.is_multiple_of(give_up)
                    || trial.spots.len() > 160
                    || trial.spots.len() < problem.copies()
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
        .map(|worker| Separator::new(outlines, Rng::with_seed(clock.run.rng(worker).u64(..) ^ clock.moves()), stop))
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
    let stretch = clock.until(until);
    let clocks = separators.par_iter_mut().zip(rivals).map(|(separator, rival)| {
        let mut clock = stretch;
        work(rival, separator, &mut clock);
        clock
    });
    clock.join(clocks.collect::<Vec<_>>().into_iter());
}

/// Halves the field of rivals stage by stage. At the end all threads work on from the one that is left.
pub(super) fn explore(outlines: &Outlines, start: Vec<Spot>, clock: &mut Clock, until: f64, offer: Offer) -> Vec<Spot> {
    let (problem, run, began) = (outlines.problem, clock.run, clock.progress());
    let stop = || run.stopped();
    let mut separators = separators(outlines, clock, &stop);
    let halvings = knob("HALVINGS", 0.0) as u32;
    let mut rivals =
        vec![Rival { best: start, boldness: knob("BOLD", 0.02), stuck: None, failures: 0 }; run.threads << halvings];
    let (own, shared) = (knob("OWN", 0.6), knob("SHARED", 4.0) as u32);
    let at = |share: f64| began + (until - began) * share;
    for stage in 0..=halvings {
        let batches = rivals.len() / run.threads;
        for (batch, rivals) in rivals.chunks_mut(run.threads).enumerate() {
            let share = own * (f64::from(stage) + (batch + 1) as f64 / batches as f64) / f64::from(halvings + 1);
            in_parallel(&mut separators, rivals, clock, at(share), |rival, separator, clock| {
                rival.work(separator, clock, offer)
            });
        }
        rivals.sort_by_cached_key(|rival| problem.score(&rival.best));
        rivals.truncate((rivals.len() / 2).max(run.threads));
    }
    for meeting in 1..=shared {
        let leader = rivals[0].clone();
        rivals.iter_mut().filter(|rival| rival.best != leader.best).for_each(|rival| *rival = leader.clone());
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
pub(super) fn squeeze(
    outlines: &Outlines,
    mut best: Vec<Spot>,
    clock: &mut Clock,
    until: f64,
    roaming: bool,
    offer: Offer,
) -> Vec<Spot> {
    const MEETINGS: u32 = 10;
    let (problem, run, began) = (outlines.problem, clock.run, clock.progress());
    let stop = || run.stopped();
    let mut separators = separators(outlines, clock, &stop);
    separators.iter_mut().for_each(|separator| separator.roaming = roaming);
    let (first, last, patience) = (knob("SQ0", 0.003), knob("SQ1", 0.00005), knob("SQP", 40.0) as u32);
    for meeting in 1..=MEETINGS {
        let (share, mut rivals) = (f64::from(meeting) / f64::from(MEETINGS), vec![best; run.threads]);
        in_parallel(&mut separators, &mut rivals, clock, began + (until - began) * share, |best, separator, clock| {
            let mut boldness = first * (last / first).powf(share);
            while clock.is_running()
                && let Some(mut trial) =
                    challenge(problem, best, boldness * (0.3 + separator.rng.f64()), &mut separator.rng)
            {
                if separator.separate(&mut trial, patience, clock) == 0.0 {
                    offer(&trial.spots);
                    (*best, boldness) = (trial.spots, (1.5 * boldness).min(first));
                } else {
                    boldness = (0.8 * boldness).max(first * (last / first).powf(share));
                }
            }
        });
        best = rivals.into_iter().min_by_key(|spots| problem.score(spots)).unwrap_or_default();
    }
    best
}
