//! A problem's poses and obstacles as the search sees them, and their depth fields, built as they are needed.
//!
//! All poses of one hand of a part are one outline, turned. A field thus serves every pair of poses at the same
//! relative angle.

use super::cache::FieldCache;
use super::field::Field;
use super::outline::{Outline, Role, Simplification};
use super::pose::{Angle, FieldKey, FieldPose};
use crate::geometry::Vec2;
use crate::geometry::nfp::no_fit;
use crate::geometry::polygon::orientation;
use crate::geometry::simplify::Coarseness;
use crate::solve::problem::Problem;
use crate::solve::problem::atlas::Pose;
use rustc_hash::FxHashMap;
use std::sync::Arc;

/// The least depth that an overlap counts as, in sides of an average part.
const BASE_DEPTH: f64 = 0.13;
/// A hole is kept if it has this share of the smallest part's area: all of it, but for rounding.
const LEAST_HOLE: f64 = 0.999;

// The more fields a job needs, the less time and memory each may take.
/// With more fields than this, each has half as many cells along a side.
const MANY_FIELDS: usize = 400;
const FIELD_SIDE: usize = 32;
/// With more fields than this, coarse outlines are coarser still.
const VERY_MANY_FIELDS: usize = 2000;

const EXACT: Coarseness = coarseness(128, 0.0003);
const FINE: Coarseness = coarseness(40, 0.0003);
const COARSE: Coarseness = coarseness(16, 0.002);
const VERY_COARSE: Coarseness = coarseness(16, 0.006);

const fn coarseness(vertices: usize, area: f64) -> Coarseness {
    Coarseness {
        vertices,
        area,
        depth: f64::INFINITY,
    }
}

#[derive(Clone, Copy)]
pub(super) enum Detail {
    Coarse,
    Fine,
    /// As the no-fit polygons have them.
    Exact,
}

/// The poses of the same outline at the next angle either way.
#[derive(Clone, Copy)]
pub(super) struct Adjacent {
    pub ahead: usize,
    pub behind: usize,
}

pub(super) struct Outlines<'a> {
    pub problem: &'a Problem,
    /// By kind and pose.
    pub poses: Vec<Vec<FieldPose>>,
    /// By kind and pose.
    pub adjacent: Vec<Vec<Adjacent>>,
    pub obstacles: Vec<FieldPose>,
    /// Of all kinds, and the obstacles too.
    pub pose_count: usize,
    /// Whether no outline is simplified.
    pub are_true: bool,
    /// Added to every depth, so that overlapping fewer items counts for something.
    pub base_depth: f64,
    /// Cells along each side of a field.
    pub field_side: usize,
    outlines: Vec<Outline>,
    simplification: Simplification,
    cache: FieldCache,
}

impl<'a> Outlines<'a> {
    pub fn new(problem: &'a Problem, detail: Detail) -> Self {
        let mut catalogue = Catalogue::new(problem);
        let poses = catalogue.add_kinds();
        let obstacles = catalogue.add_obstacles();
        let fields = expected_fields(problem);
        let simplification = simplification(problem, detail, fields);
        Self {
            problem,
            adjacent: poses.iter().map(|poses| adjacent_poses(poses)).collect(),
            poses,
            obstacles,
            pose_count: catalogue.pose_count,
            are_true: catalogue.most_vertices() <= simplification.coarseness.vertices,
            base_depth: BASE_DEPTH * catalogue.mean_area.sqrt(),
            field_side: field_side(fields),
            outlines: catalogue.outlines,
            simplification,
            cache: FieldCache::default(),
        }
    }

    pub fn field(&self, key: FieldKey) -> Arc<Field> {
        self.cache.get_or_build(key, || self.build_field(key))
    }

    /// How many times the cache of fields was full and emptied.
    pub fn purges(&self) -> usize {
        self.cache.purges()
    }

    fn build_field(&self, key: FieldKey) -> Field {
        let fixed = self.outlines[key.fixed as usize].body(self.simplification);
        let moving = self.outlines[key.moving as usize].turned_body(self.simplification, key.angle);
        Field::new(&no_fit(fixed, &moving), self.field_side)
    }
}

/// About one for each kind against each pose, with both orders of a pair sharing it.
fn expected_fields(problem: &Problem) -> usize {
    problem.poses().count() * problem.kinds.len() / 2
}

fn field_side(fields: usize) -> usize {
    if fields > MANY_FIELDS {
        FIELD_SIDE / 2
    } else {
        FIELD_SIDE
    }
}

