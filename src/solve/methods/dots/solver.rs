//! The run from start to end: a first layout, the search, and a proof if this build can give one.

use super::bottom_left::first_layout;
#[cfg(not(feature = "highs"))]
use super::descent::search;
use super::mesh::Mesh;
use super::note::Note;
#[cfg(feature = "highs")]
use super::proof::search_and_prove;
use super::resolution;
use crate::model::Result;
use crate::solve::methods::semi_discrete;
use crate::solve::problem::{Item, Problem};
#[cfg(not(feature = "highs"))]
use crate::solve::search::Clock;
use crate::solve::search::lower_bound;
use crate::solve::{Run, Solver, Stats};

/// Each angle adds a layer of dots, so it tries few.
const FREE_ANGLES: usize = 4;

pub(crate) struct Dots;

impl Solver for Dots {
    fn free_angles(&self, _: usize) -> usize {
        FREE_ANGLES
    }

    fn resolution(&self, problem: &Problem) -> Result<i64> {
        resolution::choose(problem)
    }

    fn solve(&self, problem: &Problem, run: &Run) -> Result<Stats> {
        let (mesh, first) = first_layout(problem, &|| run.stopped())?;
        let note = go_on_from(&mesh, first, run);
        Ok(Stats {
            dots: Some(mesh.distinct_dots().len()),
            optimal: Some(note == Some(Note::Optimal)),
            resolution: Some(problem.atlas.grid.length(problem.resolution)),
            note: note.map(|note| note.to_string()),
            ..Stats::default()
        })
    }
}

/// There is nothing to note if only the first layout was wanted.
fn go_on_from(mesh: &Mesh, first: Vec<Item>, run: &Run) -> Option<Note> {
    let problem = mesh.problem;
    if first.len() < problem.copies() && run.stopped() {
        let completed = semi_discrete::quick_pass(problem, &first, &|| run.cancelled());
        run.offer(&completed);
        return Some(Note::PlacedOffMesh);
    }
    run.offer(&first);
    run.bound(lower_bound(problem, &first));
    if run.constructive_only() {
        return None;
    }
    Some(search_and_prove(mesh, first, run))
}

#[cfg(not(feature = "highs"))]
fn search_and_prove(mesh: &Mesh, start: Vec<Item>, run: &Run) -> Note {
    search(mesh, run.threads, start, &mut Clock::new(run), 1.0);
    Note::NoProver
}
