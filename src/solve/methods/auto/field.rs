//! How deep one part is in another, and the shortest way out: the distance to the edge of their no-fit polygon.

use crate::geometry::exact::{Exact, by_angle, cross};
use crate::geometry::free_set::{Blocked, FreeSet};
use crate::geometry::{Point, Vec2};
use std::hint::select_unpredictable;

/// Edges that are looked at together.
const BATCH: usize = 3;
/// What is known of a cell holds for this share of it further on every side, since cells are found in rough arithmetic.
const LEEWAY: f64 = 0.01;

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
        (
            self.from
                + self.along
                    * if clamped > self.length {
                        self.length
                    } else {
                        clamped
                    }
                - at,
            reach,
        )
    }

    #[inline(always)]
    fn blocks(&self, way: Vec2, reach: f64) -> bool {
        let side = self.blocked[2] | (self.along.cross(way) < 0.0);
        select_unpredictable(
            reach <= 0.0,
            self.blocked[0],
            select_unpredictable(reach >= self.length, self.blocked[1], side),
        )
    }
}

/// Some of the edges that can be nearest in a cell. The last is repeated to fill it.
#[derive(Clone, Copy, Default)]
struct Batch {
    edges: [u16; BATCH],
    /// Whether the cell is wholly blocked.
    solid: bool,
    /// The cell's next batch, or 0.
    next: u32,
}

/// A grid over a no-fit polygon. Each cell that is not free lists the edges that can be nearest.
pub(crate) struct Field {
    origin: Vec2,
    cells_per_step: Vec2,
    /// The first batch of each cell, then all further ones.
    batches: Box<[Batch]>,
    edges: Box<[Edge]>,
    /// For each cell, the depth at its centre; negative if it is wholly free.
    depths: Box<[f32]>,
}

/// A point is nearest to a vertex only within a gap of more than half a turn between its edges.
fn wide_gap_is_blocked(exits: &mut [(Exact, Point, bool)]) -> bool {
    exits.sort_by(|a, b| by_angle(a.1, b.1));
    let next = |i: usize| exits[(i + 1) % exits.len()].1;
    (0..exits.len())
        .find(|&i| cross(exits[i].1, next(i)) < 0)
        .is_none_or(|i| exits[i].2)
}

fn edges(set: &FreeSet) -> Vec<Edge> {
    // Each way out of each vertex, and whether its left is blocked.
    let mut exits = Vec::with_capacity(2 * set.spans().len());
    for span in set.spans() {
        exits.extend([
            (
                span.low,
                span.line.direction,
                span.blocked != Blocked::Right,
            ),
            (
                span.high,
                -span.line.direction,
                span.blocked != Blocked::Left,
            ),
        ]);
    }
    exits.sort_unstable_by_key(|exit| exit.0);
    let vertices: Vec<(Exact, bool)> = exits
        .chunk_by_mut(|a, b| a.0 == b.0)
        .map(|exits| (exits[0].0, wide_gap_is_blocked(exits)))
        .collect();
    let blocked_round = |vertex: &Exact| {
        vertices
            .binary_search_by_key(vertex, |known| known.0)
            .map_or(true, |i| vertices[i].1)
    };
    let edges = set.spans().iter().take(usize::from(u16::MAX)).map(|span| {
        let along = span.line.direction.pos().to_vec2().normalize();
        let (from, to, along) = if span.blocked == Blocked::Right {
            (span.high, span.low, -along)
        } else {
            (span.low, span.high, along)
        };
        let blocked = [
            blocked_round(&from),
            blocked_round(&to),
            span.blocked == Blocked::Both,
        ];
        Edge {
            from: from.pos().to_vec2(),
            along,
            length: (to.pos() - from.pos()).dot(along).max(0.0),
            blocked,
        }
    });
    edges.collect()
}

struct Builder<'a> {
    edges: &'a [Edge],
    origin: Vec2,
    cell: Vec2,
    side: usize,
    batches: Vec<Batch>,
    depths: Vec<f32>,
    pool: Vec<u16>,
    distances: Vec<f64>,
}

