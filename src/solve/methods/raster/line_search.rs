//! The best position along one row or column.

use super::scanlines::Layer;
use super::sprites::NoFit;

const LANES: usize = 8;

/// A neighbour's no-fit polygon. A position p is at `sign × (p − origin)` in it.
#[derive(Clone, Copy)]
pub(crate) struct Neighbour<'a> {
    pub no_fit: &'a NoFit,
    pub origin: [i32; 2],
    pub sign: i32,
    pub weight: f32,
}

/// Where the line passes through one run of a neighbour's no-fit polygon.
#[derive(Clone, Copy)]
struct Crossing {
    neighbour: usize,
    low: i32,
    high: i32,
    /// The line, in the no-fit polygon's coordinates.
    line: i32,
}

/// What adding one crossing's cost needs besides the crossing lines.
#[derive(Clone, Copy)]
struct Term {
    crossing: Crossing,
    origin: i32,
    sign: i32,
    weight: f32,
}

#[derive(Default)]
pub(crate) struct LineSearch {
    pub portable: bool,
    crossings: Vec<Crossing>,
    /// One bit for each position.
    marks: Vec<u64>,
    ranks: Vec<u32>,
    candidates: Vec<i32>,
    costs: Vec<f32>,
}

fn mark(bits: &mut [u64], from: i32, to: i32) {
    let (from, to) = (from as usize, to as usize);
    let (first, last) = (u64::MAX << (from % 64), u64::MAX >> (63 - to % 64));
    if from / 64 == to / 64 {
        return bits[from / 64] |= first & last;
    }
    bits[from / 64] |= first;
    bits[from / 64 + 1..to / 64].fill(u64::MAX);
    bits[to / 64] |= last;
}

fn add_costs(term: Term, across: &[Layer], candidates: &[i32], costs: &mut [f32]) {
    let Crossing {
        low, high, line, ..
    } = term.crossing;
    for (&at, cost) in candidates.iter().zip(costs) {
        let runs = across.iter().filter_map(|layer| {
            layer
                .runs
                .get((term.sign * (at - term.origin) - layer.first) as usize)
        });
        let sideways = runs
            .map(|&[first, last]| (line - i32::from(first)).min(i32::from(last) - line) + 1)
            .fold(0, i32::max);
        *cost += term.weight * sideways.min((at - low).min(high - at) + 1).max(0) as f32;
    }
}

/// The same sums in the same order as [`add_costs`]. Both slices must be whole vectors long.
#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "avx2")]
fn add_costs_avx2(term: Term, across: &[Layer], candidates: &[i32], costs: &mut [f32]) {
    use std::arch::x86_64::*;
    use std::mem::transmute;
    let (
        all,
        Crossing {
            low, high, line, ..
        },
    ) = (|value: i32| _mm256_set1_epi32(value), term.crossing);
    for (at, cost) in candidates
        .as_chunks::<LANES>()
        .0
        .iter()
        .zip(costs.as_chunks_mut::<LANES>().0)
    {
        // SAFETY: any eight integers or floats are a valid vector.
        let (at, sum) = unsafe {
            (
                transmute::<[i32; LANES], __m256i>(*at),
                transmute::<[f32; LANES], __m256>(*cost),
            )
        };
        let (local, mut sideways) = (
            _mm256_sign_epi32(_mm256_sub_epi32(at, all(term.origin)), all(term.sign)),
            all(-1),
        );
        for layer in across {
            let index = _mm256_sub_epi32(local, all(layer.first));
            let inside = _mm256_min_epu32(index, all(layer.runs.len() as i32 - 1));
            // SAFETY: a layer is never empty, and each index is clamped to it. A run is four bytes.
            let run = unsafe { _mm256_i32gather_epi32::<4>(layer.runs.as_ptr().cast(), inside) };
            let (first, last) = (
                _mm256_srai_epi32::<16>(_mm256_slli_epi32::<16>(run)),
                _mm256_srai_epi32::<16>(run),
            );
            let depth = _mm256_min_epi32(
                _mm256_sub_epi32(all(line), first),
                _mm256_sub_epi32(last, all(line)),
            );
            sideways = _mm256_max_epi32(
                sideways,
                _mm256_blendv_epi8(all(-1), depth, _mm256_cmpeq_epi32(index, inside)),
            );
        }
        let along = _mm256_min_epi32(
            _mm256_sub_epi32(at, all(low)),
            _mm256_sub_epi32(all(high), at),
        );
        let depth = _mm256_max_epi32(
            _mm256_add_epi32(_mm256_min_epi32(sideways, along), all(1)),
            all(0),
        );
        let sum = _mm256_add_ps(
            sum,
            _mm256_mul_ps(_mm256_set1_ps(term.weight), _mm256_cvtepi32_ps(depth)),
        );
        // SAFETY: as above.
        *cost = unsafe { transmute::<__m256, [f32; LANES]>(sum) };
    }
}

