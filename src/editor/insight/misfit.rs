//! Why a part does not fit at some place, and how it would.

use super::overlap::{Overlap, overlap_at};
use crate::editor::landing::Landing;
use crate::editor::space::{FreeMove, Lifted, nearest};
use crate::editor::table::Slot;
use crate::geometry::{Bounds, Point};
use crate::model::angle::{angle_between, same_angle};
use crate::model::{Job, Layout, Placement, Result, Rotations};
use crate::solve::problem::atlas::Atlas;
use crate::solve::problem::room::Room;
use std::sync::Arc;

/// A pocket counts as aimed at from this share of the part's narrower side.
const AIM: f64 = 0.3;
/// A part is pared down by no more than this share of its half thickness.
const MOST_PARED: f64 = 0.8;
/// The halvings that find how much it must lose. They leave a 4,000th of that.
const HALVINGS: u32 = 12;
/// Between the angles that are tried for a part that may take any.
const FREE_ANGLE_STEP: usize = 15;
const MOST_OFFERS: usize = 3;

/// In job units.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Shortfall {
    /// A pocket would hold it if it were this much narrower.
    TooWide(f64),
    /// It must move this far to be free.
    Overlaps(f64),
    NoRoom,
}

pub(crate) struct Misfit {
    pub slot: Slot,
    /// In a pocket, where it comes nearest to fitting. Otherwise where it is held.
    pub placement: Placement,
    pub shortfall: Shortfall,
    pub overlap: Overlap,
    /// The other angles and hands at which it fits there, the least changed first.
    pub offers: Vec<Landing>,
}

/// One part on one sheet. Moves are from where `part` lies.
pub(super) struct Probe<'a> {
    lifted: Lifted<'a>,
    slot: Slot,
    part: Placement,
    pub room: Room<'a>,
}

/// The least that a part must lose all round to fit, in steps, and where it then does.
#[derive(Clone, Copy)]
pub(super) struct Squeeze {
    pub pared: f64,
    pub by: Point,
}

impl<'a> Probe<'a> {
    /// `lifted` has one member. Its atlas gets many shapes that are of no further use.
    pub fn new(lifted: Lifted<'a>, slot: Slot) -> Result<Self> {
        Ok(Self {
            lifted,
            slot,
            part: Placement {
                sheet: slot.sheet,
                ..lifted.members[0]
            },
            room: lifted.room_in(&slot)?,
        })
    }

    fn atlas(&self) -> &Atlas {
        self.lifted.atlas
    }

    fn job(&self) -> &Arc<Job> {
        &self.atlas().job
    }

    /// In steps.
    pub fn aim(&self) -> i64 {
        let side = self.part.bounds(self.job()).size().min_side();
        self.atlas().grid.steps(AIM * side)
    }

    /// In steps.
    pub fn most_pared(&self) -> f64 {
        let outline = &self.part.drawing(self.job()).outline;
        MOST_PARED * outline.distance_to_edge(outline.inner_point()) * self.atlas().grid.scale
    }

    /// `None` if it fits where it is.
    pub fn explain(&self) -> Option<Misfit> {
        let window = Bounds::of([Point::ZERO]).inflated(self.aim());
        let close_by = self.nearest_free(&self.part, Some(window));
        let pocket = || self.squeeze(window, self.most_pared());
        if close_by.is_none()
            && let Some(squeeze) = pocket().filter(|squeeze| is_well_within(window, squeeze.by))
        {
            return Some(self.in_pocket(squeeze));
        }
        let shortfall = match close_by.or_else(|| self.nearest_free(&self.part, None)) {
            Some(free) if free.by == Point::ZERO => return None,
            Some(free) => Shortfall::Overlaps(self.atlas().grid.pos(free.by).to_vec2().hypot()),
            None => Shortfall::NoRoom,
        };
        Some(self.misfit(self.part, shortfall))
    }

    pub fn in_pocket(&self, squeeze: Squeeze) -> Misfit {
        let grid = self.atlas().grid;
        let placement = self
            .part
            .at(self.part.pos() + grid.pos(squeeze.by).to_vec2());
        self.misfit(
            placement,
            Shortfall::TooWide(2.0 * squeeze.pared / grid.scale),
        )
    }

