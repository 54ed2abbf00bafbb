//! The sweep line and the extension algorithm.
//!
//! An interval labelled R or M on one line is stored with the interval labelled L or M that it leads to on the next:
//! together they are a [`Band`]. Two bands are apart only if one is below the other on both lines. That rules out
//! the crossing between lines which the paper meets by extending intervals until they overlap, and costs no area.

use crate::geometry::{Point, Shape};

/// Heights that differ by less than this many steps are equal; it only has to exceed the noise of arithmetic.
pub(crate) const NOISE: f64 = 1e-4;

/// A trapezoid between two neighbouring lines. Index 0 is on the left line and 1 on the right.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Band {
    pub bottom: [f64; 2],
    pub top: [f64; 2],
}

impl Band {
    pub fn raised(self, by: f64) -> Self {
        Self {
            bottom: self.bottom.map(|y| y + by),
            top: self.top.map(|y| y + by),
        }
    }

    /// The open range of heights by which raising this makes it overlap `other`.
    #[inline]
    pub fn clash(&self, other: &Self) -> (f64, f64) {
        let (a, b) = (other.bottom[0] - self.top[0], other.bottom[1] - self.top[1]);
        let (c, d) = (other.top[0] - self.bottom[0], other.top[1] - self.bottom[1]);
        (if a < b { a } else { b }, if c > d { c } else { d })
    }
}

/// Adds a band to a slab's, which stay apart and in order from the bottom. Bands that overlap or abut become one.
pub(crate) fn insert(slab: &mut Vec<Band>, mut band: Band) {
    let abuts = |low: &Band, high: &Band| {
        high.bottom[0] <= low.top[0] + NOISE && high.bottom[1] <= low.top[1] + NOISE
    };
    let below = |low: &Band, high: &Band| low.clash(high).0 >= -NOISE && !abuts(low, high);
    let mut at = slab
        .iter()
        .position(|other| !below(other, &band))
        .unwrap_or(slab.len());
    loop {
        if at > 0 && !below(&slab[at - 1], &band) {
            at -= 1;
        } else if slab.get(at).is_none_or(|other| below(&band, other)) {
            return slab.insert(at, band);
        }
        let other = slab.remove(at);
        band = Band {
            bottom: [0, 1].map(|i| band.bottom[i].min(other.bottom[i])),
            top: [0, 1].map(|i| band.top[i].max(other.top[i])),
        };
    }
}

/// The shape between two stops of the sweep, where no vertex lies. `x` runs from 0 to 1 across the slab.
struct Cell {
    x: [f64; 2],
    band: Band,
    piece: usize,
}

/// The lowest ends for a line that passes over all the points, given from left to right.
///
/// Carrying each peak across to both lines is the paper's extension. A line that only just clears it is often less.
fn roof(points: &[(f64, f64)]) -> [f64; 2] {
    let highest_at = |x: f64| {
        points
            .iter()
            .filter(|p| p.0 == x)
            .map(|p| p.1)
            .fold(f64::MIN, f64::max)
    };
    let (left, right) = (
        highest_at(points[0].0),
        highest_at(points[points.len() - 1].0),
    );
    let (mut peak, mut lift, mut lift_left, mut lift_right) = (f64::MIN, 0.0_f64, 0.0_f64, 0.0_f64);
    for &(x, y) in points {
        let excess = y - (left + (right - left) * x);
        if excess > NOISE {
            (peak, lift, lift_left, lift_right) = (
                peak.max(y),
                lift.max(excess),
                lift_left.max(excess / (1.0 - x)),
                lift_right.max(excess / x),
            );
        }
    }
    let carried = [left.max(peak), right.max(peak)];
    let tighter = [
        [left + lift, right + lift],
        [left + lift_left, right],
        [left, right + lift_right],
    ];
    let within = tighter
        .into_iter()
        .filter(|ends| ends[0].max(ends[1]) <= carried[0].max(carried[1]));
    within.fold(carried, |best, ends| {
        if ends[0] + ends[1] < best[0] + best[1] {
            ends
        } else {
            best
        }
    })
}

