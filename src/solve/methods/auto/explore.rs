//! Shortens the strip boldly, in a tournament of rivals.
//!
//! In the heats each rival works alone, and after each stage the weaker half is dropped. In the final all threads work
//! on from the leader, and meet now and then to choose it again.

use super::outlines::Outlines;
use super::rival::Rival;
use super::sampler::Freedom;
use super::strip::CROWD;
use super::symmetry::Symmetry;
use super::worker::{Offer, Phase, Workers};
use crate::solve::problem::{Item, Problem};
use crate::solve::search::Clock;

/// A rival shows what it is worth after this many moves, times the square of the number of items.
const FAIR_MOVES: f64 = 160.0;
/// How much longer a move takes on outlines that had to be simplified.
const CURVED_SLOWDOWN: f64 = 1.5;
const MOST_HALVINGS: u32 = 7;

/// How the budget is split.
#[derive(Clone, Copy)]
struct Format {
    /// The heats' fraction of the exploring.
    heats: f64,
    /// In the final.
    meetings: u32,
}

const USUAL: Format = Format {
    heats: 0.75,
    meetings: 4,
};
/// A crowd gains by many small cuts, so there the threads share each gain soon.
const CROWDED: Format = Format {
    heats: 0.0,
    meetings: 40,
};

pub(super) struct Explorer<'a> {
    pub outlines: &'a Outlines<'a>,
    /// That which every arrangement keeps.
    pub symmetry: Option<&'a Symmetry<'a>>,
    pub offer: Offer<'a>,
}

impl Explorer<'_> {
    /// Works `until` this share of the budget is spent, and returns the best arrangement.
    ///
    /// A rival goes on from each of the `seeded` arrangements, and all others from `start`.
    pub fn explore(
        &self,
        start: Vec<Item>,
        seeded: Vec<Vec<Item>>,
        clock: &mut Clock,
        until: f64,
    ) -> Vec<Item> {
        let run = clock.run;
        let stop = || run.stopped();
        let outlines = self.outlines;
        let phase = Phase::from_now(clock, until);
        let free_items = start.len() / if self.symmetry.is_some() { 2 } else { 1 };
        let moves = clock.expected_moves() * phase.share();
        let halvings = affordable_halvings(outlines, free_items, moves);
        let format = if start.len() > CROWD { CROWDED } else { USUAL };
        let mut rivals: Vec<Rival> = seeded.into_iter().map(Rival::new).collect();
        rivals.sort_by_cached_key(|rival| outlines.problem.score(&rival.best));
        rivals.resize(run.threads << halvings, Rival::new(start));
        let workers = Workers::new(outlines, Freedom::Roaming, clock, &stop, self.offer);
        let mut tournament = Tournament {
            problem: outlines.problem,
            phase,
            format,
            workers: workers.keeping(self.symmetry),
            rivals,
        };
        tournament.run_heats(halvings + 1, clock);
        tournament.run_final(clock);
        tournament.rivals.swap_remove(0).best
    }
}

/// As many as still give each rival a fair trial in the first stage, when a thread has `moves` for all the exploring.
fn affordable_halvings(outlines: &Outlines, items: usize, moves: f64) -> u32 {
    let slowdown = if outlines.are_true {
        1.0
    } else {
        CURVED_SLOWDOWN
    };
    let moves_in_heats = moves * USUAL.heats / slowdown;
    let fair_moves = FAIR_MOVES * (items as f64).powi(2);
    let is_fair = |halvings: &u32| {
        let stages = halvings + 1;
        let rivals_per_thread = 1 << halvings;
        moves_in_heats / f64::from(stages * rivals_per_thread) >= fair_moves
    };
    (1..=MOST_HALVINGS).take_while(is_fair).last().unwrap_or(0)
}

struct Tournament<'a> {
    problem: &'a Problem,
    phase: Phase,
    format: Format,
    workers: Workers<'a>,
    /// The best first, after each stage and meeting.
    rivals: Vec<Rival>,
}

impl Tournament<'_> {
    /// The stages are equally long. They leave a rival for each thread.
    fn run_heats(&mut self, stages: u32, clock: &mut Clock) {
        for stage in 0..stages {
            self.run_stage(stage, stages, clock);
            self.rank();
            let survivors = (self.rivals.len() / 2).max(clock.run.threads);
            self.rivals.truncate(survivors);
        }
    }

    /// The rivals take turns on the threads, a batch at a time.
    fn run_stage(&mut self, stage: u32, stages: u32, clock: &mut Clock) {
        let threads = clock.run.threads;
        let batches = self.rivals.len() / threads;
        for (batch, rivals) in self.rivals.chunks_mut(threads).enumerate() {
            let stages_done = f64::from(stage) + (batch + 1) as f64 / batches as f64;
            let until = self
                .phase
                .after(self.format.heats * stages_done / f64::from(stages));
            self.workers.work_on(rivals, clock, until, Rival::work);
        }
    }

    fn run_final(&mut self, clock: &mut Clock) {
        let Format { heats, meetings } = self.format;
        for meeting in 1..=meetings {
            self.follow_the_leader();
            let fraction = heats + (1.0 - heats) * f64::from(meeting) / f64::from(meetings);
            let until = self.phase.after(fraction);
            self.workers
                .work_on(&mut self.rivals, clock, until, Rival::work);
            self.rank();
        }
    }

    /// A rival that already has the leader's best keeps the trial that it is working on.
    fn follow_the_leader(&mut self) {
        let leader = self.rivals[0].clone();
        for rival in &mut self.rivals {
            if rival.best != leader.best {
                *rival = leader.clone();
            }
        }
    }

    fn rank(&mut self) {
        self.rivals
            .sort_by_cached_key(|rival| self.problem.score(&rival.best));
    }
}
