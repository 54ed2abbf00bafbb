//! The free region: where a pose may go among what is already placed.

use super::atlas::{Atlas, Pose};
use super::board::Obstacle;
use super::item::Item;
use super::nesting::Problem;
use crate::geometry::free_set::FreeSet;
use crate::geometry::region::{Combine, collision_free};
use crate::geometry::{Bounds, Point};
use std::sync::Arc;

pub(crate) use super::pose::Placed;

/// A no-fit polygon from the atlas, and how far it is moved.
pub(super) struct NoFit {
    pub set: Arc<FreeSet>,
    pub at: Point,
}

impl NoFit {
    /// The moves of `moving` that keep it clear of `fixed`.
    pub fn between(atlas: &Atlas, fixed: Placed, moving: Placed) -> Self {
        Self {
            set: atlas.no_fit(fixed.pose, moving.pose),
            at: fixed.at - moving.at,
        }
    }
}

/// Solvers keep every core busy already; the editor has one question, and waits for its answer.
#[derive(Clone, Copy)]
pub(super) enum Cores {
    One,
    All,
}

/// What the no-fit polygons leave of `inner_fit`, lines and single points included.
pub(super) fn free_region(inner_fit: &FreeSet, no_fits: &[NoFit], cores: Cores) -> FreeSet {
    let mut operands = Vec::with_capacity(1 + no_fits.len());
    operands.push((inner_fit, Point::ZERO));
    operands.extend(no_fits.iter().map(|no_fit| (&*no_fit.set, no_fit.at)));
    match cores {
        Cores::One => FreeSet::intersect(&operands),
        Cores::All => collision_free(inner_fit, &operands[1..], Combine::default()),
    }
}

impl Problem {
    pub fn placed(&self, item: &Item) -> Placed<'_> {
        Placed {
            pose: self.pose(item),
            at: item.at,
        }
    }

    pub fn placed_obstacles(&self) -> impl Iterator<Item = Placed<'_>> {
        self.board.obstacles.iter().map(Obstacle::placed)
    }

    /// The positions at which `pose` lies within the first `length` of the board.
    pub fn inner_fit(&self, pose: &Pose, length: i64) -> Bounds {
        let far_corner = Point::new(length, self.board.width);
        Bounds::new(Point::ZERO, far_corner - pose.size)
    }

    /// The positions among `within` at which `pose` overlaps none of `fixed`. `None` if it was stopped.
    pub fn free_region<'a>(
        &self,
        pose: &Pose,
        within: &FreeSet,
        fixed: impl IntoIterator<Item = Placed<'a>>,
        stop: &dyn Fn() -> bool,
    ) -> Option<FreeSet> {
        let moving = Placed {
            pose,
            at: Point::ZERO,
        };
        let mut no_fits = Vec::new();
        for neighbour in fixed {
            if stop() {
                return None;
            }
            no_fits.push(NoFit::between(&self.atlas, neighbour, moving));
        }
        Some(free_region(within, &no_fits, Cores::One))
    }
}
