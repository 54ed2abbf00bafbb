//! Corners of a set of pixels, by the FAST test (Rosten and Drummond, 2006) on its contour.

use super::scanlines::Pixels;

/// Sixteen pixels round a circle of radius 3.
const CIRCLE: [[i32; 2]; 16] = [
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
/// A straight edge at any slope leaves from 5 to 8 of the circle outside, in one arc.
const STRAIGHT: std::ops::RangeInclusive<u32> = 5..=8;
/// Of corners this close, only the sharpest is kept.
const APART: i32 = 3;

/// How far the circle round a contour pixel is from looking like a straight edge; 0 for no corner.
fn sharpness(pixels: &Pixels, [x, y]: [i32; 2]) -> u32 {
    let outside = CIRCLE.iter().fold(0_u16, |bits, [dx, dy]| {
        bits << 1 | u16::from(!pixels.contains([x + dx, y + dy]))
    });
    let (count, arcs) = (
        outside.count_ones(),
        (outside & !outside.rotate_left(1)).count_ones(),
    );
    // Two arcs mean a sliver or a slit, and only its ends are corners.
    if arcs > 1 || STRAIGHT.contains(&count) {
        0
    } else {
        count.abs_diff(7)
    }
}

pub(crate) fn detect(pixels: &Pixels) -> Vec<[i32; 2]> {
    let row_ends = pixels.0[0]
        .all()
        .flat_map(|(y, run)| run.map(|x| [x.into(), y]));
    let column_ends = pixels.0[1]
        .all()
        .flat_map(|(x, run)| run.map(|y| [x, y.into()]));
    let mut found: Vec<(u32, [i32; 2])> = row_ends
        .chain(column_ends)
        .map(|at| (sharpness(pixels, at), at))
        .filter(|corner| corner.0 > 0)
        .collect();
    found.sort_unstable_by(|a, b| b.cmp(a));
    let mut corners: Vec<[i32; 2]> = Vec::new();
    for (_, [x, y]) in found {
        if corners
            .iter()
            .all(|kept| (kept[0] - x).abs().max((kept[1] - y).abs()) > APART)
        {
            corners.push([x, y]);
        }
    }
    corners
}
