//! A discretised pose, with its bands in the order that finds a clash soonest.

use super::band::Band;
use super::discretise::discretise;
use crate::geometry::Shape;

#[derive(Clone, Copy)]
pub(crate) struct ProfileBand {
    /// Counted from the pose's left end.
    pub slab: usize,
    pub band: Band,
}

/// In the order of checking.
pub(crate) type Profile = Vec<ProfileBand>;

/// The shape's box must start at the origin.
pub(super) fn profile_of(shape: &Shape, resolution: i64) -> Profile {
    let mut profile = Profile::new();
    discretise(shape, resolution, |slab, bands| {
        let slab = slab as usize;
        profile.extend(bands.iter().map(|&band| ProfileBand { slab, band }));
    });
    let last_slab = profile.last().map_or(0, |last| last.slab);
    profile.sort_by_key(|entry| staggered_turn(entry.slab, last_slab));
    profile
}

/// The paper's staggered order: both ends, the middle, the quarters, and so on.
fn staggered_turn(slab: usize, last_slab: usize) -> u32 {
    if slab == 0 {
        return 0;
    }
    if slab == last_slab {
        return 1;
    }
    // Write the slab's two sides as binary fractions of the length. The sooner their digits differ,
    // the coarser is the fraction (a half, a quarter, an eighth) that falls between them.
    let slab_width = (1_u64 << 32) / last_slab as u64;
    let middle = slab as u64 * slab_width;
    let left_side = middle - slab_width / 2;
    let right_side = middle + slab_width / 2;
    2 + (left_side ^ right_side).leading_zeros()
}
