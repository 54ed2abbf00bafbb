//! Finds, for each cell of a grid, the edges that can be nearest to a point in it.
//!
//! The grid is quartered again and again, and each square passes on only the edges that can be nearest within it.

use super::edge::Edge;
use crate::geometry::{Bounds, Vec2};
use std::ops::Range;

/// Edges that are looked at together.
const BATCH: usize = 3;
/// What is known of a cell holds for this share of it further on every side, since cells are found in rough arithmetic.
const LEEWAY: f64 = 0.01;
/// The grid's margin round the polygon is its longer side over this.
const MARGIN_DIVISOR: i64 = 2000;
/// Distances, in steps, that are closer than this may be in either order.
const TIE: f64 = 1e-3;
/// The depth of a cell that is wholly free.
const FREE: f32 = -1.0;

#[derive(Clone, Copy)]
pub(super) struct Grid {
    pub origin: Vec2,
    /// The size of a cell.
    pub cell: Vec2,
    side: usize,
}

impl Grid {
    pub fn over(bounds: Bounds, side: usize) -> Self {
        let longer_side = bounds.size().x.max(bounds.size().y);
        let bounds = bounds.inflated(1 + longer_side / MARGIN_DIVISOR);
        Self {
            origin: bounds.min.pos().to_vec2(),
            cell: bounds.size().pos().to_vec2() / side as f64,
            side,
        }
    }

    fn patch(&self, square: Square) -> Patch {
        let offset = Vec2::new(
            (square.column as f64 - LEEWAY) * self.cell.x,
            (square.row as f64 - LEEWAY) * self.cell.y,
        );
        let size = self.cell * (square.side as f64 + 2.0 * LEEWAY);
        Patch::new(self.origin + offset, size)
    }
}

/// A block of cells.
#[derive(Clone, Copy)]
struct Square {
    column: usize,
    row: usize,
    side: usize,
}

impl Square {
    fn quarters(self) -> [Self; 4] {
        let side = self.side / 2;
        [(0, 0), (side, 0), (0, side), (side, side)].map(|(right, up)| Self {
            column: self.column + right,
            row: self.row + up,
            side,
        })
    }
}

/// The part of the plane that a square covers.
struct Patch {
    corners: [Vec2; 4],
    centre: Vec2,
    /// From the centre to a corner.
    radius: f64,
}

impl Patch {
    fn new(corner: Vec2, size: Vec2) -> Self {
        Self {
            corners: [
                corner,
                corner + size,
                corner + Vec2::new(size.x, 0.0),
                corner + Vec2::new(0.0, size.y),
            ],
            centre: corner + size / 2.0,
            radius: size.hypot2().sqrt() / 2.0,
        }
    }

    /// Whether `edge`, which is `distance` from the centre, is everywhere further than another that is `to_beat` from the corners.
    ///
    /// Distance to an edge is convex, so it is enough that its tangent plane is higher at every corner.
    fn is_never_nearer(&self, edge: &Edge, distance: f64, to_beat: &[f64; 4]) -> bool {
        let slope = edge.approach(self.centre).way / -distance.max(1.0);
        let mut corners = self.corners.iter().zip(to_beat);
        corners.all(|(&corner, to_beat)| distance + slope.dot(corner - self.centre) > to_beat + TIE)
    }
}

/// Some of the edges that can be nearest in a cell. The last is repeated to fill it.
#[derive(Clone, Copy, Default)]
pub(super) struct Batch {
    pub edges: [u16; BATCH],
    /// Whether the cell is wholly blocked.
    pub is_solid: bool,
    /// The cell's next batch, or 0.
    pub next: u32,
}

pub(super) struct Cells {
    /// The first batch of each cell, row by row, then all further ones.
    pub batches: Vec<Batch>,
    /// For each cell, the depth at its centre; negative if it is wholly free.
    pub depths: Vec<f32>,
}

impl Cells {
    pub fn new(grid: Grid, edges: &[Edge]) -> Self {
        let mut builder = Builder::new(grid, edges);
        if !edges.is_empty() {
            let whole = Square {
                column: 0,
                row: 0,
                side: grid.side,
            };
            builder.fill(whole, 0..edges.len());
        }
        builder.cells
    }

    fn all_free(count: usize) -> Self {
        Self {
            batches: vec![Batch::default(); count],
            depths: vec![FREE; count],
        }
    }

