//! Tells whether an offset lies inside the Minkowski sum of two bodies, where their shapes overlap.

use super::body::Body;
use crate::geometry::exact::{Exact, Line, cross};
use crate::geometry::ring::Ring;
use crate::geometry::{Bounds, Point, convex};
use rustc_hash::FxHashMap;

/// One body's convex pieces, with their boxes.
struct Pieces<'a> {
    rings: &'a [Ring],
    boxes: Vec<Bounds>,
}

impl<'a> Pieces<'a> {
    fn of(body: &'a Body) -> Self {
        let bounds = |piece: &Ring| Bounds::of(piece.iter().copied());
        Self {
            rings: &body.pieces,
            boxes: body.pieces.iter().map(bounds).collect(),
        }
    }
}

/// A piece of each body.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
struct Pair {
    first: usize,
    second: usize,
}

/// Tests offsets against the sums of pairs of convex pieces, which it builds as they are needed.
pub(super) struct OverlapTest<'a> {
    first: Pieces<'a>,
    second: Pieces<'a>,
    second_bounds: Bounds,
    sums: FxHashMap<Pair, Vec<Line>>,
    /// Tried first, since one offset is usually near the last.
    last_overlap: Pair,
}

impl<'a> OverlapTest<'a> {
    pub fn new(first: &'a Body, second: &'a Body) -> Self {
        Self {
            first: Pieces::of(first),
            second: Pieces::of(second),
            second_bounds: second.shape.bounds(),
            sums: FxHashMap::default(),
            last_overlap: Pair::default(),
        }
    }

    /// Whether the shapes overlap at an offset an arbitrarily small `nudge` away from `at`.
    pub fn overlaps(&mut self, at: Exact, nudge: Point) -> bool {
        if self.pair_overlaps(self.last_overlap, &at, nudge) {
            return true;
        }
        let around = at.bounds();
        for first in 0..self.first.boxes.len() {
            // Where a point of the second body must be, to sum to `at` with a point of this piece.
            let piece = self.first.boxes[first];
            let needed = Bounds::new(around.min - piece.max, around.max - piece.min);
            if !needed.touches(self.second_bounds) {
                continue;
            }
            for second in 0..self.second.boxes.len() {
                let pair = Pair { first, second };
                if needed.touches(self.second.boxes[second]) && self.pair_overlaps(pair, &at, nudge)
                {
                    self.last_overlap = pair;
                    return true;
                }
            }
        }
        false
    }

    fn pair_overlaps(&mut self, pair: Pair, at: &Exact, nudge: Point) -> bool {
        let sides = self.sums.entry(pair).or_insert_with(|| {
            convex::sum_sides(
                &self.first.rings[pair.first],
                &self.second.rings[pair.second],
            )
        });
        sides.iter().all(|side| is_left_of(side, at, nudge))
    }
}

/// For a point on the line, the nudge decides.
fn is_left_of(line: &Line, at: &Exact, nudge: Point) -> bool {
    match line.side(at) {
        0 => cross(line.direction, nudge) > 0,
        side => side > 0,
    }
}
