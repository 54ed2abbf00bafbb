//! Splits a long edge where two shorter ones meet along it, so that they are seen to double it.

use super::spot::Spot;
use crate::geometry::box_tree::BoxTree;
use crate::geometry::curve::{Bend, Path};
use crate::geometry::polygon::distance_to_segment;
use crate::geometry::{Pos, Rect};
use crate::import::sketch::strokes::ends;
use crate::model::Stroke;
use rustc_hash::FxHashMap;

/// Where the corners of two parts meet, so many pieces end.
const ENDS_AT_FORK: usize = 4;
/// No more forks than this are looked at for one piece.
const MOST_FORKS: usize = 256;
/// A fork is on a line within this distance, however wide or narrow the join tolerance.
const ON_LINE: std::ops::RangeInclusive<f64> = 1e-9..=1e-3;

/// A straight piece that leaves a fork.
#[derive(Clone, Copy)]
struct Branch {
    fork: Pos,
    tip: Pos,
}

/// Each piece is one segment, before and after.
pub(super) fn split(pieces: Vec<Stroke>, tolerance: f64) -> Vec<Stroke> {
    let branches = branches(&pieces);
    if branches.is_empty() {
        return pieces;
    }
    let forks = Forks::new(branches, tolerance);
    let mut split = Vec::new();
    for piece in pieces {
        let mut from = piece.path.start;
        let stops = forks.along(&piece.path);
        if stops.is_empty() {
            split.push(piece);
            continue;
        }
        for to in stops.into_iter().chain([piece.path.end()]) {
            let path = Path::line(from, to);
            let pen = piece.pen.clone();
            split.push(Stroke { path, pen });
            from = to;
        }
    }
    split
}

fn is_line(path: &Path) -> bool {
    matches!(path.steps[..], [(Bend::Straight, _)])
}

fn branches(pieces: &[Stroke]) -> Vec<Branch> {
    let mut counts = FxHashMap::<Spot, usize>::default();
    for end in pieces.iter().flat_map(ends) {
        *counts.entry(Spot::at(end)).or_default() += 1;
    }
    let mut branches = Vec::new();
    for piece in pieces.iter().filter(|piece| is_line(&piece.path)) {
        let [start, end] = ends(piece);
        for (fork, tip) in [(start, end), (end, start)] {
            if counts[&Spot::at(fork)] >= ENDS_AT_FORK {
                branches.push(Branch { fork, tip });
            }
        }
    }
    branches
}

struct Forks {
    branches: Vec<Branch>,
    boxes: BoxTree,
    tolerance: f64,
}

impl Forks {
    fn new(branches: Vec<Branch>, tolerance: f64) -> Self {
        let spot = |branch: &Branch| Rect::from_points(branch.fork, branch.fork);
        Self {
            boxes: BoxTree::new(branches.iter().map(spot)),
            branches,
            tolerance,
        }
    }

    /// The forks within a line that have a branch along it, in order.
    fn along(&self, path: &Path) -> Vec<Pos> {
        let mut stops = Vec::new();
        if !is_line(path) {
            return stops;
        }
        let slack = *ON_LINE.end();
        let mut seen = 0;
        self.boxes
            .find(path.bounds().inflate(slack, slack), |index| {
                let branch = self.branches[index];
                stops.extend(self.overlaps(branch, path).then_some(branch.fork));
                seen += 1;
                (seen == MOST_FORKS).then_some(())
            });
        stops.sort_by(|a, b| a.distance(path.start).total_cmp(&b.distance(path.start)));
        stops.dedup();
        stops
    }

    fn overlaps(&self, Branch { fork, tip }: Branch, line: &Path) -> bool {
        let [from, to] = [line.start, line.end()];
        let slack = self.tolerance.clamp(*ON_LINE.start(), *ON_LINE.end());
        let is_within = fork.distance(from).min(fork.distance(to)) > self.tolerance.max(slack);
        let is_in_line = (to - from).normalize().cross(tip - from).abs() <= slack;
        is_within && is_in_line && distance_to_segment(fork, from, to) <= slack
    }
}
