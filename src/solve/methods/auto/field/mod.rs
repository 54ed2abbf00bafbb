//! How deep one part is in another, and the shortest way out: the distance to the edge of their no-fit polygon.

mod cells;
mod edge;

use crate::geometry::Vec2;
use crate::geometry::free_set::FreeSet;
use cells::{Batch, Cells, Grid};
use edge::Edge;
use std::hint::select_unpredictable;

/// A grid over a no-fit polygon. Each cell that is not free lists the edges that can be nearest.
pub(super) struct Field {
    origin: Vec2,
    cells_per_step: Vec2,
    edges: Box<[Edge]>,
    /// The first batch of each cell, then all further ones.
    batches: Box<[Batch]>,
    /// For each cell, the depth at its centre; negative if it is wholly free.
    depths: Box<[f32]>,
}

impl Field {
    /// `side` counts the cells along each side, and is a power of two.
    pub fn new(no_fit: &FreeSet, side: usize) -> Self {
        let edges = edge::edges_of(no_fit);
        let grid = Grid::over(no_fit.bounds(), side);
        let cells = Cells::new(grid, &edges);
        Self {
            origin: grid.origin,
            cells_per_step: Vec2::new(1.0 / grid.cell.x, 1.0 / grid.cell.y),
            edges: edges.into(),
            batches: cells.batches.into(),
            depths: cells.depths.into(),
        }
    }

    /// Stands in for a field that there was no time to build. Its first two cells are blocked, with a far way out.
    pub fn unknown() -> Self {
        Self {
            origin: Vec2::ZERO,
            cells_per_step: Vec2::ZERO,
            edges: [Edge::FAR_AWAY].into(),
            batches: [Batch::default(); 2].into(),
            depths: [].into(),
        }
    }

    /// The depths count twice, to cover the threads' prices for them.
    pub fn bytes(&self) -> usize {
        size_of::<Self>()
            + size_of_val(&*self.batches)
            + size_of_val(&*self.edges)
            + 2 * size_of_val(&*self.depths)
    }

    /// The column and row of an offset.
    pub fn in_cells(&self, at: Vec2) -> Vec2 {
        Vec2::new(
            (at.x - self.origin.x) * self.cells_per_step.x,
            (at.y - self.origin.y) * self.cells_per_step.y,
        )
    }

    /// Row by row; `None` for a cell that is wholly free.
    pub fn centre_depths(&self) -> impl Iterator<Item = Option<f32>> {
        self.depths
            .iter()
            .map(|&depth| (depth >= 0.0).then_some(depth))
    }

    /// The shortest way out from an offset in a cell that is not wholly free. Zero if the parts do not overlap.
    #[inline(always)]
    pub fn way_out(&self, cell: usize, at: Vec2) -> Vec2 {
        let (edge, is_solid) = self.nearest_edge(cell, at);
        let approach = edge.approach(at);
        let overlaps = is_solid | edge.blocks(approach);
        approach.way * f64::from(u8::from(overlaps))
    }

    /// Also whether the cell is wholly blocked.
    #[inline(always)]
    fn nearest_edge(&self, cell: usize, at: Vec2) -> (&Edge, bool) {
        let mut batch = &self.batches[cell];
        let mut least = u64::MAX;
        let mut nearest = 0;
        loop {
            for edge in batch.edges {
                // Squares order as their bits do, and whole numbers are compared without a branch.
                let distance = self.edges[usize::from(edge)].squared_distance(at).to_bits();
                (least, nearest) =
                    select_unpredictable(distance < least, (distance, edge), (least, nearest));
            }
            if batch.next == 0 {
                return (&self.edges[usize::from(nearest)], batch.is_solid);
            }
            batch = &self.batches[batch.next as usize];
        }
    }
}
