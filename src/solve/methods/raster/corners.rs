//! Corners of a set of pixels, by the FAST test (Rosten and Drummond, 2006) on its contour.

use super::pixels::{Pixel, Pixels, X, Y};
use std::ops::RangeInclusive;

/// Sixteen pixels round a circle of radius 3.
const CIRCLE: [Pixel; 16] = [
    [0, 3],
    [1, 3],
    [2, 2],
    [3, 1],
    [3, 0],
    [3, -1],
    [2, -2],
    [1, -3],
    [0, -3],
    [-1, -3],
    [-2, -2],
    [-3, -1],
    [-3, 0],
    [-3, 1],
    [-2, 2],
    [-1, 3],
];
/// A straight edge at any slope leaves so many of the circle outside, in one arc.
const STRAIGHT: RangeInclusive<u32> = 5..=8;
/// A level or upright edge leaves so many outside.
const LEVEL: u32 = 7;
/// Of corners this close, only the sharpest is kept.
const APART: i32 = 3;

/// The corners, from the sharpest.
pub(crate) fn detect(pixels: &Pixels) -> Vec<Pixel> {
    let mut ranked: Vec<(u32, Pixel)> = contour(pixels)
        .filter_map(|at| Some((sharpness(pixels, at)?, at)))
        .collect();
    ranked.sort_unstable();
    let mut corners = Vec::new();
    for &(_, at) in ranked.iter().rev() {
        if corners.iter().all(|&kept| distance(kept, at) > APART) {
            corners.push(at);
        }
    }
    corners
}

/// Both ends of every span.
fn contour(pixels: &Pixels) -> impl Iterator<Item = Pixel> + '_ {
    let row_ends = pixels.along[X]
        .spans()
        .flat_map(|(y, span)| span.ends().map(|x| [x.into(), y]));
    let column_ends = pixels.along[Y]
        .spans()
        .flat_map(|(x, span)| span.ends().map(|y| [x, y.into()]));
    row_ends.chain(column_ends)
}

/// How far the circle round a contour pixel is from looking like a straight edge. `None` if it is no corner.
fn sharpness(pixels: &Pixels, at: Pixel) -> Option<u32> {
    let outside = circle_outside(pixels, at);
    let count = outside.count_ones();
    let arc_starts = outside & !outside.rotate_left(1);
    // Two arcs mean a sliver or a slit, and only its ends are corners.
    let is_corner = arc_starts.count_ones() <= 1 && !STRAIGHT.contains(&count);
    is_corner.then_some(count.abs_diff(LEVEL))
}

/// One bit for each pixel of the circle, set if it is outside.
fn circle_outside(pixels: &Pixels, [x, y]: Pixel) -> u16 {
    let mut bits = 0;
    for [right, up] in CIRCLE {
        bits = bits << 1 | u16::from(!pixels.contains([x + right, y + up]));
    }
    bits
}

fn distance(a: Pixel, b: Pixel) -> i32 {
    (a[X] - b[X]).abs().max((a[Y] - b[Y]).abs())
}