fn simplification(problem: &Problem, detail: Detail, fields: usize) -> Simplification {
    let coarseness = match detail {
        Detail::Exact => EXACT,
        Detail::Fine => FINE,
        Detail::Coarse if fields > VERY_MANY_FIELDS => VERY_COARSE,
        Detail::Coarse => COARSE,
    };
    let areas = problem.kinds.iter().map(|kind| kind.area);
    Simplification {
        coarseness,
        least_hole: LEAST_HOLE * areas.fold(f64::INFINITY, f64::min),
    }
}

/// For each pose of one kind.
fn adjacent_poses(poses: &[FieldPose]) -> Vec<Adjacent> {
    let adjacent = |from: &FieldPose| Adjacent {
        ahead: nearest_pose(poses, from.outline, |to| from.angle.until(to)),
        behind: nearest_pose(poses, from.outline, |to| to.until(from.angle)),
    };
    poses.iter().map(adjacent).collect()
}

/// The pose of this outline with the least `turn` to its angle. No turn at all is the last resort.
fn nearest_pose(poses: &[FieldPose], outline: u32, turn: impl Fn(Angle) -> Angle) -> usize {
    (0..poses.len())
        .filter(|&index| poses[index].outline == outline)
        .min_by_key(|&index| turn(poses[index].angle).rank_with_zero_last())
        .unwrap_or(0)
}

/// Numbers the poses, and collects the distinct outlines among them.
struct Catalogue<'a> {
    problem: &'a Problem,
    mean_area: f64,
    outlines: Vec<Outline>,
    /// Each outline's number, by the shape's id in the atlas and its quarter turns.
    numbers: FxHashMap<(usize, u8), usize>,
    pose_count: usize,
}

impl<'a> Catalogue<'a> {
    fn new(problem: &'a Problem) -> Self {
        Self {
            problem,
            mean_area: problem.total_area() / problem.copies() as f64,
            outlines: Vec::new(),
            numbers: FxHashMap::default(),
            pose_count: 0,
        }
    }

    fn add_kinds(&mut self) -> Vec<Vec<FieldPose>> {
        let mut kinds = Vec::new();
        for kind in &self.problem.kinds {
            kinds.push(self.add_kind(&kind.poses));
        }
        kinds
    }

    /// The first pose of each hand gives the outline for the rest of that hand. Each pose of a half has its own.
    fn add_kind(&mut self, poses: &[Pose]) -> Vec<FieldPose> {
        let mut added = Vec::new();
        for pose in poses {
            let is_same_shape =
                |other: &&Pose| other.mirrored == pose.mirrored && pose.fold.is_none();
            let first_of_hand = poses.iter().find(is_same_shape);
            added.push(self.add(pose, first_of_hand.unwrap_or(pose), Role::Part));
        }
        added
    }

    fn add_obstacles(&mut self) -> Vec<FieldPose> {
        let mut added = Vec::new();
        for obstacle in &self.problem.board.obstacles {
            added.push(self.add(&obstacle.pose, &obstacle.pose, Role::Obstacle));
        }
        added
    }

    /// Describes `pose` as the outline of `unturned`, turned.
    fn add(&mut self, pose: &Pose, unturned: &Pose, role: Role) -> FieldPose {
        let number = self.pose_count as u32;
        self.pose_count += 1;
        let outline = self.outline_number(unturned, role);
        let angle = Angle::from_degrees(pose.degrees - unturned.degrees);
        self.outlines[outline].allow_for(angle);
        FieldPose {
            number,
            outline: outline as u32,
            angle,
            direction: angle.direction(),
            origin: outline_origin(pose, unturned),
            size: pose.size.pos().to_vec2(),
            penalty: self.outlines[outline].penalty,
        }
    }

    fn outline_number(&mut self, pose: &Pose, role: Role) -> usize {
        let key = (pose.base.id, pose.quarters);
        let number = *self.numbers.entry(key).or_insert(self.outlines.len());
        if number == self.outlines.len() {
            let outline = Outline::new(self.problem, pose, role, self.mean_area);
            self.outlines.push(outline);
        }
        number
    }

    fn most_vertices(&self) -> usize {
        self.outlines
            .iter()
            .map(Outline::vertex_count)
            .fold(0, usize::max)
    }
}

/// Where the corner of `unturned`'s box lands when the part is turned to `pose`, from the corner of that pose's box.
fn outline_origin(pose: &Pose, unturned: &Pose) -> Vec2 {
    let rotation = orientation(pose.degrees - unturned.degrees, false);
    rotation * unturned.anchor.pos() - pose.anchor.pos()
}
