//! Shortens one arrangement by ever smaller cuts. All threads work on it, and meet now and then to go on from the best.

use super::outlines::Outlines;
use super::sampler::Freedom;
use super::worker::{Offer, Phase, Worker, Workers, best_of};
use crate::solve::problem::Item;
use crate::solve::search::{Clock, Trial};

/// The share of its length that the strip loses at a time: at first, and at the end.
const FIRST_CUT: f64 = 0.003;
const LAST_CUT: f64 = 0.00005;
/// What the cut is multiplied by after a success, and after a failure.
const GROWTH: f64 = 1.5;
const DECAY: f64 = 0.8;
/// Each cut is scaled by a random factor from this to one more.
const LEAST_SCALE: f64 = 0.3;
/// Rounds with no gain that end a run of the separator.
const PATIENCE: u32 = 40;
const MEETINGS: u32 = 10;

/// Works `until` this share of the budget is spent, and returns the best arrangement.
pub(super) fn squeeze(
    outlines: &Outlines,
    mut best: Vec<Item>,
    clock: &mut Clock,
    until: f64,
    freedom: Freedom,
    offer: Offer,
) -> Vec<Item> {
    let run = clock.run;
    let stop = || run.stopped();
    let phase = Phase::from_now(clock, until);
    let mut workers = Workers::new(outlines, freedom, clock, &stop, offer);
    for meeting in 1..=MEETINGS {
        let fraction = f64::from(meeting) / f64::from(MEETINGS);
        let least_cut = FIRST_CUT * (LAST_CUT / FIRST_CUT).powf(fraction);
        let mut copies = vec![best; run.threads];
        workers.work_on(
            &mut copies,
            clock,
            phase.after(fraction),
            |best, worker, clock| {
                keep_cutting(best, least_cut, worker, clock);
            },
        );
        best = best_of(outlines.problem, copies);
    }
    best
}

fn keep_cutting(best: &mut Vec<Item>, least_cut: f64, worker: &mut Worker, clock: &mut Clock) {
    let mut cut = least_cut;
    while clock.is_running() {
        let share = cut * (LEAST_SCALE + worker.rng.f64());
        let Some(mut trial) = Trial::beating(worker.problem, best, share, &mut worker.rng) else {
            return;
        };
        if worker.separate(&mut trial, PATIENCE, clock) == 0.0 {
            *best = trial.items;
            cut = (GROWTH * cut).min(FIRST_CUT);
        } else {
            cut = (DECAY * cut).max(least_cut);
        }
    }
}
