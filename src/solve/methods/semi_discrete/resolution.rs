//! How far apart the resolution lines are, in grid steps.

use crate::geometry::exact::gcd;
use crate::solve::problem::Problem;
use crate::solve::problem::atlas::Pose;

/// Lines along the strip, and across all poses together. This bounds memory to some hundreds of megabytes.
const MAX_LINES: f64 = 2e6;
/// Unless it is asked for more, the solver keeps this many times short of `MAX_LINES`.
const LINES_TO_SPARE: f64 = 10.0;
/// A curve has any number of edges, so they count only up to a point.
const MOST_EDGES_COUNTED: usize = 24;

// The bounds on the base resolution, as lines in a length equal to the strip's width.
const FEWEST_LINES: i64 = 40;
const USUAL_LINES: i64 = 100;
const MOST_LINES_TO_MEET_VERTICES: i64 = 400;
const MOST_LINES: i64 = 1000;

/// The lattice of the vertices is divided into this many parts at most.
const MOST_SUBDIVISIONS: i64 = 1000;

/// The least resolution that memory allows.
pub(super) fn finest(problem: &Problem) -> f64 {
    let all_poses = problem.poses().map(|pose| pose.size.x as f64).sum();
    problem.rough_length().max(all_poses) / MAX_LINES
}

/// The resolution to use if none is asked for: the paper's, within bounds.
pub(crate) fn base_resolution(problem: &Problem) -> i64 {
    let width = problem.board.width;
    let mut resolution = from_edges(problem);
    if resolution > width / FEWEST_LINES {
        // With only long edges the formula is too coarse. Lines can then often meet every vertex.
        resolution = meeting_every_vertex(problem).unwrap_or(width / USUAL_LINES);
    }
    resolution
        .max(width / MOST_LINES)
        .max((LINES_TO_SPARE * finest(problem)) as i64)
        .max(1)
}

/// The paper's formula: the least reach of an edge along x, or the smallest part's length over its edges.
fn from_edges(problem: &Problem) -> i64 {
    let least_reach = problem.poses().filter_map(least_edge_reach).min();
    let kinds = problem.kinds.iter();
    let smallest = kinds.min_by(|a, b| a.area.total_cmp(&b.area));
    let per_edge = smallest.map(|kind| length_per_edge(&kind.poses[0]));
    least_reach.unwrap_or(1).max(per_edge.unwrap_or(1))
}

/// The least distance along x between the ends of an edge that is not vertical.
fn least_edge_reach(pose: &Pose) -> Option<i64> {
    let edges = pose.base.core.edges();
    let reaches = edges.map(|(a, b)| (b - a).turned(pose.quarters).x.abs());
    reaches.filter(|&reach| reach > 0).min()
}

fn length_per_edge(pose: &Pose) -> i64 {
    let edges = pose.base.core.vertex_count().clamp(1, MOST_EDGES_COUNTED);
    pose.size.x / edges as i64
}

/// The coarsest resolution within bounds whose lines pass through all vertices.
fn meeting_every_vertex(problem: &Problem) -> Option<i64> {
    let width = problem.board.width;
    let within_bounds = width / MOST_LINES_TO_MEET_VERTICES..=width / FEWEST_LINES;
    let lattice = vertex_lattice(problem);
    (1..=MOST_SUBDIVISIONS)
        .filter(|parts| lattice % parts == 0)
        .map(|parts| lattice / parts)
        .find(|resolution| within_bounds.contains(resolution))
}

/// The greatest length that divides the spacing and every vertex's x.
fn vertex_lattice(problem: &Problem) -> i64 {
    let mut lattice = 2 * problem.atlas.gap;
    for pose in problem.poses() {
        for vertex in pose.base.core.vertices() {
            lattice = gcd(lattice, vertex.turned(pose.quarters).x.abs());
        }
    }
    lattice
}
