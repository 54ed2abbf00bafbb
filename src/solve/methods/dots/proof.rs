//! Closes the gap between the best layout and the bound, by asking whether shorter strips can hold the job.

use super::engine::{Verdict, decide};
use super::mesh::Mesh;
use super::program::Program;
use crate::solve::Run;
use crate::solve::problem::Item;
use crate::solve::search::{Clock, lower_bound};

/// Entries in the model's matrix, past which a proof is out of reach.
const MOST_ENTRIES: usize = 3_000_000;
/// With a budget in steps, each allows this many entries.
const ENTRIES_PER_STEP: usize = 500;
/// The local search has every thread for this share of the budget, or these seconds if that is less.
const HEAD_START: (f64, f64) = (0.1, 3.0);
/// A length short of the decisive one may take this share of the budget.
const SIDE_TRIP: f64 = 0.03;

type Proof = Result<(), String>;

/// `floor` is a length that is known to be needed.
fn prove(mesh: &Mesh, mut floor: i64, run: &Run) -> Proof {
    let ends = mesh.layers.iter().flat_map(|layer| {
        layer
            .columns
            .iter()
            .map(|column| column.0 + mesh.pose(layer).size.x)
    });
    let lengths: Vec<i64> = ends
        .collect::<std::collections::BTreeSet<_>>()
        .into_iter()
        .collect();
    let steps = mesh.problem.settings.iterations;
    let most = steps.map_or(MOST_ENTRIES, |steps| {
        (steps as usize)
            .saturating_mul(ENTRIES_PER_STEP)
            .min(MOST_ENTRIES)
    });
    let mut side_trips = steps.is_none();
    loop {
        let best = run.best_length();
        let open = &lengths[lengths.partition_point(|&length| length < floor.min(best))
            ..lengths.partition_point(|&length| length < best)];
        run.bound(open.first().copied().unwrap_or(best));
        let Some(&decisive) = open.last() else {
            return Ok(());
        };
        // Lower lengths are quicker to rule out, and raise the bound meanwhile.
        let (length, until) = if side_trips && open.len() > 1 {
            (open[(open.len() - 1) / 3], run.progress(0) + SIDE_TRIP)
        } else {
            (decisive, 1.0)
        };
        let stop = || {
            run.stopped()
                || run.best_length() <= length
                || steps.is_none() && run.progress(0) >= until
        };
        let verdict = match Program::new(mesh, length, most, &stop) {
            Some(program) => decide(program, steps, &stop),
            None if stop() => Verdict::Unknown,
            None => {
                return Err("Not proven optimal: the mesh is too large for a proof. Try a coarser resolution.".into());
            }
        };
        match verdict {
            Verdict::Impossible => floor = length + 1,
            Verdict::Found(spots) => run.offer(&spots),
            Verdict::Unknown if run.best_length() <= length => {}
            Verdict::Unknown if length < decisive && !run.stopped() => side_trips = false,
            Verdict::Unknown => return Err("Not proven optimal within the budget.".into()),
        }
    }
}

pub(crate) fn search_and_prove(mesh: &Mesh, start: Vec<Item>, run: &Run) -> Proof {
    let (problem, mut clock) = (mesh.problem, Clock::new(run));
    // A budget in steps must give the same result each time, so the two do not then run side by side.
    let in_turn = problem.settings.iterations.is_some();
    let head_start = if in_turn {
        1.0
    } else {
        HEAD_START
            .0
            .min(HEAD_START.1 / run.time_left().unwrap_or_default().as_secs_f64())
    };
    let best = super::search(mesh, run.threads, start, &mut clock, head_start);
    let (floor, complete) = (lower_bound(problem, &best), best.len() == problem.copies());
    let exact = problem
        .poses()
        .all(|pose| pose.base.body().shape == *pose.base.shape());
    let attempt = || match (complete, exact) {
        (false, _) => Err("Not proven optimal: some parts are left out.".into()),
        (_, false) => Err("Not proven optimal: the outlines had to be simplified.".into()),
        _ => prove(mesh, floor, run).inspect(|()| run.conclude()),
    };
    let proof = if in_turn || run.threads == 1 {
        attempt().inspect_err(|_| drop(super::search(mesh, run.threads, best, &mut clock, 1.0)))
    } else {
        std::thread::scope(|scope| {
            let prover = scope.spawn(attempt);
            super::search(mesh, run.threads - 1, best, &mut clock, 1.0);
            prover
                .join()
                .unwrap_or_else(|panic| std::panic::resume_unwind(panic))
        })
    };
    let start_stands = problem.start.len() == problem.copies()
        && problem.length(&problem.start) < run.best_length();
    proof.and_then(|()| {
        if start_stands {
            Err("No layout on this mesh is as short as the one that it started from.".into())
        } else {
            Ok(())
        }
    })
}
