//! Parts that come in pairs: searches only among symmetric arrangements, which is a job of half the size.

use super::explore::Explorer;
use super::outlines::Outlines;
use super::sampler::Freedom;
use super::strip::CROWD;
use super::symmetry::Symmetry;
use super::worker::{Offer, Worker, Workers};
use crate::geometry::Point;
use crate::model::Order;
use crate::solve::methods::semi_discrete::quick_pass;
use crate::solve::problem::{Item, Problem};
use crate::solve::search::{Clock, Trial};

/// With fewer copies the plain search finds all that there is.
const LEAST_COPIES: usize = 14;
/// The pairs must hold this share of the job's area, or making room for the odd copies undoes what they gain.
const LEAST_COVER: f64 = 0.8;
/// With odd copies, the search needs this many moves, times the square of the number of items, to mend their end.
const MOVES_FOR_ODD: f64 = 500.0;

/// An odd copy with under this share of the mean area is expected to find a gap.
const FITS_A_GAP: f64 = 0.3;
/// The others get more strip, as if they lay this densely.
const ODD_DENSITY: f64 = 0.8;
/// The share by which the strip grows when they still do not fit, what that is multiplied by each time, and its limit.
const FIRST_GROWTH: f64 = 0.003;
const MORE_GROWTH: f64 = 1.3;
const MOST_GROWTH: f64 = 0.05;
const PATIENCE: u32 = 70;

pub(super) struct Twins<'a> {
    outlines: &'a Outlines<'a>,
    symmetry: Symmetry<'a>,
    /// The job with one copy of each pair.
    half: Problem,
}

impl<'a> Twins<'a> {
    /// `None` if the job does not lend itself to it, when each thread has so many `moves`.
    pub fn of(outlines: &'a Outlines<'a>, moves: f64) -> Option<Self> {
        let problem = outlines.problem;
        let is_plain_roll = problem.board.bare && problem.board.is_endless();
        if !is_plain_roll || !(LEAST_COPIES..=CROWD).contains(&problem.copies()) {
            return None;
        }
        let mut half = problem.clone();
        for kind in &mut half.kinds {
            kind.count /= 2;
        }
        let has_odd_copies = 2 * half.copies() < problem.copies();
        let is_hurried = moves < MOVES_FOR_ODD * (problem.copies() as f64).powi(2);
        let cover = 2.0 * half.total_area() / problem.total_area();
        if cover < LEAST_COVER || (has_odd_copies && is_hurried) {
            return None;
        }
        let symmetry = Symmetry::of(problem)?;
        Some(Self {
            outlines,
            symmetry,
            half,
        })
    }

    /// Searches `until` this share of the budget is spent, and then adds the odd copies by the `latest`.
    pub fn search(
        &self,
        clock: &mut Clock,
        until: f64,
        latest: f64,
        offer: Offer,
    ) -> Option<Vec<Item>> {
        let start = self.first_arrangement(clock)?;
        let has_odd_copies = start.len() < self.outlines.problem.copies();
        let explorer = Explorer {
            outlines: self.outlines,
            symmetry: Some(&self.symmetry),
            offer: if has_odd_copies { &|_| () } else { offer },
        };
        let pairs = explorer.explore(start, Vec::new(), clock, until);
        if !has_odd_copies {
            return Some(pairs);
        }
        self.with_odd_copies(&pairs, clock, latest, offer)
    }

    /// One half, and its image beyond it.
    fn first_arrangement(&self, clock: &Clock) -> Option<Vec<Item>> {
        let half = quick_pass(&self.half, &[], &|| clock.run.stopped());
        let length = 2 * self.half.length(&half);
        let pairs = half
            .iter()
            .flat_map(|&item| [item, self.symmetry.image(item, length)]);
        (half.len() == self.half.copies()).then(|| pairs.collect())
    }

    /// Each thread has a try.
    fn with_odd_copies(
        &self,
        pairs: &[Item],
        clock: &mut Clock,
        until: f64,
        offer: Offer,
    ) -> Option<Vec<Item>> {
        let run = clock.run;
        let stop = || run.stopped();
        let mut workers = Workers::new(self.outlines, Freedom::Roaming, clock, &stop, offer);
        let mut results = vec![None; run.threads];
        workers.work_on(&mut results, clock, until, |result, worker, clock| {
            *result = make_room(crowd_in(pairs, worker), worker, clock);
        });
        results
            .into_iter()
            .flatten()
            .min_by_key(|items| self.outlines.problem.length(items))
    }
}

/// Puts the odd copies at the far end, on top of whatever is there.
fn crowd_in(pairs: &[Item], worker: &mut Worker) -> Trial {
    let problem = worker.problem;
    let width = problem.board.width;
    let odd = problem.left_out(pairs, &problem.sequence(Order::default()));
    let small = FITS_A_GAP * problem.total_area() / problem.copies() as f64;
    let areas = odd.iter().map(|&kind| problem.kinds[kind].area);
    let large_area: f64 = areas.filter(|&area| area > small).sum();
    let needed = problem.length(pairs) + (large_area / ODD_DENSITY / width as f64) as i64;
    let longest = odd.iter().map(|&kind| problem.kinds[kind].poses[0].size.x);
    let mut trial = Trial {
        items: pairs.to_vec(),
        length: longest.fold(needed, i64::max),
    };
    for kind in odd {
        let place = Point::new(trial.length, worker.rng.i64(0..=width));
        trial.insert(problem, kind, 0, place);
    }
    trial
}

/// Lengthens the strip until the items come apart. `None` if the time is up first.
fn make_room(mut trial: Trial, worker: &mut Worker, clock: &mut Clock) -> Option<Vec<Item>> {
    let mut growth = FIRST_GROWTH;
    while clock.is_running() {
        if worker.separate(&mut trial, PATIENCE, clock) == 0.0 {
            return Some(trial.items);
        }
        trial.length += (trial.length as f64 * growth) as i64;
        growth = (growth * MORE_GROWTH).min(MOST_GROWTH);
    }
    None
}
