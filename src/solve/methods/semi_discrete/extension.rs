//! The paper's extension: a band grows until it also covers the vertices that lie between its two lines.

use super::band::{Band, LEFT, NOISE, RIGHT, insert};
use crate::geometry::Pos;

/// A trapezoid of the shape between two stops of the sweep line, where no vertex lies.
pub(super) struct Cell {
    /// Its left and right sides, from 0 to 1 across the slab.
    pub x: [f64; 2],
    pub band: Band,
    /// The same for all cells that are connected within the slab.
    pub piece: usize,
}

impl Cell {
    fn spans_slab(&self) -> bool {
        self.x == [0.0, 1.0]
    }
}

/// Adds to `bands` one band round each connected piece of the shape within a slab.
pub(super) fn cover(cells: &mut [Cell], bands: &mut Vec<Band>) {
    if cells.iter().all(Cell::spans_slab) {
        for cell in cells {
            insert(bands, cell.band);
        }
        return;
    }
    cells.sort_by_key(|cell| cell.piece);
    for piece in cells.chunk_by(|a, b| a.piece == b.piece) {
        insert(bands, band_round(piece));
    }
}

fn band_round(piece: &[Cell]) -> Band {
    let tops = corners(piece, |band| band.top);
    // A floor is a roof turned upside down.
    let bottoms = corners(piece, |band| upside_down(band.bottom));
    Band {
        bottom: upside_down(roof(&bottoms)),
        top: roof(&tops),
    }
}

fn upside_down(heights: [f64; 2]) -> [f64; 2] {
    heights.map(|y| -y)
}

/// The ends of one edge of each cell, from left to right.
fn corners(piece: &[Cell], edge: impl Fn(&Band) -> [f64; 2]) -> Vec<Pos> {
    let mut corners = Vec::with_capacity(2 * piece.len());
    for cell in piece {
        let heights = edge(&cell.band);
        corners.push(Pos::new(cell.x[LEFT], heights[LEFT]));
        corners.push(Pos::new(cell.x[RIGHT], heights[RIGHT]));
    }
    corners.sort_by(|a, b| a.x.total_cmp(&b.x));
    corners
}

/// How far points stand out above a straight line across the slab.
struct Overshoot {
    /// The height of the highest point that does.
    peak: f64,
    /// The line clears them all if both its ends rise by this much,
    both_ends: f64,
    /// or its left end alone by this much,
    left_end: f64,
    /// or its right end alone by this much.
    right_end: f64,
}

impl Overshoot {
    /// `left` and `right` are the heights of the line's ends.
    fn of(points: &[Pos], left: f64, right: f64) -> Self {
        let mut most = Self {
            peak: f64::MIN,
            both_ends: 0.0,
            left_end: 0.0,
            right_end: 0.0,
        };
        for point in points {
            let excess = point.y - (left + (right - left) * point.x);
            if excess > NOISE {
                most.peak = most.peak.max(point.y);
                most.both_ends = most.both_ends.max(excess);
                most.left_end = most.left_end.max(excess / (1.0 - point.x));
                most.right_end = most.right_end.max(excess / point.x);
            }
        }
        most
    }
}

fn highest_at(points: &[Pos], x: f64) -> f64 {
    let there = points.iter().filter(|point| point.x == x);
    there.map(|point| point.y).fold(f64::MIN, f64::max)
}

/// The lowest ends for a line that passes over all the points, given from left to right.
///
/// Carrying the peak across to both lines is the paper's extension. A line that only just clears it is often less.
fn roof(points: &[Pos]) -> [f64; 2] {
    let left = highest_at(points, points[0].x);
    let right = highest_at(points, points[points.len() - 1].x);
    let overshoot = Overshoot::of(points, left, right);
    let carried = [left.max(overshoot.peak), right.max(overshoot.peak)];
    let just_clearing = [
        [left + overshoot.both_ends, right + overshoot.both_ends],
        [left + overshoot.left_end, right],
        [left, right + overshoot.right_end],
    ];

    let ceiling = carried[LEFT].max(carried[RIGHT]);
    let mut best = carried;
    for ends in just_clearing {
        let is_no_higher = ends[LEFT].max(ends[RIGHT]) <= ceiling;
        let covers_less = ends[LEFT] + ends[RIGHT] < best[LEFT] + best[RIGHT];
        if is_no_higher && covers_less {
            best = ends;
        }
    }
    best
}