    /// Chains the edges in batches, from the back, so that the first batch lands in the cell's own place.
    fn list(&mut self, cell: usize, edges: &[u16], is_solid: bool) {
        let mut next = 0;
        for (number, chunk) in edges.chunks(BATCH).enumerate().rev() {
            let batch = Batch {
                edges: std::array::from_fn(|index| chunk[index.min(chunk.len() - 1)]),
                is_solid,
                next,
            };
            if number == 0 {
                self.batches[cell] = batch;
            } else {
                next = self.batches.len() as u32;
                self.batches.push(batch);
            }
        }
    }
}

/// The edge that is nearest to a point.
#[derive(Clone, Copy)]
struct Nearest {
    edge: u16,
    squared_distance: f64,
}

struct Builder<'a> {
    grid: Grid,
    edges: &'a [Edge],
    cells: Cells,
    /// A stack of lists of edges. A square's candidates are a range of it.
    pool: Vec<u16>,
    /// To each candidate, from the last point that [`Self::nearest`] was asked about.
    squared_distances: Vec<f64>,
}

impl<'a> Builder<'a> {
    fn new(grid: Grid, edges: &'a [Edge]) -> Self {
        Self {
            grid,
            edges,
            cells: Cells::all_free(grid.side * grid.side),
            pool: (0..edges.len() as u16).collect(),
            squared_distances: Vec::new(),
        }
    }

    fn edge(&self, number: u16) -> &'a Edge {
        &self.edges[usize::from(number)]
    }

    /// Narrows the candidates down for a square, and then lists them in its one cell or passes them to its quarters.
    fn fill(&mut self, square: Square, candidates: Range<usize>) {
        let patch = self.grid.patch(square);
        let nearest = self.nearest(patch.centre, candidates.clone());
        let distance = nearest.squared_distance.sqrt();
        let edge = self.edge(nearest.edge);
        let centre_is_blocked = edge.blocks(edge.approach(patch.centre));
        let has_no_edge = distance > patch.radius;
        if has_no_edge && !centre_is_blocked {
            return;
        }

        let first_kept = self.pool.len();
        let is_solid = has_no_edge && square.side == 1;
        if is_solid {
            self.keep_nearest_to_corners(&patch, nearest.edge, candidates);
        } else {
            self.keep_rivals(&patch, edge, candidates);
        }

        let kept = first_kept..self.pool.len();
        if square.side == 1 {
            let cell = square.row * self.grid.side + square.column;
            self.cells.depths[cell] = if centre_is_blocked {
                distance as f32
            } else {
                0.0
            };
            self.cells.list(cell, &self.pool[kept], is_solid);
        } else {
            for quarter in square.quarters() {
                self.fill(quarter, kept.clone());
            }
        }
        self.pool.truncate(first_kept);
    }

    fn nearest(&mut self, at: Vec2, candidates: Range<usize>) -> Nearest {
        let candidates = &self.pool[candidates];
        let distance = |&edge: &u16| self.edges[usize::from(edge)].squared_distance(at);
        self.squared_distances.clear();
        self.squared_distances
            .extend(candidates.iter().map(distance));
        let mut nearest = Nearest {
            edge: 0,
            squared_distance: f64::INFINITY,
        };
        for (&edge, &squared_distance) in candidates.iter().zip(&self.squared_distances) {
            if squared_distance < nearest.squared_distance {
                nearest = Nearest {
                    edge,
                    squared_distance,
                };
            }
        }
        nearest
    }

    /// In a cell that is wholly blocked a slightly longer way out does no harm, so these few edges will do.
    fn keep_nearest_to_corners(&mut self, patch: &Patch, central: u16, candidates: Range<usize>) {
        let first_kept = self.pool.len();
        self.pool.push(central);
        for corner in patch.corners {
            let edge = self.nearest(corner, candidates.clone()).edge;
            if !self.pool[first_kept..].contains(&edge) {
                self.pool.push(edge);
            }
        }
    }

    /// Keeps each candidate that may somewhere be as near as `central`, which was just found nearest to the centre.
    fn keep_rivals(&mut self, patch: &Patch, central: &Edge, candidates: Range<usize>) {
        let to_beat = patch
            .corners
            .map(|corner| central.squared_distance(corner).sqrt());
        let reach = to_beat.into_iter().fold(0.0, f64::max) + patch.radius;
        for (index, &squared_distance) in candidates.zip(&self.squared_distances) {
            let rival = self.pool[index];
            if squared_distance <= reach * reach
                && !patch.is_never_nearer(self.edge(rival), squared_distance.sqrt(), &to_beat)
            {
                self.pool.push(rival);
            }
        }
    }
}
