//! The paper's labelled intervals, for display.

use super::band::{Band, LEFT, NOISE, RIGHT};
use super::discretise::{discretise, height_at};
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

impl Interval {
    fn continues(&self, lower: &Self) -> bool {
        self.x == lower.x
            && self.bottom == lower.top
            && self.side == lower.side
            && self.extension == lower.extension
    }
}

/// A range of heights on a resolution line.
#[derive(Clone, Copy)]
struct Stretch {
    bottom: f64,
    top: f64,
}

impl Stretch {
    fn at_side_of(band: &Band, side: usize) -> Self {
        Self {
            bottom: band.bottom[side],
            top: band.top[side],
        }
    }

    fn between(heights: &[f64]) -> Self {
        Self {
            bottom: heights[0],
            top: heights[1],
        }
    }

    fn is_point(&self) -> bool {
        self.top - self.bottom <= NOISE
    }
}

fn covers(stretches: &[Stretch], y: f64) -> bool {
    stretches
        .iter()
        .any(|stretch| stretch.bottom - NOISE <= y && y <= stretch.top + NOISE)
}

/// Where bands meet one resolution line, from the slab on its left and from the slab on its right.
#[derive(Default)]
struct Line {
    left: Vec<Stretch>,
    right: Vec<Stretch>,
}

impl Line {
    fn side_at(&self, y: f64) -> Option<Side> {
        match (covers(&self.left, y), covers(&self.right, y)) {
            (true, true) => Some(Side::Middle),
            (true, false) => Some(Side::Left),
            (false, true) => Some(Side::Right),
            (false, false) => None,
        }
    }

    /// The line cut wherever a band or the part begins or ends, and then the tips, which have no height.
    fn stretches(&self, solid: &[Stretch]) -> Vec<Stretch> {
        let bands = self.right.iter().chain(&self.left);
        let mut cuts = Vec::new();
        for stretch in bands.clone().chain(solid) {
            cuts.extend([stretch.bottom, stretch.top]);
        }
        cuts.sort_by(f64::total_cmp);
        cuts.dedup_by(|upper, lower| *upper - *lower <= NOISE);
        let tips = bands.copied().filter(Stretch::is_point);
        cuts.windows(2).map(Stretch::between).chain(tips).collect()
    }

    fn label(&self, shape: &Shape, x: i64, intervals: &mut Vec<Interval>) {
        let solid = section(shape, x);
        for Stretch { bottom, top } in self.stretches(&solid) {
            let middle = bottom.midpoint(top);
            let Some(side) = self.side_at(middle) else {
                continue;
            };
            let interval = Interval {
                x,
                bottom,
                top,
                side,
                extension: !covers(&solid, middle),
            };
            match intervals.last_mut() {
                Some(last) if interval.continues(last) => last.top = top,
                _ => intervals.push(interval),
            }
        }
    }
}

/// Where the line at `x` is in the shape or on its edge: in it just to the left, or just to the right.
fn section(shape: &Shape, x: i64) -> Vec<Stretch> {
    let mut stretches = Vec::new();
    for first_beyond in [x, x + 1] {
        let mut crossings = Vec::new();
        for (a, b) in shape.edges() {
            if (a.x >= first_beyond) != (b.x >= first_beyond) {
                crossings.push(height_at(a, b, x));
            }
        }
        crossings.sort_by(f64::total_cmp);
        stretches.extend(crossings.chunks_exact(2).map(Stretch::between));
    }
    stretches
}

/// The lines that the shape reaches, by their numbers.
fn lines(shape: &Shape, resolution: i64) -> BTreeMap<i64, Line> {
    let mut lines = BTreeMap::<i64, Line>::new();
    discretise(shape, resolution, |slab, bands| {
        let sides = |side| {
            bands
                .iter()
                .map(move |band| Stretch::at_side_of(band, side))
        };
        lines.entry(slab).or_default().right.extend(sides(LEFT));
        lines.entry(slab + 1).or_default().left.extend(sides(RIGHT));
    });
    lines
}

pub(crate) fn intervals(shape: &Shape, resolution: i64) -> Vec<Interval> {
    let mut intervals = Vec::new();
    for (number, line) in lines(shape, resolution) {
        line.label(shape, number * resolution, &mut intervals);
    }
    intervals
}
