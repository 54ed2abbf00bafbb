//! Finds the boxes that overlap one, eight at a time.

use crate::geometry::Vec2;

const LANES: usize = 8;

/// Least x, least y, greatest x and greatest y.
pub(crate) type Extent = [f32; 4];

/// Slightly outside the true box, to cover rounding to `f32`.
#[inline(always)]
pub(crate) fn extent(at: Vec2, size: Vec2) -> Extent {
    let far = at + size;
    let slack = 1.2e-7 * (far.x.abs() + far.y.abs() + at.x.abs() + at.y.abs());
    [
        (at.x - slack) as f32,
        (at.y - slack) as f32,
        (far.x + slack) as f32,
        (far.y + slack) as f32,
    ]
}

pub(crate) const NOWHERE: Extent = [f32::MAX, f32::MAX, f32::MIN, f32::MIN];

#[derive(Default)]
pub(crate) struct Boxes {
    blocks: Vec<[[f32; LANES]; 4]>,
    /// The item in each place.
    items: Vec<u32>,
    pub portable: bool,
}

impl Boxes {
    pub fn clear(&mut self) {
        self.blocks.clear();
        self.items.clear();
    }

    pub fn push(&mut self, item: u32, extent: Extent) {
        if self.items.len().is_multiple_of(LANES) {
            self.blocks.push(NOWHERE.map(|side| [side; LANES]));
        }
        self.items.push(item);
        self.set(self.items.len() - 1, extent);
    }

    pub fn set(&mut self, place: usize, extent: Extent) {
        self.blocks[place / LANES]
            .iter_mut()
            .zip(extent)
            .for_each(|(sides, side)| sides[place % LANES] = side);
    }

    pub fn get(&self, place: usize) -> Extent {
        self.blocks[place / LANES].map(|sides| sides[place % LANES])
    }

    /// Visits the items whose boxes overlap `query`, in order.
    #[inline(always)]
    pub fn overlapping(&self, query: Extent, mut visit: impl FnMut(usize)) {
        for (blocks, items) in self.blocks.chunks(64 / LANES).zip(self.items.chunks(64)) {
            let mut mask = self.mask(blocks, query);
            while mask != 0 {
                visit(items[mask.trailing_zeros() as usize] as usize);
                mask &= mask - 1;
            }
        }
    }

    #[inline(always)]
    fn mask(&self, blocks: &[[[f32; LANES]; 4]], query: Extent) -> u64 {
        #[cfg(target_arch = "x86_64")]
        if !self.portable && std::arch::is_x86_feature_detected!("avx2") {
            // SAFETY: the processor has AVX2.
            return unsafe { mask_avx2(blocks, query) };
        }
        let hit = |[x0, y0, x1, y1]: &[[f32; LANES]; 4], i: usize| {
            (x0[i] < query[2]) & (y0[i] < query[3]) & (query[0] < x1[i]) & (query[1] < y1[i])
        };
        blocks.iter().rev().fold(0, |mask, block| {
            mask << LANES | (0..LANES).fold(0, |bits, i| bits | u64::from(hit(block, i)) << i)
        })
    }
}

#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "avx2")]
#[inline]
fn mask_avx2(blocks: &[[[f32; LANES]; 4]], query: Extent) -> u64 {
    use std::arch::x86_64::{
        __m256, _CMP_LT_OQ, _mm256_and_ps, _mm256_cmp_ps, _mm256_movemask_ps, _mm256_set1_ps,
    };
    let (left, bottom, right, top) = (
        _mm256_set1_ps(query[0]),
        _mm256_set1_ps(query[1]),
        _mm256_set1_ps(query[2]),
        _mm256_set1_ps(query[3]),
    );
    let mut mask = 0;
    for block in blocks.iter().rev() {
        // SAFETY: any eight floats are a valid vector.
        let [x0, y0, x1, y1] =
            unsafe { std::mem::transmute::<[[f32; LANES]; 4], [__m256; 4]>(*block) };
        let along = _mm256_and_ps(
            _mm256_cmp_ps::<_CMP_LT_OQ>(x0, right),
            _mm256_cmp_ps::<_CMP_LT_OQ>(left, x1),
        );
        let across = _mm256_and_ps(
            _mm256_cmp_ps::<_CMP_LT_OQ>(y0, top),
            _mm256_cmp_ps::<_CMP_LT_OQ>(bottom, y1),
        );
        mask = mask << LANES | _mm256_movemask_ps(_mm256_and_ps(along, across)) as u64;
    }
    mask
}
