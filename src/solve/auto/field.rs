//! How deep one part is in another, and the shortest way out: the distance to the edge of their no-fit polygon.

use crate::geometry::exact::{Exact, by_angle, cross};
use crate::geometry::free_set::{Blocked, FreeSet};
use crate::geometry::{Point, Vec2};

/// Blocked on its left.
#[derive(Clone, Copy)]
struct Edge {
    from: Vec2,
    along: Vec2,
    length: f64,
    /// Whether a point is blocked if it is nearest to the start, to the end, or to the right side.
    blocked: [bool; 3],
}

impl Edge {
    /// From `at` to the nearest point, and how far along the edge `at` lies.
    #[inline(always)]
    fn way_to(&self, at: Vec2) -> (Vec2, f64) {
        let reach = (at - self.from).dot(self.along);
        let clamped = if reach < 0.0 { 0.0 } else { reach };
        (self.from + self.along * if clamped > self.length { self.length } else { clamped } - at, reach)
    }

    #[inline(always)]
    fn blocks(&self, way: Vec2, reach: f64) -> bool {
        let side = self.blocked[2] | (self.along.cross(way) < 0.0);
        if reach <= 0.0 {
            self.blocked[0]
        } else if reach >= self.length {
            self.blocked[1]
        } else {
            side
        }
    }
}

/// A grid over a no-fit polygon. Each cell lists the edges that can be nearest, and a cell that is free lists none.
pub(super) struct Field {
    origin: Vec2,
    cells_per_step: Vec2,
    side: usize,
    /// Where each cell's list starts in `lists`.
    starts: Box<[u32]>,
    lists: Box<[u16]>,
    edges: Box<[Edge]>,
    /// For each cell, whether it is wholly blocked.
    solid: Box<[bool]>,
    /// For each cell, the depth at its centre.
    depths: Box<[f32]>,
}

/// A point is nearest to a vertex only within a gap of more than half a turn between its edges.
fn wide_gap_is_blocked(exits: &mut [(Exact, Point, bool)]) -> bool {
    exits.sort_by(|a, b| by_angle(a.1, b.1));
    let next = |i: usize| exits[(i + 1) % exits.len()].1;
    (0..exits.len()).find(|&i| cross(exits[i].1, next(i)) < 0).is_none_or(|i| exits[i].2)
}

fn edges(set: &FreeSet) -> Vec<Edge> {
    // Each way out of each vertex, and whether its left is blocked.
    let mut exits = Vec::with_capacity(2 * set.spans().len());
    for span in set.spans() {
        exits.extend([
            (span.low, span.line.direction, span.blocked != Blocked::Right),
            (span.high, -span.line.direction, span.blocked != Blocked::Left),
        ]);
    }
    exits.sort_unstable_by_key(|exit| exit.0);
    let vertices: Vec<(Exact, bool)> =
        exits.chunk_by_mut(|a, b| a.0 == b.0).map(|exits| (exits[0].0, wide_gap_is_blocked(exits))).collect();
    let blocked_round =
        |vertex: &Exact| vertices.binary_search_by_key(vertex, |known| known.0).map_or(true, |i| vertices[i].1);
    let edges = set.spans().iter().take(usize::from(u16::MAX)).map(|span| {
        let along = span.line.direction.pos().to_vec2().normalize();
        let (from, to, along) =
            if span.blocked == Blocked::Right { (span.high, span.low, -along) } else { (span.low, span.high, along) };
        let blocked = [blocked_round(&from), blocked_round(&to), span.blocked == Blocked::Both];
        Edge { from: from.pos().to_vec2(), along, length: (to.pos() - from.pos()).dot(along).max(0.0), blocked }
    });
    edges.collect()
}

struct Builder<'a> {
    edges: &'a [Edge],
    origin: Vec2,
    cell: Vec2,
    side: usize,
    /// For each cell, its stretch of `pool`.
    cells: Vec<(u32, u32)>,
    solid: Vec<bool>,
    depths: Vec<f32>,
    pool: Vec<u16>,
    distances: Vec<f64>,
}

