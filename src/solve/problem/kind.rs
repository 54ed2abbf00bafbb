//! The things that a solver places.

use super::atlas::Atlas;
use super::pose::Pose;
use super::posing::{Hands, Poser};
use super::turn::Turn;
use crate::geometry::Polygon;
use crate::model::angle::same_angle;
use crate::model::{Fold, Job, Placement, Rotations};

/// A part, one hand of a pair, or a group: any copy of it will do as well as any other.
#[derive(Clone)]
pub(crate) struct Kind {
    /// The parts in it, placed about its origin. Only a group has several.
    pub members: Vec<Placement>,
    /// Of all its members, in job units.
    pub outline: Polygon,
    /// The ways that it may lie. Empty if it fits the stock in none.
    pub poses: Vec<Pose>,
    /// The poses worth trying first: all of them, unless it leans or turns freely.
    pub major: Vec<usize>,
    /// How many copies are to be placed.
    pub count: usize,
    /// In square steps.
    pub area: f64,
    /// The highest of its members'.
    pub priority: i32,
    /// By how many steps its outline is grown.
    pub gap: i64,
}

impl Kind {
    /// If its members all turn freely, it is tried at `free_angles` angles.
    pub(super) fn new(
        atlas: &Atlas,
        members: Vec<Placement>,
        hands: Hands,
        count: usize,
        free_angles: usize,
    ) -> Self {
        let job = &atlas.job;
        let outline = joint_outline(job, &members);
        let gap = members
            .iter()
            .map(|it| atlas.gap_of(it.part))
            .fold(0, i64::max);
        let posing = Poser::new(atlas, &members, &outline, gap, free_angles).pose(hands);
        Self {
            poses: posing.poses,
            major: posing.major,
            count,
            area: joint_area(job, &members) * atlas.grid.scale.powi(2),
            priority: highest_priority(job, &members),
            members,
            outline,
            gap,
        }
    }

    /// One part as a half, at each of its listed angles on each of the folds.
    pub(super) fn of_half(atlas: &Atlas, part: usize, folds: &[Fold], count: usize) -> Self {
        let own = &atlas.job.parts[part];
        let half = Placement {
            part,
            on_fold: true,
            ..Placement::default()
        };
        let mut poses = Vec::new();
        if let Rotations::Listed(angles) = &own.rotations {
            for &fold in folds {
                let pose = |&rotation| atlas.half_pose(&Placement { rotation, ..half }, fold);
                poses.extend(angles.iter().filter_map(pose));
            }
        }
        let room = super::board::usable(atlas, 0).size();
        poses.retain(|pose| pose.fits_in(room));
        Self {
            members: vec![half],
            outline: own.drawing.outline.clone(),
            major: (0..poses.len()).collect(),
            poses,
            count,
            area: own.drawing.area / 2.0 * atlas.grid.scale.powi(2),
            priority: own.priority,
            gap: atlas.gap_of(part),
        }
    }

    pub fn pose_at(&self, turn: Turn) -> Option<usize> {
        let mut poses = self.poses.iter();
        poses.position(|pose| {
            same_angle(pose.degrees, turn.degrees)
                && pose.mirrored == turn.mirrored
                && pose.fold == turn.fold
        })
    }

    pub fn is_half(&self) -> bool {
        self.members[0].on_fold
    }

    /// `None` for a half that is too wide.
    pub fn new_pose(&self, atlas: &Atlas, turn: Turn) -> Option<Pose> {
        let Some(fold) = turn.fold else {
            return Some(atlas.pose_of(&self.outline, turn.degrees, turn.mirrored, self.gap));
        };
        let half = Placement {
            rotation: turn.degrees,
            mirrored: turn.mirrored,
            ..self.members[0]
        };
        atlas.half_pose(&half, fold)
    }
}

fn joint_outline(job: &Job, members: &[Placement]) -> Polygon {
    let mut rings = Vec::new();
    for member in members {
        let outline = &job.parts[member.part].drawing.outline;
        rings.extend(outline.transformed(member.transform()).rings);
    }
    Polygon { rings }
}

fn joint_area(job: &Job, members: &[Placement]) -> f64 {
    let parts = members.iter().map(|member| &job.parts[member.part]);
    parts.map(|part| part.drawing.area).sum()
}

fn highest_priority(job: &Job, members: &[Placement]) -> i32 {
    let parts = members.iter().map(|member| &job.parts[member.part]);
    parts.map(|part| part.priority).max().unwrap_or(0)
}
