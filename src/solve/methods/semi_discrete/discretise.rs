//! The sweep line, which cuts a shape into bands.
//!
//! It moves from left to right, and stops at every vertex and at every resolution line. Between two stops the shape
//! is a stack of trapezoids, the cells. At each resolution line, the cells of the slab just crossed become its bands.

use super::band::Band;
use super::band::{LEFT, RIGHT};
use super::extension::{Cell, cover};
use crate::geometry::{Point, Shape};
use std::cmp::Reverse;
use std::ops::Range;

/// Calls `emit` with the number and the bands of each slab that the shape reaches.
/// Slab i begins at x = i × `resolution`.
pub(crate) fn discretise(shape: &Shape, resolution: i64, mut emit: impl FnMut(i64, &[Band])) {
    let mut sweep = Sweep::new(shape, resolution);
    let mut bands = Vec::new();
    while !sweep.is_done() {
        let slab = sweep.slab();
        cover(sweep.cross_slab(), &mut bands);
        emit(slab, &bands);
        bands.clear();
    }
}

/// The height at `x` of the line through two points, which must not be vertical.
pub(super) fn height_at(a: Point, b: Point, x: i64) -> f64 {
    a.y as f64 + (b.y - a.y) as f64 * (x - a.x) as f64 / (b.x - a.x) as f64
}

#[derive(Clone, Copy)]
struct Edge {
    left: Point,
    right: Point,
}

impl Edge {
    fn heights_at(&self, xs: [i64; 2]) -> [f64; 2] {
        xs.map(|x| height_at(self.left, self.right, x))
    }

    /// Twice its height midway between two stops, where no other edge meets it.
    fn level_between(&self, stops: [i64; 2]) -> f64 {
        let heights = self.heights_at(stops);
        heights[LEFT] + heights[RIGHT]
    }
}

/// The edges that are not vertical, the one that begins furthest left last.
fn edges_to_sweep(shape: &Shape) -> Vec<Edge> {
    let mut edges = Vec::new();
    for (a, b) in shape.edges() {
        if a.x != b.x {
            edges.push(Edge {
                left: a.min(b),
                right: a.max(b),
            });
        }
    }
    edges.sort_unstable_by_key(|edge| Reverse(edge.left.x));
    edges
}

struct Sweep {
    resolution: i64,
    /// Where the sweep line is.
    x: i64,
    /// The edges that it has yet to reach, the next one last.
    ahead: Vec<Edge>,
    /// The edges that it crosses, from the bottom up. The shape lies between the first two, the next two, and so on.
    active: Vec<Edge>,
    /// Those of the current slab.
    cells: Cells,
}

impl Sweep {
    fn new(shape: &Shape, resolution: i64) -> Self {
        let ahead = edges_to_sweep(shape);
        Self {
            resolution,
            x: ahead.last().map_or(0, |edge| edge.left.x),
            ahead,
            active: Vec::new(),
            cells: Cells::default(),
        }
    }

    fn is_done(&self) -> bool {
        self.ahead.is_empty() && self.active.is_empty()
    }

    fn slab(&self) -> i64 {
        self.x.div_euclid(self.resolution)
    }

    /// Moves on to the next resolution line, or to the shape's end. Returns the cells on the way.
    fn cross_slab(&mut self) -> &mut [Cell] {
        let start = self.slab() * self.resolution;
        let slab = start..start + self.resolution;
        self.cells.clear();
        while self.x < slab.end && !self.is_done() {
            self.advance(&slab);
        }
        &mut self.cells.all
    }

    /// Moves on to the next stop.
    fn advance(&mut self, slab: &Range<i64>) {
        let crossed_before = self.active.len();
        while let Some(edge) = self.ahead.pop_if(|edge| edge.left.x == self.x) {
            self.active.push(edge);
        }
        let stop = self.next_stop(slab.end);
        let stops = [self.x, stop];
        if self.active.len() > crossed_before {
            self.active
                .sort_by(|a, b| a.level_between(stops).total_cmp(&b.level_between(stops)));
        }
        self.add_cells(stops, slab.start);
        self.active.retain(|edge| edge.right.x > stop);
        self.x = stop;
    }

    /// Where an edge next ends or begins, if that is before `next_line`.
    fn next_stop(&self, next_line: i64) -> i64 {
        let ends = self.active.iter().map(|edge| edge.right.x);
        let next_beginning = self.ahead.last().map(|edge| edge.left.x);
        ends.chain(next_beginning).fold(next_line, i64::min)
    }

    fn add_cells(&mut self, stops: [i64; 2], slab_start: i64) {
        let across_slab = stops.map(|x| (x - slab_start) as f64 / self.resolution as f64);
        self.cells.begin_stack();
        for pair in self.active.chunks_exact(2) {
            let band = Band {
                bottom: pair[0].heights_at(stops),
                top: pair[1].heights_at(stops),
            };
            self.cells.push(across_slab, band);
        }
    }
}

/// The cells of one slab, stack after stack, sorted into connected pieces as they come.
#[derive(Default)]
struct Cells {
    all: Vec<Cell>,
    /// The stack just left of the one being added: the only cells that a new one can touch.
    previous_stack: Range<usize>,
}

impl Cells {
    fn clear(&mut self) {
        self.all.clear();
        self.previous_stack = 0..0;
    }

    fn begin_stack(&mut self) {
        self.previous_stack = self.previous_stack.end..self.all.len();
    }

    fn push(&mut self, x: [f64; 2], band: Band) {
        let new_piece = self.all.len();
        let piece = self.join_pieces_touching(&band).unwrap_or(new_piece);
        self.all.push(Cell { x, band, piece });
    }

    /// Makes one piece of all those that `band` touches with its left side.
    fn join_pieces_touching(&mut self, band: &Band) -> Option<usize> {
        let mut joined = None;
        for index in self.previous_stack.clone() {
            let neighbour = &self.all[index];
            let touches = neighbour.band.bottom[RIGHT] < band.top[LEFT]
                && band.bottom[LEFT] < neighbour.band.top[RIGHT];
            if !touches {
                continue;
            }
            let piece = neighbour.piece;
            if let Some(earlier) = joined
                && earlier != piece
            {
                self.rename_piece(earlier, piece);
            }
            joined = Some(piece);
        }
        joined
    }

    fn rename_piece(&mut self, old: usize, new: usize) {
        for cell in &mut self.all {
            if cell.piece == old {
                cell.piece = new;
            }
        }
    }
}
