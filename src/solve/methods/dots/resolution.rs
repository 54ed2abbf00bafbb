//! How far apart the dots are, and how large a mesh may be.

use crate::geometry::exact::gcd;
use crate::model::errors::solve::ResolutionLimit;
use crate::model::{MeshKind, Result};
use crate::solve::methods::semi_discrete;
use crate::solve::problem::Problem;

/// A placement is one pose on one dot.
pub(super) const MAX_PLACEMENTS: f64 = 2e6;
/// The mesh that is chosen unasked has at most this many, which keeps the search quick.
const USUAL_PLACEMENTS: f64 = 2e5;
/// The lattice of the vertices is too coarse if it has fewer rows than this.
const FEWEST_ROWS: i64 = 8;
/// Any other regular mesh that is chosen unasked has at most about this many.
const MOST_ROWS: i64 = 80;

/// The resolution that was asked for, or else one that suits the job, in steps.
pub(super) fn choose(problem: &Problem) -> Result<i64> {
    let finest = giving(problem, MAX_PLACEMENTS);
    let requested = problem.resolution_asked_for(finest, ResolutionLimit::Placements)?;
    Ok(requested.unwrap_or_else(|| default(problem, finest)))
}

fn default(problem: &Problem, finest: f64) -> i64 {
    match problem.settings.mesh {
        MeshKind::Regular => for_regular_mesh(problem),
        MeshKind::Piece | MeshKind::Nfp => (finest.ceil() as i64).max(1),
    }
}

/// The finest resolution at which the search is still quick.
pub(super) fn usual(problem: &Problem) -> i64 {
    giving(problem, USUAL_PLACEMENTS).ceil() as i64
}

/// The resolution at which a regular mesh has about so many placements.
fn giving(problem: &Problem, placements: f64) -> f64 {
    let poses = problem.poses().count() as f64;
    (poses * problem.rough_length() * problem.board.width as f64 / placements).sqrt()
}

fn for_regular_mesh(problem: &Problem) -> i64 {
    let width = problem.board.width;
    let usual = usual(problem);
    // Where every vertex lies on a lattice, dots on that lattice let parts touch.
    let lattice = vertex_lattice(problem);
    if (usual..=width / FEWEST_ROWS).contains(&lattice) {
        return lattice;
    }
    let base = semi_discrete::base_resolution(problem);
    base.max(usual).max(width / MOST_ROWS)
}

/// The longest step that divides the spacing and every coordinate of every vertex.
fn vertex_lattice(problem: &Problem) -> i64 {
    problem
        .poses()
        .flat_map(|pose| pose.base.core.vertices())
        .flat_map(|vertex| [vertex.x, vertex.y])
        .fold(2 * problem.atlas.gap, gcd)
}