    /// `None` if it has no place within `window` even when it loses `most` steps.
    pub fn squeeze(&self, window: Bounds, most: f64) -> Option<Squeeze> {
        let middle = Point::nearest(window.min.pos().midpoint(window.max.pos()));
        let attempt = |pared: f64| {
            let moves = self.room.moves_if_pared(&self.part, pared, Some(window))?;
            let by = nearest(&moves, middle, 0.0)?.by;
            Some(Squeeze { pared, by })
        };
        let mut enough = attempt(most)?;
        let mut too_little = 0.0_f64;
        for _ in 0..HALVINGS {
            let halfway = too_little.midpoint(enough.pared);
            match attempt(halfway) {
                Some(squeeze) => enough = squeeze,
                None => too_little = halfway,
            }
        }
        Some(enough)
    }

    fn nearest_free(&self, part: &Placement, window: Option<Bounds>) -> Option<FreeMove> {
        nearest(&self.room.moves(&[*part], window), Point::ZERO, 0.0)
    }

    fn misfit(&self, placement: Placement, shortfall: Shortfall) -> Misfit {
        Misfit {
            slot: self.slot,
            placement,
            shortfall,
            overlap: overlap_at(self.lifted, &self.slot, &placement),
            offers: self.offers(placement),
        }
    }

    fn offers(&self, placement: Placement) -> Vec<Landing> {
        let job = self.job();
        let window = Bounds::of([Point::ZERO]).inflated(self.aim());
        let handle = placement.bounds(job).center() + self.slot.offset;
        let landing = |pose: Placement| {
            let free = self.nearest_free(&pose, Some(window))?;
            Some(Landing::fitted(job, &[pose], free, self.slot, handle))
        };
        let poses = other_poses(job, self.lifted.layout, self.lifted.absent, placement);
        let landings = poses.into_iter().filter_map(landing);
        landings.take(MOST_OFFERS).collect()
    }
}

/// A place on the window's rim is only the way out of it, and no pocket.
pub(super) fn is_well_within(window: Bounds, by: Point) -> bool {
    const RIM_SHARE: i64 = 50;
    let inner = window.inflated(-window.size().x / RIM_SHARE);
    inner.touches(Bounds::of([by]))
}

/// With their boxes' centres where `placement` has its own, the least changed first.
fn other_poses(
    job: &Job,
    layout: &Layout,
    absent: &[usize],
    placement: Placement,
) -> Vec<Placement> {
    if placement.on_fold {
        return Vec::new();
    }
    let part = &job.parts[placement.part];
    let mut angles = match &*job.rotations_of(placement.part) {
        Rotations::Listed(angles) => leaning(angles, part.tilt),
        Rotations::Free => (0..360).step_by(FREE_ANGLE_STEP).map(f64::from).collect(),
    };
    let change = |angle: f64| angle_between(angle, placement.rotation);
    angles.sort_by(|&a, &b| change(a).total_cmp(&change(b)));

    let mut others = layout.clone();
    if let [index] = absent {
        others.placements.remove(*index);
    }
    let placed = others.hand_counts(job)[placement.part];
    let may_flip = job.wants(
        &Placement {
            mirrored: !placement.mirrored,
            ..placement
        },
        placed,
    );

    let mut poses = Vec::new();
    for flips in [false, true] {
        for &rotation in &angles {
            let is_new = !same_angle(rotation, placement.rotation);
            if (flips && may_flip) || (!flips && is_new) {
                poses.push(posed(job, placement, rotation, placement.mirrored != flips));
            }
        }
    }
    poses
}

fn leaning(angles: &[f64], tilt: f64) -> Vec<f64> {
    let mut all = angles.to_vec();
    if tilt > 0.0 {
        all.extend(angles.iter().flat_map(|angle| [angle - tilt, angle + tilt]));
    }
    all
}

fn posed(job: &Job, placement: Placement, rotation: f64, mirrored: bool) -> Placement {
    let pose = Placement {
        rotation: rotation.rem_euclid(360.0),
        mirrored,
        ..placement
    };
    let shift = placement.bounds(job).center() - pose.bounds(job).center();
    let grid = job.grid();
    pose.at(grid.pos(grid.point(pose.pos() + shift)))
}
