//! The items near a moving one, with their no-fit polygons.

use super::no_fit::{Neighbour, NoFit};
use super::pixel_poses::{PixelItem, PixelPoses, PosePair};
use crate::solve::Run;
use rustc_hash::FxHashMap;
use std::collections::hash_map::Entry;
use std::sync::Arc;

/// One for each thread.
pub(super) struct Neighbourhood<'a> {
    poses: &'a PixelPoses<'a>,
    /// Those that this thread has used, so that it seldom takes the shared lock.
    no_fits: FxHashMap<PosePair, Arc<NoFit>>,
    /// The items that were last gathered.
    pub near: Vec<usize>,
}

impl<'a> Neighbourhood<'a> {
    pub fn new(poses: &'a PixelPoses<'a>) -> Self {
        Self {
            poses,
            no_fits: FxHashMap::default(),
            near: Vec::new(),
        }
    }

    /// Lists the items, other than `moving`, whose boxes meet that of `area`, and fetches their no-fit polygons with
    /// its pose. `false` if the run was stopped before all were built.
    pub fn gather(
        &mut self,
        items: &[PixelItem],
        moving: usize,
        area: &PixelItem,
        run: &Run,
    ) -> bool {
        self.near.clear();
        for (index, item) in items.iter().enumerate() {
            if item.box_meets(area) & (index != moving) {
                self.near.push(index);
            }
        }
        self.fetch_no_fits(items, area.pose, run)
    }

    fn fetch_no_fits(&mut self, items: &[PixelItem], moving_pose: u32, run: &Run) -> bool {
        for &other in &self.near {
            let pair = PosePair::new(items[other].pose, moving_pose);
            if let Entry::Vacant(entry) = self.no_fits.entry(pair) {
                if run.stopped() {
                    return false;
                }
                entry.insert(self.poses.no_fit(pair));
            }
        }
        true
    }

    /// How far they overlap. `fixed` must have been gathered for `moving`.
    #[inline]
    pub fn depth(&self, fixed: &PixelItem, moving: &PixelItem) -> i32 {
        self.neighbour(fixed, moving.pose, 1.0).depth(moving.at)
    }

    /// `fixed` must have been gathered for this pose.
    #[inline]
    pub fn neighbour(&self, fixed: &PixelItem, moving_pose: u32, weight: f32) -> Neighbour<'_> {
        Neighbour {
            no_fit: &self.no_fits[&PosePair::new(fixed.pose, moving_pose)],
            origin: fixed.at,
            sign: if fixed.pose <= moving_pose { 1 } else { -1 },
            weight,
        }
    }
}
