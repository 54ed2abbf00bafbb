//! Finds the boxes that overlap one, eight at a time.

use crate::geometry::Vec2;

const LANES: usize = 8;
/// Boxes whose results go in one mask.
const MASK_BITS: usize = u64::BITS as usize;
/// A little more than the relative error of an `f32`.
const ROUNDING: f64 = 1.2e-7;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Extent {
    pub left: f32,
    pub bottom: f32,
    pub right: f32,
    pub top: f32,
}

impl Extent {
    /// Overlaps nothing.
    pub const NOWHERE: Self = Self {
        left: f32::MAX,
        bottom: f32::MAX,
        right: f32::MIN,
        top: f32::MIN,
    };

    /// Slightly outside the true box, to cover rounding to `f32`.
    #[inline(always)]
    pub fn new(at: Vec2, size: Vec2) -> Self {
        let far = at + size;
        let slack = ROUNDING * (far.x.abs() + far.y.abs() + at.x.abs() + at.y.abs());
        Self {
            left: (at.x - slack) as f32,
            bottom: (at.y - slack) as f32,
            right: (far.x + slack) as f32,
            top: (far.y + slack) as f32,
        }
    }

    #[inline(always)]
    fn overlaps(self, other: Self) -> bool {
        let along = (self.left < other.right) & (other.left < self.right);
        let across = (self.bottom < other.top) & (other.bottom < self.top);
        along & across
    }
}

/// Eight boxes, side by side.
#[derive(Clone, Copy, PartialEq)]
struct Block {
    left: [f32; LANES],
    bottom: [f32; LANES],
    right: [f32; LANES],
    top: [f32; LANES],
}

impl Block {
    const EMPTY: Self = Self {
        left: [Extent::NOWHERE.left; LANES],
        bottom: [Extent::NOWHERE.bottom; LANES],
        right: [Extent::NOWHERE.right; LANES],
        top: [Extent::NOWHERE.top; LANES],
    };

    #[inline(always)]
    fn get(&self, lane: usize) -> Extent {
        Extent {
            left: self.left[lane],
            bottom: self.bottom[lane],
            right: self.right[lane],
            top: self.top[lane],
        }
    }

    #[inline(always)]
    fn set(&mut self, lane: usize, extent: Extent) {
        self.left[lane] = extent.left;
        self.bottom[lane] = extent.bottom;
        self.right[lane] = extent.right;
        self.top[lane] = extent.top;
    }

    /// A bit for each box that overlaps `query`.
    #[inline(always)]
    fn mask(&self, query: Extent) -> u64 {
        let mut mask = 0;
        for lane in 0..LANES {
            mask |= u64::from(self.get(lane).overlaps(query)) << lane;
        }
        mask
    }
}

#[derive(Default, PartialEq)]
pub(super) struct Boxes {
    blocks: Vec<Block>,
    /// The item in each place.
    items: Vec<u32>,
    /// Keeps to the code that every processor can run.
    pub portable: bool,
}

impl Boxes {
    pub fn clear(&mut self) {
        self.blocks.clear();
        self.items.clear();
    }

    #[inline]
    pub fn push(&mut self, item: usize, extent: Extent) {
        let place = self.items.len();
        if place.is_multiple_of(LANES) {
            self.blocks.push(Block::EMPTY);
        }
        self.items.push(item as u32);
        self.set(place, extent);
    }

    #[inline]
    pub fn set(&mut self, place: usize, extent: Extent) {
        self.blocks[place / LANES].set(place % LANES, extent);
    }

    #[inline]
    pub fn get(&self, place: usize) -> Extent {
        self.blocks[place / LANES].get(place % LANES)
    }

    /// Visits the items whose boxes overlap `query`, in order.
    #[inline(always)]
    pub fn overlapping(&self, query: Extent, mut visit: impl FnMut(usize)) {
        let blocks = self.blocks.chunks(MASK_BITS / LANES);
        for (blocks, items) in blocks.zip(self.items.chunks(MASK_BITS)) {
            let mut mask = self.mask(blocks, query);
            while mask != 0 {
                visit(items[mask.trailing_zeros() as usize] as usize);
                mask &= mask - 1;
            }
        }
    }

    #[inline(always)]
    fn mask(&self, blocks: &[Block], query: Extent) -> u64 {
        #[cfg(target_arch = "x86_64")]
        if !self.portable && std::arch::is_x86_feature_detected!("avx2") {
            // SAFETY: the processor has AVX2.
            return unsafe { avx2::mask(blocks, query) };
        }
        let mut mask = 0;
        for block in blocks.iter().rev() {
            mask = mask << LANES | block.mask(query);
        }
        mask
    }
}

#[cfg(target_arch = "x86_64")]
mod avx2 {
    use super::{Block, Extent, LANES};
    use std::arch::x86_64::{
        __m256, _CMP_LT_OQ, _mm256_and_ps, _mm256_cmp_ps, _mm256_movemask_ps, _mm256_set1_ps,
    };

    #[target_feature(enable = "avx2")]
    #[inline]
    pub fn mask(blocks: &[Block], query: Extent) -> u64 {
        let mut mask = 0;
        for block in blocks.iter().rev() {
            let along = overlap(block.left, block.right, query.left, query.right);
            let across = overlap(block.bottom, block.top, query.bottom, query.top);
            mask = mask << LANES | _mm256_movemask_ps(_mm256_and_ps(along, across)) as u64;
        }
        mask
    }

    /// Which of eight intervals overlap the one from `low` to `high`.
    #[target_feature(enable = "avx2")]
    #[inline]
    fn overlap(lows: [f32; LANES], highs: [f32; LANES], low: f32, high: f32) -> __m256 {
        _mm256_and_ps(
            _mm256_cmp_ps::<_CMP_LT_OQ>(vector(lows), _mm256_set1_ps(high)),
            _mm256_cmp_ps::<_CMP_LT_OQ>(_mm256_set1_ps(low), vector(highs)),
        )
    }

    #[inline(always)]
    fn vector(lanes: [f32; LANES]) -> __m256 {
        // SAFETY: any eight floats are a valid vector.
        unsafe { std::mem::transmute(lanes) }
    }
}