impl Builder<'_> {
    /// The edge nearest to `at` among a stretch of the pool. Leaves every squared distance in `distances`.
    fn nearest(&mut self, at: Vec2, (from, to): (usize, usize)) -> (u16, f64) {
        self.distances.clear();
        self.distances
            .extend(self.pool[from..to].iter().map(|&edge| self.edges[usize::from(edge)].way_to(at).0.hypot2()));
        self.pool[from..to].iter().zip(&self.distances).fold((0, f64::INFINITY), |best, (edge, distance)| {
            if *distance < best.1 { (*edge, *distance) } else { best }
        })
    }

    /// Narrows the candidates down for a square of cells, then for each quarter of it.
    fn fill(&mut self, (x, y): (usize, usize), count: usize, candidates: (usize, usize)) {
        let (corner, size) =
            (self.origin + Vec2::new(x as f64 * self.cell.x, y as f64 * self.cell.y), self.cell * count as f64);
        let (centre, radius) = (corner + size / 2.0, size.hypot2().sqrt() / 2.0);
        let (nearest, distance) = self.nearest(centre, candidates);
        let (edge, distance, first) = (self.edges[usize::from(nearest)], distance.sqrt(), self.pool.len());
        let (way, reach) = edge.way_to(centre);
        if distance > radius && !edge.blocks(way, reach) {
            return;
        }
        let corners = [corner, corner + size, corner + Vec2::new(size.x, 0.0), corner + Vec2::new(0.0, size.y)];
        if count == 1 && distance > radius {
            // Wholly blocked, so a slightly longer way out does no harm: the edges nearest to its corners will do.
            self.pool.push(nearest);
            for corner in corners {
                let (nearest, _) = self.nearest(corner, candidates);
                if !self.pool[first..].contains(&nearest) {
                    self.pool.push(nearest);
                }
            }
            self.solid[y * self.side + x] = true;
        } else {
            let farthest =
                corners.map(|corner| edge.way_to(corner).0.hypot2()).into_iter().fold(0.0, f64::max).sqrt() + radius;
            for index in (0..self.distances.len()).filter(|&index| self.distances[index] <= farthest * farthest) {
                self.pool.push(self.pool[candidates.0 + index]);
            }
        }
        let (kept, half) = ((first, self.pool.len()), count / 2);
        if count == 1 {
            self.depths[y * self.side + x] = if edge.blocks(way, reach) { distance as f32 } else { 0.0 };
            return self.cells[y * self.side + x] = (kept.0 as u32, kept.1 as u32);
        }
        [(x, y), (x + half, y), (x, y + half), (x + half, y + half)]
            .into_iter()
            .for_each(|at| self.fill(at, half, kept));
    }
}

impl Field {
    /// `side` is a power of two.
    pub fn new(set: &FreeSet, side: usize) -> Self {
        let (edges, bounds) = (edges(set), set.bounds().inflated(1));
        let (origin, cell) = (bounds.min.pos().to_vec2(), bounds.size().pos().to_vec2() / side as f64);
        let pool = (0..edges.len() as u16).collect();
        let mut builder = Builder {
            edges: &edges,
            origin,
            cell,
            side,
            cells: vec![(0, 0); side * side],
            solid: vec![false; side * side],
            depths: vec![0.0; side * side],
            pool,
            distances: Vec::new(),
        };
        if !edges.is_empty() {
            builder.fill((0, 0), side, (0, edges.len()));
        }
        let (mut starts, mut lists) = (vec![0], Vec::new());
        for &(from, to) in &builder.cells {
            lists.extend(&builder.pool[from as usize..to as usize]);
            starts.push(lists.len() as u32);
        }
        let (cells_per_step, solid, depths) =
            (Vec2::new(1.0 / cell.x, 1.0 / cell.y), builder.solid.into(), builder.depths.into());
        Self {
            origin,
            cells_per_step,
            side,
            starts: starts.into(),
            lists: lists.into(),
            edges: edges.into(),
            solid,
            depths,
        }
    }

    pub fn bytes(&self) -> usize {
        size_of::<Self>()
            + size_of_val(&*self.starts)
            + size_of_val(&*self.lists)
            + size_of_val(&*self.edges)
            + 5 * self.solid.len()
    }

    /// The depth at the centre of the nearest cell: good enough to rank random places, and free of branches.
    #[inline(always)]
    pub fn rough_depth(&self, at: Vec2) -> f32 {
        let (x, y) = (
            (at.x - self.origin.x) * self.cells_per_step.x + 1.0,
            (at.y - self.origin.y) * self.cells_per_step.y + 1.0,
        );
        let (x, y, side) = ((x as i32 as u32).wrapping_sub(1), (y as i32 as u32).wrapping_sub(1), self.side as u32);
        let inside = (x | y) < side;
        self.depths[((y & (side - 1)) * side + (x & (side - 1))) as usize] * f32::from(u8::from(inside))
    }

    /// The shortest way out from an offset at which the parts overlap.
    #[inline(always)]
    pub fn way_out(&self, at: Vec2) -> Option<Vec2> {
        let (x, y, side) = (
            (at.x - self.origin.x) * self.cells_per_step.x,
            (at.y - self.origin.y) * self.cells_per_step.y,
            self.side as f64,
        );
        if !((x >= 0.0) & (y >= 0.0) & (x < side) & (y < side)) {
            return None;
        }
        let cell = y as i32 as usize * self.side + x as i32 as usize;
        let list = &self.lists[self.starts[cell] as usize..self.starts[cell + 1] as usize];
        let (mut least, mut nearest) = (f64::INFINITY, *list.first()?);
        for &edge in list {
            let distance = self.edges[usize::from(edge)].way_to(at).0.hypot2();
            nearest = std::hint::select_unpredictable(distance < least, edge, nearest);
            least = if distance < least { distance } else { least };
        }
        let edge = &self.edges[usize::from(nearest)];
        let (way, reach) = edge.way_to(at);
        (self.solid[cell] | edge.blocks(way, reach)).then_some(way)
    }
}