impl Builder<'_> {
    /// The edge nearest to `at` among a stretch of the pool. Leaves every squared distance in `distances`.
    fn nearest(&mut self, at: Vec2, (from, to): (usize, usize)) -> (u16, f64) {
        self.distances.clear();
        self.distances.extend(
            self.pool[from..to]
                .iter()
                .map(|&edge| self.edges[usize::from(edge)].way_to(at).0.hypot2()),
        );
        self.pool[from..to].iter().zip(&self.distances).fold(
            (0, f64::INFINITY),
            |best, (edge, distance)| {
                if *distance < best.1 {
                    (*edge, *distance)
                } else {
                    best
                }
            },
        )
    }

    /// Moves the pool's edges from `first` on into the cell's batches.
    fn list(&mut self, cell: usize, first: usize, solid: bool) {
        let mut batch = None;
        for edges in self.pool[first..].chunks(BATCH).rev() {
            let next = batch.map_or(0, |batch| {
                self.batches.push(batch);
                self.batches.len() as u32 - 1
            });
            batch = Some(Batch {
                edges: std::array::from_fn(|i| edges[i.min(edges.len() - 1)]),
                solid,
                next,
            });
        }
        self.batches[cell] = batch.unwrap_or_default();
        self.pool.truncate(first);
    }

    /// Narrows the candidates down for a square of cells, then for each quarter of it.
    fn fill(&mut self, (x, y): (usize, usize), count: usize, candidates: (usize, usize)) {
        let corner = self.origin
            + Vec2::new(
                (x as f64 - LEEWAY) * self.cell.x,
                (y as f64 - LEEWAY) * self.cell.y,
            );
        let size = self.cell * (count as f64 + 2.0 * LEEWAY);
        let (centre, radius) = (corner + size / 2.0, size.hypot2().sqrt() / 2.0);
        let (nearest, distance) = self.nearest(centre, candidates);
        let (edge, distance, first) = (
            self.edges[usize::from(nearest)],
            distance.sqrt(),
            self.pool.len(),
        );
        let (way, reach) = edge.way_to(centre);
        if distance > radius && !edge.blocks(way, reach) {
            return;
        }
        let corners = [
            corner,
            corner + size,
            corner + Vec2::new(size.x, 0.0),
            corner + Vec2::new(0.0, size.y),
        ];
        let solid = count == 1 && distance > radius;
        if solid {
            // Wholly blocked, so a slightly longer way out does no harm: the edges nearest to its corners will do.
            self.pool.push(nearest);
            for corner in corners {
                let (nearest, _) = self.nearest(corner, candidates);
                if !self.pool[first..].contains(&nearest) {
                    self.pool.push(nearest);
                }
            }
        } else {
            let reaches = corners.map(|corner| edge.way_to(corner).0.hypot2().sqrt());
            let farthest = reaches.into_iter().fold(0.0, f64::max) + radius;
            for index in (0..self.distances.len())
                .filter(|&index| self.distances[index] <= farthest * farthest)
            {
                // Distance to an edge is convex: a rival whose tangent plane is higher at every corner is never nearer.
                let (rival, distance) = (
                    self.pool[candidates.0 + index],
                    self.distances[index].sqrt(),
                );
                let slope = self.edges[usize::from(rival)].way_to(centre).0 / -distance.max(1.0);
                let higher =
                    |i: usize| distance + slope.dot(corners[i] - centre) > reaches[i] + 1e-3;
                if !(0..4).all(higher) {
                    self.pool.push(rival);
                }
            }
        }
        let (kept, half) = ((first, self.pool.len()), count / 2);
        if count == 1 {
            self.depths[y * self.side + x] = if edge.blocks(way, reach) {
                distance as f32
            } else {
                0.0
            };
            return self.list(y * self.side + x, first, solid);
        }
        [(x, y), (x + half, y), (x, y + half), (x + half, y + half)]
            .into_iter()
            .for_each(|at| self.fill(at, half, kept));
    }
}

impl Field {
    /// `side` is a power of two.
    pub fn new(set: &FreeSet, side: usize) -> Self {
        let (edges, size) = (edges(set), set.bounds().size());
        let bounds = set.bounds().inflated(1 + size.x.max(size.y) / 2000);
        let (origin, cell) = (
            bounds.min.pos().to_vec2(),
            bounds.size().pos().to_vec2() / side as f64,
        );
        let pool = (0..edges.len() as u16).collect();
        let mut builder = Builder {
            edges: &edges,
            origin,
            cell,
            side,
            batches: vec![Batch::default(); side * side],
            depths: vec![-1.0; side * side],
            pool,
            distances: Vec::new(),
        };
        if !edges.is_empty() {
            builder.fill((0, 0), side, (0, edges.len()));
        }
        let (batches, depths) = (builder.batches.into(), builder.depths.into());
        Self {
            origin,
            cells_per_step: Vec2::new(1.0 / cell.x, 1.0 / cell.y),
            batches,
            edges: edges.into(),
            depths,
        }
    }

    /// Stands in for a field that there was no time to build. Its first two cells are blocked, with a far way out.
    pub fn unknown() -> Self {
        let edge = Edge {
            from: Vec2::new(-1e15, 0.0),
            along: Vec2::new(0.0, 1.0),
            length: 0.0,
            blocked: [true; 3],
        };
        let batches = [Batch::default(); 2].into();
        Self {
            origin: Vec2::ZERO,
            cells_per_step: Vec2::ZERO,
            batches,
            edges: [edge].into(),
            depths: [].into(),
        }
    }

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
        let (mut batch, mut least, mut nearest) = (&self.batches[cell], u64::MAX, 0);
        loop {
            for edge in batch.edges {
                // Squares order as their bits do, and whole numbers are compared without a branch.
                let distance = self.edges[usize::from(edge)]
                    .way_to(at)
                    .0
                    .hypot2()
                    .to_bits();
                (least, nearest) =
                    select_unpredictable(distance < least, (distance, edge), (least, nearest));
            }
            if batch.next == 0 {
                break;
            }
            batch = &self.batches[batch.next as usize];
        }
        let edge = &self.edges[usize::from(nearest)];
        let (way, reach) = edge.way_to(at);
        way * f64::from(u8::from(batch.solid | edge.blocks(way, reach)))
    }
}