/// One band round each connected piece of the shape within a slab.
fn cover(cells: &mut [Cell], bands: &mut Vec<Band>) {
    if cells.iter().all(|cell| cell.x == [0.0, 1.0]) {
        return cells.iter().for_each(|cell| insert(bands, cell.band));
    }
    cells.sort_by_key(|cell| cell.piece);
    for piece in cells.chunk_by(|a, b| a.piece == b.piece) {
        let outline = |ends: &dyn Fn(&Band) -> [f64; 2]| {
            let mut points: Vec<(f64, f64)> = piece
                .iter()
                .flat_map(|cell| [0, 1].map(|i| (cell.x[i], ends(&cell.band)[i])))
                .collect();
            points.sort_by(|a, b| a.0.total_cmp(&b.0));
            roof(&points)
        };
        insert(
            bands,
            Band {
                bottom: outline(&|band| band.bottom.map(|y| -y)).map(|y| -y),
                top: outline(&|band| band.top),
            },
        );
    }
}

/// Calls `emit` with the bands of each slab that the shape reaches. Line i is at x = i × `pitch`.
pub(crate) fn discretise(shape: &Shape, pitch: i64, mut emit: impl FnMut(i64, &[Band])) {
    let mut edges: Vec<(Point, Point)> = shape
        .edges()
        .filter(|(a, b)| a.x != b.x)
        .map(|(a, b)| (a.min(b), a.max(b)))
        .collect();
    edges.sort_unstable_by_key(|edge| std::cmp::Reverse(edge.0.x));
    let height = |&(a, b): &(Point, Point), x: i64| {
        a.y as f64 + (b.y - a.y) as f64 * (x - a.x) as f64 / (b.x - a.x) as f64
    };
    let (mut active, mut cells, mut bands) = (Vec::new(), Vec::<Cell>::new(), Vec::new());
    let Some(mut x) = edges.last().map(|edge| edge.0.x) else {
        return;
    };
    let mut previous = 0;
    while !(edges.is_empty() && active.is_empty()) {
        let waiting = edges.len();
        while let Some(edge) = edges.pop_if(|edge| edge.0.x == x) {
            active.push(edge);
        }
        let slab = x.div_euclid(pitch);
        let stop = active
            .iter()
            .map(|edge| edge.1.x)
            .chain(edges.last().map(|edge| edge.0.x))
            .fold((slab + 1) * pitch, i64::min);
        if edges.len() < waiting {
            active.sort_by(|a, b| {
                (height(a, x) + height(a, stop)).total_cmp(&(height(b, x) + height(b, stop)))
            });
        }
        let first = cells.len();
        for pair in active.chunks_exact(2) {
            let band = Band {
                bottom: [x, stop].map(|x| height(&pair[0], x)),
                top: [x, stop].map(|x| height(&pair[1], x)),
            };
            let mut piece = cells.len();
            for i in previous..first {
                if cells[i].band.bottom[1] < band.top[0] && band.bottom[0] < cells[i].band.top[1] {
                    let joined = std::mem::replace(&mut piece, cells[i].piece);
                    if joined < cells.len() && joined != piece {
                        cells
                            .iter_mut()
                            .filter(|cell| cell.piece == joined)
                            .for_each(|cell| cell.piece = piece);
                    }
                }
            }
            cells.push(Cell {
                x: [x, stop].map(|x| (x - slab * pitch) as f64 / pitch as f64),
                band,
                piece,
            });
        }
        active.retain(|edge| edge.1.x > stop);
        (x, previous) = (stop, first);
        if x == (slab + 1) * pitch || edges.is_empty() && active.is_empty() {
            cover(&mut cells, &mut bands);
            emit(slab, &bands);
            cells.clear();
            bands.clear();
            previous = 0;
        }
    }
}
