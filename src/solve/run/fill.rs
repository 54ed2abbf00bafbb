//! As many whole sets of a job's parts as its stock holds.

use super::driver::nest;
use super::outcome::Outcome;
use super::request::Request;
use crate::model::errors::solve::SolveError;
use crate::model::job::MAX_COPIES;
use crate::model::{HandCounts, Job, Layout, Part, Result, require};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::time::Instant;

/// Numbers of sets that are tried. A job of one part needs only one, as any number of its copies is a number of sets.
const ROUNDS: u32 = 4;
/// Stock that is filled with the parts that suit it best holds this much more than it does of whole sets.
const CHOICE_GAIN: f64 = 1.03;

pub(crate) struct Filled {
    /// The request's job, with each quantity that of so many sets. It is as it was if not even one fits.
    pub job: Arc<Job>,
    pub sets: usize,
    pub outcome: Outcome,
}

/// A set is the job's own quantities. There is no observer, as each round nests another job.
pub(crate) fn fill(request: &Request, cancel: &AtomicBool) -> Result<Filled> {
    request.validate()?;
    let job = &request.job;
    let rounds = if wanted_parts(job) == 1 { 1 } else { ROUNDS };
    let mut too_many = most_sets(job)? + 1;
    let mut sets = too_many - 1;
    let mut best: Option<Filled> = None;
    let started = Instant::now();
    for round in 0..rounds {
        let outcome = nest(&round_of(request, sets, rounds - round), cancel, &())?;
        let area = area_cut(job, &outcome.layout);
        let filled = whole_sets(job, outcome);
        if filled.sets < sets {
            too_many = sets;
        }
        let kept = best
            .take()
            .filter(|best| best.sets >= filled.sets && best.sets > 0);
        let known = best.insert(kept.unwrap_or(filled)).sets;
        if known + 1 >= too_many || cancel.load(Relaxed) {
            break;
        }
        sets = next_sets(area / set_area(job), round, known, too_many);
    }
    let mut best = best.expect("there is at least one round");
    best.outcome.seconds = started.elapsed().as_secs_f64();
    Ok(best)
}

fn wanted_parts(job: &Job) -> usize {
    job.parts.iter().filter(|part| part.quantity > 0).count()
}

/// Of the pieces, of which doubled cloth gives more than lie on it.
fn area_cut(job: &Job, layout: &Layout) -> f64 {
    let parts = job.parts.iter().zip(layout.hand_counts(job));
    parts
        .map(|(part, cut)| part.drawing.area * cut.total() as f64)
        .sum()
}

fn set_area(job: &Job) -> f64 {
    let parts = job.parts.iter();
    parts
        .map(|part| part.drawing.area * part.quantity as f64)
        .sum()
}

/// By area, and within the limit on copies. At least one.
fn most_sets(job: &Job) -> Result<usize> {
    let items = job.stock.items.iter();
    let area: f64 = items.map(|item| item.area() * item.supply() as f64).sum();
    let is_counted = job.stock.items.iter().all(|item| item.count.is_some());
    require!(is_counted && area.is_finite(), SolveError::EndlessFill);
    let plies = 1.0 + f64::from(job.cloth.fabric.is_doubled());
    let by_area = (plies * area / set_area(job)) as usize;
    Ok(by_area.min(MAX_COPIES / job.copies().max(1)).max(1))
}

/// By the area that the stock was seen to hold, or a little more than is known to fit if all of that was placed.
fn next_sets(sets_by_area: f64, round: u32, known: usize, too_many: usize) -> usize {
    let ran_out = sets_by_area > known as f64 + 0.5;
    let guess = if ran_out {
        (sets_by_area / if round == 0 { CHOICE_GAIN } else { 1.0 }) as usize
    } else {
        known + (known / 30).max(1)
    };
    guess.clamp(known + 1, too_many - 1)
}

fn multiplied(job: &Job, sets: usize) -> Arc<Job> {
    let mut job = job.clone();
    for part in &mut job.parts {
        part.quantity *= sets;
    }
    Arc::new(job)
}

/// With an equal share of the time that is left.
fn round_of(request: &Request, sets: usize, rounds_left: u32) -> Request {
    let mut round = request.clone();
    round.job = multiplied(&request.job, sets);
    round.began = Instant::now();
    if let Some(deadline) = request.deadline() {
        let left = deadline.saturating_duration_since(round.began);
        round.settings.seconds = Some((left / rounds_left).as_secs_f64());
    }
    round
}

/// The outcome without the copies that make no whole set. If it has none, it stays as it is, less any past the first.
fn whole_sets(job: &Job, mut outcome: Outcome) -> Filled {
    let counts = outcome.layout.hand_counts(job);
    let by_total = job.parts.iter().zip(&counts);
    let by_total = by_total.filter_map(|(part, placed)| placed.total().checked_div(part.quantity));
    let has_both_hands = |sets: &usize| {
        let job = multiplied(job, *sets);
        let mut parts = job.parts.iter().zip(&counts);
        job.cloth.fabric.is_doubled() || parts.all(|(part, &placed)| is_met(part, placed))
    };
    let most = by_total.min().unwrap_or(0);
    let sets = (1..=most).rev().find(has_both_hands).unwrap_or(0);
    let job = multiplied(job, sets.max(1));
    drop_surplus(&job, &mut outcome.layout);
    let remaining = outcome.layout.remaining(&job);
    for leftover in &mut outcome.unplaced {
        leftover.copies = remaining[leftover.part];
    }
    outcome.unplaced.retain(|leftover| leftover.copies > 0);
    Filled { job, sets, outcome }
}

fn is_met(part: &Part, placed: HandCounts) -> bool {
    let usable = |mirrored| placed.of(mirrored).min(part.copies_allowed(mirrored));
    usable(false) + usable(true) >= part.quantity
}

/// Pinned copies come first in a solver's layout, and those on the last sheet last, so the last go.
fn drop_surplus(job: &Job, layout: &mut Layout) {
    let mut kept = vec![HandCounts::default(); job.parts.len()];
    layout.placements.retain(|placement| {
        let placed = &mut kept[placement.part];
        let is_wanted = job.wants(placement, *placed);
        if is_wanted {
            job.count(placement, placed);
        }
        is_wanted
    });
}
