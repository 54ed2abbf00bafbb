//! The line search's inner loop: one neighbour's weighted overlap penalty, at many positions of a line.

use super::scanlines::Layer;

/// Positions in one vector.
pub(super) const LANES: usize = 8;

/// Both give the same sums, bit for bit.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) enum Instructions {
    /// AVX2, where the processor has it.
    #[default]
    Fastest,
    #[allow(dead_code, reason = "the tests and the benchmark compare with it")]
    Portable,
}

/// A stretch of the searched line that lies within a neighbour's no-fit polygon.
///
/// The depth at a position is the lesser of two ways out: along the line to an end of the stretch, or sideways.
#[derive(Clone, Copy)]
pub(super) struct Term<'a> {
    /// The stretch's first position.
    pub low: i32,
    /// Its last.
    pub high: i32,
    /// The polygon's scanlines at right angles to the searched line. Position p is on number `sign × (p − origin)`.
    pub across: &'a [Layer],
    pub origin: i32,
    pub sign: i32,
    /// Where on those scanlines the searched line passes.
    pub line: i32,
    pub weight: f32,
}

impl Term<'_> {
    /// Adds the weighted depth at each of the first `count` positions to its penalty.
    ///
    /// Both slices must go on for a vector more. Nothing is added there at positions beyond the stretch.
    #[inline]
    pub fn add(self, with: Instructions, positions: &[i32], penalties: &mut [f32], count: usize) {
        match with {
            #[cfg(target_arch = "x86_64")]
            Instructions::Fastest if std::arch::is_x86_feature_detected!("avx2") => {
                let count = count.next_multiple_of(LANES);
                // SAFETY: the processor has AVX2.
                unsafe { avx2::add(self, &positions[..count], &mut penalties[..count]) }
            }
            _ => self.add_portably(&positions[..count], &mut penalties[..count]),
        }
    }

    fn add_portably(self, positions: &[i32], penalties: &mut [f32]) {
        for (&at, penalty) in positions.iter().zip(penalties) {
            *penalty += self.weight * self.depth(at) as f32;
        }
    }

    #[inline]
    fn depth(self, at: i32) -> i32 {
        let along = (at - self.low).min(self.high - at) + 1;
        self.sideways_depth(at).min(along).max(0)
    }

    #[inline]
    fn sideways_depth(self, at: i32) -> i32 {
        let scanline = self.sign * (at - self.origin);
        let spans = self.across.iter().filter_map(|layer| layer.span(scanline));
        spans.map(|span| span.depth(self.line)).fold(0, i32::max)
    }
}

/// The same sums in the same order, eight at a time. A margin is a depth less one, and so negative outside.
#[cfg(target_arch = "x86_64")]
mod avx2 {
    use super::{LANES, Layer, Term};
    use std::arch::x86_64::*;
    use std::mem::transmute;

    /// Both slices must be whole vectors long.
    #[target_feature(enable = "avx2")]
    pub(super) fn add(term: Term, positions: &[i32], penalties: &mut [f32]) {
        let (positions, _) = positions.as_chunks::<LANES>();
        let (penalties, _) = penalties.as_chunks_mut::<LANES>();
        for (at, penalty) in positions.iter().zip(penalties) {
            // SAFETY: any eight integers are a valid vector.
            let at = unsafe { transmute::<[i32; LANES], __m256i>(*at) };
            // SAFETY: any eight floats are a valid vector.
            let before = unsafe { transmute::<[f32; LANES], __m256>(*penalty) };
            let depth = _mm256_cvtepi32_ps(depth(term, at));
            let after = _mm256_add_ps(before, _mm256_mul_ps(_mm256_set1_ps(term.weight), depth));
            // SAFETY: any vector is eight valid floats.
            *penalty = unsafe { transmute::<__m256, [f32; LANES]>(after) };
        }
    }

    #[inline]
    #[target_feature(enable = "avx2")]
    fn depth(term: Term, at: __m256i) -> __m256i {
        let scanline = _mm256_sign_epi32(_mm256_sub_epi32(at, all(term.origin)), all(term.sign));
        let mut sideways = all(-1);
        for layer in term.across {
            sideways = _mm256_max_epi32(sideways, margin_in_layer(layer, scanline, all(term.line)));
        }
        let along = margin(at, all(term.low), all(term.high));
        let least = _mm256_min_epi32(sideways, along);
        _mm256_max_epi32(_mm256_add_epi32(least, all(1)), all(0))
    }

    /// The margin of `at` in the layer's span on each scanline, or −1 where the layer has no such scanline.
    #[inline]
    #[target_feature(enable = "avx2")]
    fn margin_in_layer(layer: &Layer, scanline: __m256i, at: __m256i) -> __m256i {
        let index = _mm256_sub_epi32(scanline, all(layer.first_line));
        // Taken as unsigned, a negative index is too large as well.
        let clamped = _mm256_min_epu32(index, all(layer.spans.len() as i32 - 1));
        // SAFETY: a layer is never empty, and each index is clamped to it. A span is four bytes.
        let span = unsafe { _mm256_i32gather_epi32::<4>(layer.spans.as_ptr().cast(), clamped) };
        let first = _mm256_srai_epi32::<16>(_mm256_slli_epi32::<16>(span));
        let last = _mm256_srai_epi32::<16>(span);
        let in_layer = _mm256_cmpeq_epi32(index, clamped);
        _mm256_blendv_epi8(all(-1), margin(at, first, last), in_layer)
    }

    /// How far `at` is from the nearer end.
    #[inline]
    #[target_feature(enable = "avx2")]
    fn margin(at: __m256i, first: __m256i, last: __m256i) -> __m256i {
        _mm256_min_epi32(_mm256_sub_epi32(at, first), _mm256_sub_epi32(last, at))
    }

    #[inline]
    #[target_feature(enable = "avx2")]
    fn all(value: i32) -> __m256i {
        _mm256_set1_epi32(value)
    }
}
