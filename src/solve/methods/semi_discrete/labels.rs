//! The paper's labelled intervals, for display.

use super::discretise::{Band, NOISE, discretise};
use crate::geometry::Shape;
use std::collections::BTreeMap;

/// On which sides of its line an interval has material.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Side {
    Middle,
    Left,
    Right,
}

/// In grid steps.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Interval {
    pub x: i64,
    pub bottom: f64,
    pub top: f64,
    pub side: Side,
    /// Whether it lies outside the part itself, to stand for a vertex between two lines.
    pub extension: bool,
}

/// Where the line at `x` is in the shape or on its edge.
fn section(shape: &Shape, x: i64) -> Vec<(f64, f64)> {
    let mut ranges = Vec::new();
    for just_right in [false, true] {
        let beyond = |end: i64| if just_right { end > x } else { end >= x };
        let crossing = shape.edges().filter(|(a, b)| beyond(a.x) != beyond(b.x));
        let mut heights: Vec<f64> = crossing
            .map(|(a, b)| a.y as f64 + (b.y - a.y) as f64 * (x - a.x) as f64 / (b.x - a.x) as f64)
            .collect();
        heights.sort_by(f64::total_cmp);
        ranges.extend(heights.chunks_exact(2).map(|pair| (pair[0], pair[1])));
    }
    ranges
}

pub(crate) fn intervals(shape: &Shape, pitch: i64) -> Vec<Interval> {
    let mut lines = BTreeMap::<i64, [Vec<(f64, f64)>; 2]>::new();
    discretise(shape, pitch, |slab, bands: &[Band]| {
        for end in 0..2 {
            lines.entry(slab + end as i64).or_default()[end]
                .extend(bands.iter().map(|band| (band.bottom[end], band.top[end])));
        }
    });
    let covers = |ranges: &[(f64, f64)], y: f64| {
        ranges
            .iter()
            .any(|range| range.0 - NOISE <= y && y <= range.1 + NOISE)
    };
    let mut intervals: Vec<Interval> = Vec::new();
    for (line, [right, left]) in lines {
        let (x, solid) = (line * pitch, section(shape, line * pitch));
        let mut stops: Vec<f64> = right
            .iter()
            .chain(&left)
            .chain(&solid)
            .flat_map(|range| [range.0, range.1])
            .collect();
        stops.sort_by(f64::total_cmp);
        stops.dedup_by(|a, b| *a - *b <= NOISE);
        let stretches: Vec<(f64, f64)> = stops.windows(2).map(|pair| (pair[0], pair[1])).collect();
        let tips = right
            .iter()
            .chain(&left)
            .copied()
            .filter(|range| range.1 - range.0 <= NOISE);
        for (bottom, top) in stretches.into_iter().chain(tips) {
            let y = bottom.midpoint(top);
            let side = match (covers(&left, y), covers(&right, y)) {
                (true, true) => Side::Middle,
                (true, false) => Side::Left,
                (false, true) => Side::Right,
                (false, false) => continue,
            };
            let extension = !covers(&solid, y);
            match intervals.last_mut() {
                Some(last)
                    if (last.x, last.top, last.side, last.extension)
                        == (x, bottom, side, extension) =>
                {
                    last.top = top
                }
                _ => intervals.push(Interval {
                    x,
                    bottom,
                    top,
                    side,
                    extension,
                }),
            }
        }
    }
    intervals
}
