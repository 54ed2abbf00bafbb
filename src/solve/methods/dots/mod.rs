//! The dotted board (Cherri, Cherri, Carravilla, Oliveira, Toledo and Vianna, 2016).
//!
//! 1. `mesh`: the dots on which each pose may stand: regular, by piece or by no-fit polygon.
//! 2. `exclusions`: the dots that a placement rules out.
//! 3. `descent`: bottom-left placement on the dots, then guided local search.
//! 4. `program`: the 0-1 model, with the exclusions as cliques. `proof` has HiGHS show that nothing shorter exists.

mod descent;
#[cfg(feature = "highs")]
pub(crate) mod engine;
pub(crate) mod exclusions;
pub(crate) mod mesh;
mod mps;
pub(crate) mod program;
#[cfg(feature = "highs")]
mod proof;
#[cfg(test)]
mod tests;

use crate::model::{MeshKind, Result};
use crate::solve::Run;
use crate::solve::Solver;
use crate::solve::Stats;
use crate::solve::methods::semi_discrete;
use crate::solve::problem::{Item, Problem};
use crate::solve::search::{Clock, lower_bound, shrink_and_extend};
use descent::Descent;
use mesh::Mesh;
pub(crate) use mps::model_file;

/// Poses times dots.
const MAX_PLACEMENTS: f64 = 2e6;
/// The mesh that is chosen unasked has at most this many, which keeps the search quick.
const USUAL_PLACEMENTS: f64 = 2e5;

pub(crate) struct Dots;

fn pitch_for(problem: &Problem, placements: f64) -> f64 {
    (problem.poses().count() as f64 * problem.rough_length() * problem.board.width as f64
        / placements)
        .sqrt()
}

/// A mesh long enough for bottom-left placement, and that placement. It is incomplete if `stop` says so first.
fn first_layout<'a>(
    problem: &'a Problem,
    stop: &(dyn Fn() -> bool + Sync),
) -> Result<(Mesh<'a>, Vec<Item>)> {
    let mut horizon = problem.rough_length() as i64;
    loop {
        let mesh = Mesh::new(problem, horizon.min(problem.board.limit), stop)?;
        let spots = Descent::new(&mesh).bottom_left(stop);
        if spots.len() == problem.copies()
            || horizon >= problem.board.limit
            || stop()
            || mesh.len() as f64 > MAX_PLACEMENTS
            || horizon as f64 > 500.0 * problem.rough_length()
        {
            return Ok((mesh, spots));
        }
        horizon *= 2;
    }
}

fn search(
    mesh: &Mesh,
    threads: usize,
    start: Vec<Item>,
    clock: &mut Clock,
    until: f64,
) -> Vec<Item> {
    let mut descents: Vec<Descent> = (0..threads).map(|_| Descent::new(mesh)).collect();
    let found = shrink_and_extend(mesh.problem, &mut descents, &start, clock, until);
    found
        .into_iter()
        .chain([start])
        .min_by_key(|spots| mesh.problem.score(spots))
        .unwrap_or_default()
}

/// Returns whether the best layout was proven optimal, or else why not.
#[cfg(not(feature = "highs"))]
fn search_and_prove(mesh: &Mesh, start: Vec<Item>, run: &Run) -> std::result::Result<(), String> {
    search(mesh, run.threads, start, &mut Clock::new(run), 1.0);
    Err("Not proven optimal: for proofs, build offcut with `--features highs`, or solve its .mps export.".into())
}

#[cfg(feature = "highs")]
use proof::search_and_prove;

impl Solver for Dots {
    fn free_angles(&self, _: usize) -> usize {
        4
    }

    fn resolution(&self, problem: &Problem) -> Result<i64> {
        let finest = pitch_for(problem, MAX_PLACEMENTS);
        let requested = problem.requested_resolution(
            finest,
            "the mesh would have more than two million placements",
        )?;
        let (usual, width) = (
            pitch_for(problem, USUAL_PLACEMENTS).ceil() as i64,
            problem.board.width,
        );
        // Where every vertex lies on a lattice, dots on that lattice let parts touch.
        let unit = problem
            .poses()
            .flat_map(|pose| pose.base.core.vertices())
            .flat_map(|p| [p.x, p.y])
            .fold(2 * problem.atlas.gap, crate::geometry::exact::gcd);
        Ok(requested.unwrap_or(match problem.settings.mesh {
            MeshKind::Regular if unit >= usual && unit <= width / 8 => unit,
            MeshKind::Regular => semi_discrete::base_resolution(problem)
                .max(usual)
                .max(width / 80),
            MeshKind::Piece | MeshKind::Nfp => (finest.ceil() as i64).max(1),
        }))
    }

    fn solve(&self, problem: &Problem, run: &Run) -> Result<Stats> {
        let (mesh, spots) = first_layout(problem, &|| run.stopped())?;
        let outcome = if spots.len() < problem.copies() && run.stopped() {
            run.offer(&semi_discrete::quick_pass(problem, &spots, &|| {
                run.cancelled()
            }));
            Err(
                "Time ran out before every part had a dot, so the rest were placed off the mesh."
                    .into(),
            )
        } else {
            run.offer(&spots);
            run.bound(lower_bound(problem, &spots));
            if run.constructive_only() {
                Err(String::new())
            } else {
                search_and_prove(&mesh, spots, run)
            }
        };
        let pitch = problem.atlas.grid.length(problem.resolution);
        let mut stats = Stats::from_iter([
            ("dots".into(), mesh.distinct_dots().len().into()),
            ("optimal".into(), outcome.is_ok().into()),
            ("resolution".into(), pitch.into()),
        ]);
        let note = outcome
            .err()
            .unwrap_or_else(|| "The layout is optimal on this mesh.".into());
        stats.extend((!note.is_empty()).then(|| ("note".into(), note.into())));
        Ok(stats)
    }
}
