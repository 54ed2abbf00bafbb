//! The partly filled strip: the bands that are taken in each slab.

use super::band::{Band, NOISE, insert};
use super::discretise::discretise;
use super::profile::{Profile, ProfileBand};
use crate::solve::problem::region::Placed;

/// Where a profile's left end stands.
#[derive(Clone, Copy, Default)]
pub(crate) struct Position {
    /// The number of a resolution line.
    pub line: usize,
    pub y: i64,
}

#[derive(Clone, Default)]
pub(crate) struct Strip {
    /// Each slab's bands are apart, and in order from the bottom. Slabs past the end are empty.
    slabs: Vec<Vec<Band>>,
}

impl Strip {
    #[inline]
    fn slab(&self, slab: usize) -> &[Band] {
        self.slabs.get(slab).map_or(&[], Vec::as_slice)
    }

    fn slab_mut(&mut self, slab: usize) -> &mut Vec<Band> {
        if self.slabs.len() <= slab {
            self.slabs.resize_with(slab + 1, Vec::new);
        }
        &mut self.slabs[slab]
    }

    /// Becomes a copy of `other`, but keeps the memory that it has.
    pub(super) fn reset_to(&mut self, other: &Self) {
        for bands in &mut self.slabs {
            bands.clear();
        }
        for (slab, bands) in other.slabs.iter().enumerate() {
            self.slab_mut(slab).extend(bands);
        }
    }

    /// Adds a pose that stands anywhere, not only on a line.
    pub(super) fn add_placed(&mut self, placed: Placed, resolution: i64) {
        let shape = placed.pose.shape().mapped(|point| point + placed.at);
        discretise(&shape, resolution, |slab, bands| {
            // An obstacle may reach out before the strip's start.
            if let Ok(slab) = usize::try_from(slab) {
                for &band in bands {
                    insert(self.slab_mut(slab), band);
                }
            }
        });
    }

    pub fn add(&mut self, profile: &Profile, at: Position) {
        for ProfileBand { slab, band } in profile {
            insert(self.slab_mut(at.line + slab), band.raised(at.y as f64));
        }
    }

    /// The least height, from that of `start` up to `highest`, at which the profile fits on the line of `start`.
    ///
    /// It goes round and round the profile's bands. One that clashes lifts the whole profile clear,
    /// and the profile fits once all of them in a row have passed.
    #[inline]
    pub fn lowest(&self, profile: &Profile, start: Position, highest: i64) -> Option<i64> {
        // Heights carry the noise, so that bands which only touch do not clash.
        let mut y = start.y as f64 + NOISE;
        let highest = highest as f64 + 2.0 * NOISE;
        let mut passed_in_a_row = 0;
        for ProfileBand { slab, band } in profile.iter().cycle() {
            passed_in_a_row += 1;
            for taken in self.slab(start.line + slab) {
                let clash = band.clash(taken);
                if y < clash.to {
                    let is_below_taken = y <= clash.from + 2.0 * NOISE;
                    if is_below_taken {
                        break;
                    }
                    y = whole_step_from(clash.to) + NOISE;
                    passed_in_a_row = 1;
                    if y > highest {
                        return None;
                    }
                }
            }
            if passed_in_a_row == profile.len() {
                break;
            }
        }
        Some(y as i64)
    }

    pub(super) fn is_in_order(&self) -> bool {
        let mut neighbours = self.slabs.iter().flat_map(|bands| bands.windows(2));
        neighbours.all(|pair| pair[0].is_below(&pair[1]))
    }

    pub(super) fn has_same_bands(&self, other: &Self) -> bool {
        let slabs = self.slabs.len().max(other.slabs.len());
        (0..slabs).all(|slab| self.slab(slab) == other.slab(slab))
    }
}

/// Rounds up, but not for noise. `ceil` would be a library call on plain x86-64.
#[inline]
fn whole_step_from(y: f64) -> f64 {
    (y + (1.0 - NOISE)) as i64 as f64
}
