//! One pass: each item in turn goes to a vertex of its collision-free region.

use super::choice::{Choice, Corner};
use super::touching::contact_length;
use crate::geometry::free_set::{Fit, FreeSet};
use crate::geometry::{Bounds, Point};
use crate::solve::problem::atlas::Pose;
use crate::solve::problem::region::Placed;
use crate::solve::problem::{Item, Problem};
use std::cmp::Reverse;

/// Contact is measured at this many of the leftmost corners.
const CORNERS_MEASURED: usize = 8;
/// With no angle chosen, this many are compared.
const POSES_COMPARED: usize = 8;

/// What becomes of each choice: an item, or `None` if it has no room. The first few are `known` already.
///
/// The list ends early if the pass grows longer than `give_up_at`, or is stopped.
pub(super) fn place(
    problem: &Problem,
    choices: &[Choice],
    known: &[Option<Item>],
    give_up_at: i64,
    stop: &dyn Fn() -> bool,
) -> Vec<Option<Item>> {
    let mut pass = Pass::new(problem, stop);
    for item in known.iter().flatten() {
        pass.add(item);
    }
    let mut results = known.to_vec();
    for &choice in &choices[known.len()..] {
        let result = pass.best_item(choice);
        if let Some(item) = &result {
            pass.add(item);
        }
        if pass.length > give_up_at || stop() {
            break;
        }
        results.push(result);
    }
    results
}

/// A vertex of a region.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Vertex {
    fit: Fit,
    at: Point,
}

/// A place for an item. Less is better, field by field.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Candidate {
    fit: Fit,
    contact: Reverse<i64>,
    /// The top right corner of its box.
    reach: Point,
    pose: usize,
    at: Point,
}

/// A pose's collision-free region. It only shrinks, so it is brought up to date when it is next needed.
#[derive(Clone)]
struct Region {
    free: FreeSet,
    /// How many of the pass's `placed` are already taken from it.
    taken: usize,
}

struct Pass<'a> {
    problem: &'a Problem,
    /// Obstacles first.
    placed: Vec<Placed<'a>>,
    /// By kind and pose.
    regions: Vec<Vec<Option<Region>>>,
    /// Where the regions end.
    limit: i64,
    /// How far the items reach so far.
    length: i64,
    stop: &'a dyn Fn() -> bool,
}

impl<'a> Pass<'a> {
    fn new(problem: &'a Problem, stop: &'a dyn Fn() -> bool) -> Self {
        let kinds = problem.kinds.iter();
        Self {
            problem,
            placed: problem.placed_obstacles().collect(),
            regions: kinds.map(|kind| vec![None; kind.poses.len()]).collect(),
            limit: problem.board.limit.min(ample_length(problem)),
            length: problem.board.floor,
            stop,
        }
    }

    fn add(&mut self, item: &Item) {
        let placed = self.problem.placed(item);
        self.length = self.length.max(placed.bounds().max.x);
        self.placed.push(placed);
    }

    fn best_item(&mut self, choice: Choice) -> Option<Item> {
        let mut best: Option<Candidate> = None;
        for pose in poses_to_compare(self.problem, choice) {
            if let Some(candidate) = self.best_place(choice, pose)
                && best.as_ref().is_none_or(|best| candidate < *best)
            {
                best = Some(candidate);
            }
        }
        best.map(|best| Item {
            kind: choice.kind,
            pose: best.pose,
            at: best.at,
        })
    }

    /// The best place for one pose.
    fn best_place(&mut self, choice: Choice, pose_index: usize) -> Option<Candidate> {
        let pose = &self.problem.kinds[choice.kind].poses[pose_index];
        let mut vertices = vertices_of(self.region(choice.kind, pose_index)?);

        // A fit or a good contact is worth nothing far beyond where the item could go anyway.
        let leftmost = vertices.iter().map(|vertex| vertex.at.x).min()?;
        let farthest = leftmost.max(self.length - pose.size.x);
        vertices.retain(|vertex| vertex.at.x <= farthest);
        shortlist(&mut vertices, choice.corner);

        let candidates = vertices.iter().map(|&Vertex { fit, at }| Candidate {
            fit,
            contact: Reverse(self.contact(Placed { pose, at }, choice.corner)),
            reach: at + pose.size,
            pose: pose_index,
            at,
        });
        candidates.min()
    }

    /// `None` if the pass was stopped.
    fn region(&mut self, kind: usize, pose_index: usize) -> Option<&FreeSet> {
        let pose = &self.problem.kinds[kind].poses[pose_index];
        let known = self.regions[kind][pose_index].take();
        let old = known.unwrap_or_else(|| self.inner_fit(pose));
        let newcomers = self.placed[old.taken..].iter().copied();
        let free = self
            .problem
            .free_region(pose, &old.free, newcomers, self.stop)?;
        let taken = self.placed.len();
        let region = self.regions[kind][pose_index].insert(Region { free, taken });
        Some(&region.free)
    }

    fn inner_fit(&self, pose: &Pose) -> Region {
        Region {
            free: FreeSet::rectangle(self.problem.inner_fit(pose, self.limit)),
            taken: 0,
        }
    }

    /// Zero unless the rule for the corner asks for it, as it is slow to measure.
    fn contact(&self, item: Placed, corner: Corner) -> i64 {
        if corner != Corner::MostContact {
            return 0;
        }
        let far_corner = Point::new(self.limit, self.problem.board.width);
        contact_length(item, &self.placed, Bounds::new(Point::ZERO, far_corner))
    }
}

/// Twice what all items would take in single file, past the last obstacle.
fn ample_length(problem: &Problem) -> i64 {
    let obstacles = problem.placed_obstacles();
    let past_obstacles = obstacles.map(|obstacle| obstacle.bounds().max.x);
    let mut in_single_file = 0;
    for kind in &problem.kinds {
        let longest = kind.poses.iter().map(|pose| pose.size.x).max();
        in_single_file += kind.count as i64 * longest.unwrap_or(0);
    }
    past_obstacles.fold(0, i64::max) + 2 * in_single_file
}

/// The chosen pose, or else an even spread of them.
fn poses_to_compare(problem: &Problem, choice: Choice) -> impl Iterator<Item = usize> + use<> {
    let count = problem.kinds[choice.kind].poses.len();
    let poses = match choice.pose {
        Some(pose) => pose..pose + 1,
        None => 0..count,
    };
    poses.step_by(count.div_ceil(POSES_COMPARED))
}

fn vertices_of(region: &FreeSet) -> Vec<Vertex> {
    let mut vertices = Vec::with_capacity(2 * region.spans().len());
    for span in region.spans() {
        for end in [span.low, span.high] {
            vertices.push(Vertex {
                fit: span.fit(),
                at: end.nearest(),
            });
        }
    }
    vertices
}

/// Keeps the vertices that `corner` could choose: the tightest fits first, and of those the leftmost.
fn shortlist(vertices: &mut Vec<Vertex>, corner: Corner) {
    vertices.sort_unstable_by_key(|&Vertex { fit, at }| match corner {
        Corner::Upper => (fit, at.x, -at.y),
        Corner::Leftmost | Corner::MostContact => (fit, at.x, at.y),
    });
    vertices.dedup();
    vertices.truncate(match corner {
        Corner::MostContact => CORNERS_MEASURED,
        Corner::Leftmost | Corner::Upper => 1,
    });
}
