//! Closes the gap between the best layout and the bound, by asking whether shorter strips can hold the job.

use super::descent::search;
use super::engine::{Verdict, decide};
use super::mesh::Mesh;
use super::note::Note;
use super::program::Program;
use crate::solve::Run;
use crate::solve::problem::{Item, Problem};
use crate::solve::search::{Clock, lower_bound};
use std::collections::BTreeSet;
use std::panic::resume_unwind;

/// Entries in the model's matrix, past which a proof is out of reach.
const MOST_ENTRIES: usize = 3_000_000;
/// With a budget in steps, each allows this many entries.
const ENTRIES_PER_STEP: usize = 500;
/// The local search has every thread for this share of the budget,
const HEAD_START_SHARE: f64 = 0.1;
/// or for this long if that is less.
const HEAD_START_SECONDS: f64 = 3.0;
/// A length short of the decisive one may take this share of the budget.
const SIDE_TRIP_SHARE: f64 = 0.03;

/// The local search goes first, and then goes on beside the proof if there is a thread for it.
pub(super) fn search_and_prove(mesh: &Mesh, start: Vec<Item>, run: &Run) -> Note {
    let mut clock = Clock::new(run);
    let best = search(mesh, run.threads, start, &mut clock, head_start(run));
    // A budget in steps must give the same result each time, so the two do not then run side by side.
    let note = if mesh.problem.settings.iterations.is_some() || run.threads == 1 {
        prove_then_search(mesh, best, &mut clock)
    } else {
        prove_beside_search(mesh, best, &mut clock)
    };
    if note == Note::Optimal && start_is_shorter(mesh.problem, run) {
        return Note::StartIsShorter;
    }
    note
}

/// The share of the budget that passes before the proof begins.
fn head_start(run: &Run) -> f64 {
    if run.problem.settings.iterations.is_some() {
        return 1.0;
    }
    let seconds = run.time_left().unwrap_or_default().as_secs_f64();
    HEAD_START_SHARE.min(HEAD_START_SECONDS / seconds)
}

fn prove_then_search(mesh: &Mesh, best: Vec<Item>, clock: &mut Clock) -> Note {
    let note = prove(mesh, &best, clock.run);
    if note != Note::Optimal {
        search(mesh, clock.run.threads, best, clock, 1.0);
    }
    note
}

fn prove_beside_search(mesh: &Mesh, best: Vec<Item>, clock: &mut Clock) -> Note {
    let run = clock.run;
    std::thread::scope(|scope| {
        let prover = scope.spawn(|| prove(mesh, &best, run));
        search(mesh, run.threads - 1, best.clone(), clock, 1.0);
        prover.join().unwrap_or_else(|panic| resume_unwind(panic))
    })
}

fn start_is_shorter(problem: &Problem, run: &Run) -> bool {
    problem.start.len() == problem.copies() && problem.length(&problem.start) < run.best_length()
}

/// Ends the run if it succeeds.
fn prove(mesh: &Mesh, best: &[Item], run: &Run) -> Note {
    let problem = mesh.problem;
    if best.len() != problem.copies() {
        return Note::PartsLeftOut;
    }
    if has_simplified_outlines(problem) {
        return Note::OutlinesSimplified;
    }
    let note = Prover::new(mesh, best, run).close_gap();
    if note == Note::Optimal {
        run.conclude();
    }
    note
}

fn has_simplified_outlines(problem: &Problem) -> bool {
    problem
        .poses()
        .any(|pose| pose.base.body().shape != *pose.base.shape())
}

/// Every length that a layout on the mesh can have, in order.
fn possible_lengths(mesh: &Mesh) -> Vec<i64> {
    let mut lengths = BTreeSet::new();
    for layer in &mesh.layers {
        let size = mesh.pose(layer).size;
        lengths.extend(layer.columns.iter().map(|column| column.x + size.x));
    }
    lengths.into_iter().collect()
}

/// Can a strip of this length hold the job?
#[derive(Clone, Copy)]
struct Question {
    length: i64,
    /// Whether it is the next length below the best layout's, so that a no completes the proof.
    decisive: bool,
    /// The share of a budget in seconds at which to give up.
    until: f64,
}

struct Prover<'a> {
    mesh: &'a Mesh<'a>,
    run: &'a Run<'a>,
    lengths: Vec<i64>,
    /// No layout is shorter.
    floor: i64,
    /// The budget, if it is in steps.
    steps: Option<u64>,
    /// Whether to ask first about lengths well below the best. They are quicker to rule out, and raise the bound.
    side_trips: bool,
}

impl<'a> Prover<'a> {
    fn new(mesh: &'a Mesh<'a>, best: &[Item], run: &'a Run<'a>) -> Self {
        let steps = mesh.problem.settings.iterations;
        Self {
            mesh,
            run,
            lengths: possible_lengths(mesh),
            floor: lower_bound(mesh.problem, best),
            steps,
            side_trips: steps.is_none(),
        }
    }

    /// Each answer raises the floor or shortens the best layout, until no length lies between them.
    fn close_gap(&mut self) -> Note {
        loop {
            let best = self.run.best_length();
            let open = self.open_lengths(best);
            self.run.bound(open.first().copied().unwrap_or(best));
            let Some(question) = self.next_question(open) else {
                return Note::Optimal;
            };
            let Some(verdict) = self.ask(question) else {
                return Note::MeshTooLarge;
            };
            match verdict {
                Verdict::Impossible => self.floor = question.length + 1,
                Verdict::Found(items) => self.run.offer(&items),
                Verdict::Unknown if self.search_has_answered(question) => {}
                Verdict::Unknown if question.decisive || self.run.stopped() => {
                    return Note::BudgetSpent;
                }
                Verdict::Unknown => self.side_trips = false,
            }
        }
    }

    /// The lengths below `best` that are not yet ruled out.
    fn open_lengths(&self, best: i64) -> &[i64] {
        let count_below = |limit: i64| self.lengths.partition_point(|&length| length < limit);
        &self.lengths[count_below(self.floor.min(best))..count_below(best)]
    }

    fn next_question(&self, open: &[i64]) -> Option<Question> {
        if self.side_trips && open.len() > 1 {
            let a_third_up = (open.len() - 1) / 3;
            return Some(Question {
                length: open[a_third_up],
                decisive: false,
                until: self.run.progress(0) + SIDE_TRIP_SHARE,
            });
        }
        Some(Question {
            length: *open.last()?,
            decisive: true,
            until: 1.0,
        })
    }

    /// `None` if the model is too large.
    fn ask(&self, question: Question) -> Option<Verdict> {
        let stop = || self.should_drop(question);
        match Program::new(self.mesh, question.length, self.most_entries(), &stop) {
            Some(program) => Some(decide(program, self.steps, &stop)),
            None if stop() => Some(Verdict::Unknown),
            None => None,
        }
    }

    fn most_entries(&self) -> usize {
        let Some(steps) = self.steps else {
            return MOST_ENTRIES;
        };
        MOST_ENTRIES.min((steps as usize).saturating_mul(ENTRIES_PER_STEP))
    }

    fn should_drop(&self, question: Question) -> bool {
        let out_of_time = self.steps.is_none() && self.run.progress(0) >= question.until;
        out_of_time || self.run.stopped() || self.search_has_answered(question)
    }

    fn search_has_answered(&self, question: Question) -> bool {
        self.run.best_length() <= question.length
    }
}
