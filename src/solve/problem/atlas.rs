//! A job's parts on its grid, at any angle, with their no-fit polygons.

use super::half;
use super::no_fits::NoFits;
use super::pose::{Base, BaseKey};
use crate::geometry::free_set::FreeSet;
use crate::geometry::polygon::orientation;
use crate::geometry::{Bounds, Point, Polygon, Shape, Vec2};
use crate::model::angle::tidy_angle;
use crate::model::{Fold, Grid, Job, Placement, lock};
use rustc_hash::FxHashMap;
use std::sync::{Arc, Mutex};

pub(crate) use super::pose::Pose;

/// Half the spacing may pass a whole number of steps by this much, and not be rounded up.
const GAP_NOISE: f64 = 1e-3;
/// A vertex whose squared distance from the grid is no more than this, in steps, is on it.
const ON_GRID: f64 = 1e-4;

#[derive(PartialEq, Eq, Hash)]
struct PoseKey {
    part: usize,
    degrees_as_bits: u64,
    mirrored: bool,
    fold: Option<Fold>,
}

pub(crate) struct Atlas {
    pub job: Arc<Job>,
    pub grid: Grid,
    /// Half the spacing, by which every part is grown.
    pub gap: i64,
    /// How far a grown part stays from the stock's edge. Negative if the margin is less than the gap.
    pub inset: i64,
    bases: Mutex<FxHashMap<BaseKey, Arc<Base>>>,
    poses: Mutex<FxHashMap<PoseKey, Pose>>,
    no_fits: NoFits,
}

impl Atlas {
    /// The job must be valid.
    pub fn new(job: Arc<Job>) -> Self {
        let grid = job.grid();
        let gap = (job.spacing / 2.0 * grid.scale - GAP_NOISE).ceil() as i64;
        Self {
            grid,
            gap,
            inset: grid.steps(job.margin) - gap,
            job,
            bases: Mutex::default(),
            poses: Mutex::default(),
            no_fits: NoFits::default(),
        }
    }

    /// Any outline, in job units, grown by `gap` steps.
    pub fn pose_of(&self, outline: &Polygon, degrees: f64, mirrored: bool, gap: i64) -> Pose {
        // Right angles are exact on the grid, so only the rest of the turn comes before rounding.
        let degrees = tidy_angle(degrees);
        let quarters = (degrees / 90.0) as u8;
        let rest_of_turn = orientation(tidy_angle(degrees % 90.0), mirrored);
        let in_steps = outline.transformed(self.grid.to_steps() * rest_of_turn);
        let shape = Shape::rounded(&in_steps);

        let base = self.base(BaseKey {
            core: shape.anchored(),
            gap,
            rounded: has_moved(&in_steps, &shape),
            height: None,
        });
        let bounds = turned(shape.bounds().inflated(gap), quarters);
        Pose {
            base,
            quarters,
            size: bounds.size(),
            anchor: bounds.min,
            degrees,
            mirrored,
            fold: None,
        }
    }

    /// Whether rounding may have left some of the part outside the pose, with no gap to cover that.
    pub fn needs_padding(&self, pose: &Pose) -> bool {
        pose.base.rounded && self.gap == 0
    }

    /// By how much a part is grown.
    pub fn gap_of(&self, part: usize) -> i64 {
        let buffer = self.job.parts[part].buffer * self.grid.scale;
        self.gap + (buffer - GAP_NOISE).ceil() as i64
    }

    /// `None` if the half is wider than the cloth.
    pub fn half_pose(&self, copy: &Placement, fold: Fold) -> Option<Pose> {
        let job = &self.job;
        let laid = copy.at(Default::default()).laid_on(fold, job);
        let origin_y = self.grid.steps(laid.y) - self.inset;
        let onto_board = (self.grid.to_steps() * orientation(laid.rotation, laid.mirrored))
            .then_translate(Vec2::new(0.0, origin_y as f64));
        let outline = laid.drawing(job).outline.transformed(onto_board);
        let width = self.grid.steps(job.stock.width()) - 2 * self.inset;
        let shape = half::on_board(&outline, self.gap_of(copy.part), fold, width)?;

        let bounds = shape.bounds();
        let base = self.base(BaseKey {
            core: shape.mapped(|point| point - Point::new(bounds.min.x, 0)),
            gap: 0,
            rounded: false,
            height: Some(width),
        });
        Some(Pose {
            base,
            quarters: 0,
            size: Point::new(bounds.size().x, width),
            anchor: Point::new(bounds.min.x, -origin_y),
            degrees: tidy_angle(laid.rotation),
            mirrored: laid.mirrored,
            fold: Some(fold),
        })
    }

    /// Equal shapes share one base, and so their no-fit polygons, even if they are of different parts.
    fn base(&self, key: BaseKey) -> Arc<Base> {
        let mut bases = lock(&self.bases);
        let id = bases.len();
        bases
            .entry(key)
            .or_insert_with_key(|key| Arc::new(Base::new(id, key.clone())))
            .clone()
    }

    pub fn pose(&self, part: usize, degrees: f64, mirrored: bool) -> Pose {
        self.pose_of_copy(&Placement {
            part,
            rotation: degrees,
            mirrored,
            ..Placement::default()
        })
    }

    fn pose_of_copy(&self, copy: &Placement) -> Pose {
        let fold = copy.fold(&self.job);
        let key = PoseKey {
            part: copy.part,
            degrees_as_bits: copy.rotation.to_bits(),
            mirrored: copy.mirrored,
            fold,
        };
        if let Some(known) = lock(&self.poses).get(&key) {
            return known.clone();
        }
        let outline = &self.job.parts[copy.part].drawing.outline;
        let whole = || {
            self.pose_of(
                outline,
                copy.rotation,
                copy.mirrored,
                self.gap_of(copy.part),
            )
        };
        let pose = fold
            .and_then(|fold| self.half_pose(copy, fold))
            .unwrap_or_else(whole);
        lock(&self.poses).insert(key, pose.clone());
        pose
    }

    /// A placement's pose, and its position on its sheet.
    pub fn locate(&self, placement: &Placement) -> (Pose, Point) {
        let pose = self.pose_of_copy(placement);
        let at = self.grid.point(placement.pos()) + pose.anchor;
        (pose, at)
    }

    /// Where `moving` may stand while `fixed` stands at the origin.
    pub fn no_fit(&self, fixed: &Pose, moving: &Pose) -> Arc<FreeSet> {
        self.no_fits.get(fixed, moving)
    }
}

/// Whether rounding `outline` to `shape` moved any vertex.
fn has_moved(outline: &Polygon, shape: &Shape) -> bool {
    let mut vertices = outline.points().zip(shape.vertices());
    vertices.any(|(before, after)| (before - after.pos()).hypot2() > ON_GRID)
}

fn turned(bounds: Bounds, quarters: u8) -> Bounds {
    Bounds::of([bounds.min.turned(quarters), bounds.max.turned(quarters)])
}