impl LineSearch {
    /// Marks the positions at which the cost can be least: just past each run, and level with each corner.
    fn list_candidates(&mut self, neighbours: &[Neighbour], axis: usize, (from, to): (i32, i32)) {
        self.marks.fill(0);
        let mut set = |at: i32| {
            let at = (at.clamp(from, to) - from) as usize;
            self.marks[at / 64] |= 1 << (at % 64);
        };
        [from, to].into_iter().for_each(&mut set);
        for &Crossing {
            neighbour,
            low,
            high,
            ..
        } in &self.crossings
        {
            let Neighbour {
                no_fit,
                origin,
                sign,
                ..
            } = neighbours[neighbour];
            [low - 1, high + 1].into_iter().for_each(&mut set);
            match &no_fit.corners {
                Some(corners) => corners[axis].iter().for_each(|&corner| {
                    set((origin[axis] + sign * i32::from(corner)).clamp(low - 1, high + 1))
                }),
                None => (low..=high).for_each(&mut set),
            }
        }
        self.candidates.clear();
        self.ranks.clear();
        for (word, &(mut bits)) in (0..).zip(&self.marks) {
            self.ranks.push(self.candidates.len() as u32);
            while bits != 0 {
                self.candidates
                    .push(from + 64 * word + bits.trailing_zeros() as i32);
                bits &= bits - 1;
            }
        }
    }

    /// The first free position from `from` to `to` on this line, or else the one of least weighted depth; and its cost.
    pub fn search(
        &mut self,
        neighbours: &[Neighbour],
        axis: usize,
        line: i32,
        (from, to): (i32, i32),
    ) -> (i32, f32) {
        self.crossings.clear();
        self.marks.clear();
        self.marks.resize((to - from) as usize / 64 + 1, 0);
        for (
            index,
            &Neighbour {
                no_fit,
                origin,
                sign,
                ..
            },
        ) in neighbours.iter().enumerate()
        {
            let line = sign * (line - origin[1 - axis]);
            for [a, b] in no_fit.pixels.0[axis]
                .runs(line)
                .map(|run| run.map(|end| origin[axis] + sign * i32::from(end)))
            {
                let (low, high) = (a.min(b), a.max(b));
                if low <= to && from <= high {
                    mark(&mut self.marks, low.max(from) - from, high.min(to) - from);
                    self.crossings.push(Crossing {
                        neighbour: index,
                        low,
                        high,
                        line,
                    });
                }
            }
        }
        let free = (0..)
            .zip(&self.marks)
            .find(|(_, bits)| **bits != u64::MAX)
            .map(|(word, bits)| from + 64 * word + bits.trailing_ones() as i32);
        if let Some(free) = free.filter(|free| *free <= to) {
            return (free, 0.0);
        }

        self.list_candidates(neighbours, axis, (from, to));
        let count = self.candidates.len();
        self.candidates.extend([to; LANES]);
        self.costs.clear();
        self.costs.resize(count + LANES, 0.0);
        let rank = |at: i32| {
            self.ranks[(at - from) as usize / 64] as usize
                + (self.marks[(at - from) as usize / 64] & ((1 << ((at - from) % 64)) - 1))
                    .count_ones() as usize
        };
        for &crossing in &self.crossings {
            let Neighbour {
                no_fit,
                origin,
                sign,
                weight,
            } = neighbours[crossing.neighbour];
            let (term, across) = (
                Term {
                    crossing,
                    origin: origin[axis],
                    sign,
                    weight,
                },
                &no_fit.pixels.0[1 - axis].layers,
            );
            let (first, end) = (
                rank(crossing.low.max(from)),
                rank(crossing.high.min(to)) + 1,
            );
            #[cfg(target_arch = "x86_64")]
            if !self.portable && std::arch::is_x86_feature_detected!("avx2") {
                let end = first + (end - first).next_multiple_of(LANES);
                // SAFETY: the processor has AVX2.
                unsafe {
                    add_costs_avx2(
                        term,
                        across,
                        &self.candidates[first..end],
                        &mut self.costs[first..end],
                    )
                };
                continue;
            }
            add_costs(
                term,
                across,
                &self.candidates[first..end],
                &mut self.costs[first..end],
            );
        }
        // Costs are positive, so their bits are in the same order as they are, and integers compare in vectors.
        let least = self.costs[..count]
            .iter()
            .map(|cost| cost.to_bits() as i32)
            .min()
            .unwrap_or(0);
        let best = self
            .costs
            .iter()
            .position(|cost| cost.to_bits() as i32 == least)
            .unwrap_or(0);
        (self.candidates[best], self.costs[best])
    }
}
