//! A problem without its freedom to lean. Straight edges meet exactly only at the drawn angles, and a search among
//! many angles seldom finds that, so it is tried first.

use crate::geometry::Vec2;
use crate::model::{Part, Rotations};
use crate::solve::problem::atlas::Pose;
use crate::solve::problem::{Item, Kind, Problem, Turn};
use std::collections::HashSet;

/// The fractions of the time that it gets, if no edge runs along an axis, and if most do.
const LEAST_FRACTION: f64 = 0.2;
const MOST_FRACTION: f64 = 0.8;
/// The shares of the outlines' length along the axes at which it gets those.
const CURVED: f64 = 0.25;
const SQUARE: f64 = 0.6;

pub(super) struct Upright {
    pub problem: Problem,
}

impl Upright {
    /// Adds the upright poses to `whole`. `None` if it has no others.
    pub fn of(whole: &mut Problem) -> Option<Self> {
        let mut problem = whole.clone();
        problem.start.clear();
        let mut is_narrower = false;
        for (index, kind) in problem.kinds.iter_mut().enumerate() {
            let poses = upright_poses(whole, kind);
            if poses.is_empty() || poses.len() >= kind.poses.len() {
                continue;
            }
            for pose in &poses {
                whole.ensure_pose(index, Turn::of_pose(pose));
            }
            kind.major = (0..poses.len()).collect();
            kind.poses = poses;
            is_narrower = true;
        }
        is_narrower.then_some(Self { problem })
    }

    /// The same items, in the problem that this was made of.
    pub fn widened(&self, items: &[Item], whole: &Problem) -> Vec<Item> {
        let widened = items.iter().filter_map(|item| {
            let turn = Turn::of_pose(self.problem.pose(item));
            let pose = whole.kinds[item.kind].pose_at(turn)?;
            Some(Item { pose, ..*item })
        });
        widened.collect()
    }

    pub fn fraction_of_time(&self) -> f64 {
        let mut square = 0.0;
        let mut all = 0.0;
        for kind in &self.problem.kinds {
            for (from, to) in kind.poses[0].base.core.edges() {
                let side: Vec2 = to.pos() - from.pos();
                let length = side.hypot() * kind.count as f64;
                all += length;
                if side.x == 0.0 || side.y == 0.0 {
                    square += length;
                }
            }
        }
        let squareness = ((square / all - CURVED) / (SQUARE - CURVED)).clamp(0.0, 1.0);
        LEAST_FRACTION + (MOST_FRACTION - LEAST_FRACTION) * squareness
    }
}

/// Those that fit the first sheet, each shape once. A group or a half has none.
fn upright_poses(problem: &Problem, kind: &Kind) -> Vec<Pose> {
    let atlas = &problem.atlas;
    let leader = kind.members[0];
    let room = problem.board.sheets[0].usable.size();
    let mut seen = HashSet::new();
    let mut poses = Vec::new();
    for mirrored in [false, true] {
        if leader.group.is_some()
            || kind.is_half()
            || !kind.poses.iter().any(|pose| pose.mirrored == mirrored)
        {
            continue;
        }
        for degrees in upright_angles(&atlas.job.parts[leader.part]) {
            let pose = atlas.pose_of(&kind.outline, degrees, mirrored, kind.gap);
            if pose.fits_in(room) && seen.insert(pose.signature()) {
                poses.push(pose);
            }
        }
    }
    poses
}

fn upright_angles(part: &Part) -> Vec<f64> {
    match &part.rotations {
        Rotations::Listed(angles) if part.tilt > 0.0 => angles.clone(),
        Rotations::Listed(_) => Vec::new(),
        Rotations::Free => vec![0.0, 90.0, 180.0, 270.0],
    }
}
