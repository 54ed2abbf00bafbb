//! Outward simplification: the result always contains the shape.

use super::offset::padded;
use super::polygon::distance_to_segment;
use super::ring::Ring;
use super::{Point, Pos, Shape, boolean};
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// No ring is cut down to fewer vertices.
const LEAST_RING: usize = 4;

/// Simplification stops at whichever of these it meets first.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Coarseness {
    /// Stop at this many vertices.
    pub vertices: usize,
    /// The area that may be added, as a share of the shape's.
    pub area: f64,
    /// How far the outline may move, as a share of the diagonal of the shape's box.
    pub depth: f64,
}

/// Removes the vertices that add least area. The result keeps the shape's box.
pub(crate) fn simplified(shape: &Shape, limits: Coarseness) -> Shape {
    if shape.vertex_count() <= limits.vertices {
        return shape.clone();
    }
    let outline = thinned(shape, limits);
    if outline.vertex_count == shape.vertex_count() {
        return shape.clone();
    }
    // Rounding may move a new vertex inward, and a merged one may lie outside the box.
    boolean::intersection(
        &padded(&outline.rounded()),
        &Shape::rectangle(shape.bounds()),
    )
}

fn thinned(shape: &Shape, limits: Coarseness) -> Outline {
    let max_depth = limits.depth * shape.bounds().size().pos().to_vec2().hypot();
    let mut spare_area = limits.area * shape.area();
    let mut outline = Outline::of(shape);
    let mut queue: BinaryHeap<_> = (0..outline.vertex_count)
        .filter_map(|vertex| outline.candidate(vertex))
        .collect();
    while outline.vertex_count > limits.vertices
        && let Some(Reverse(candidate)) = queue.pop()
    {
        let Some(removal) = outline.allowed_removal(candidate, max_depth) else {
            continue;
        };
        spare_area -= removal.area;
        if spare_area < 0.0 {
            break;
        }
        let affected = outline.remove(candidate.vertex, &removal);
        queue.extend(affected.iter().filter_map(|&near| outline.candidate(near)));
    }
    outline
}

/// What it takes to remove one vertex.
struct Removal {
    /// The area that it adds.
    area: f64,
    /// How far the new edges may lie from the true outline.
    depth: f64,
    /// Where the next vertex goes, if it moves.
    apex: Option<Pos>,
}

impl Removal {
    /// The bits of floats that are not negative are in the same order as their values.
    fn cost(&self) -> u64 {
        self.area.abs().to_bits()
    }
}

/// A vertex, with the cost of removing it when it was queued.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Candidate {
    cost: u64,
    vertex: usize,
}

struct Vertex {
    at: Pos,
    previous: usize,
    next: usize,
    ring: usize,
    /// How far the edge to `next` may lie from the true outline.
    depth: f64,
    removed: bool,
}

/// A shape's rings as linked lists.
struct Outline {
    vertices: Vec<Vertex>,
    /// Neither count takes in the removed vertices.
    ring_sizes: Vec<usize>,
    vertex_count: usize,
}

impl Outline {
    fn of(shape: &Shape) -> Self {
        let mut outline = Self {
            vertices: Vec::with_capacity(shape.vertex_count()),
            ring_sizes: Vec::with_capacity(shape.rings.len()),
            vertex_count: shape.vertex_count(),
        };
        for ring in &shape.rings {
            outline.add_ring(ring);
        }
        outline
    }

    fn add_ring(&mut self, points: &[Point]) {
        let first = self.vertices.len();
        let size = points.len();
        for (index, point) in points.iter().enumerate() {
            self.vertices.push(Vertex {
                at: point.pos(),
                previous: first + (index + size - 1) % size,
                next: first + (index + 1) % size,
                ring: self.ring_sizes.len(),
                depth: 0.0,
                removed: false,
            });
        }
        self.ring_sizes.push(size);
    }

    /// Reversed, so that a heap gives the cheapest first.
    fn candidate(&self, vertex: usize) -> Option<Reverse<Candidate>> {
        let cost = self.removal(vertex)?.cost();
        Some(Reverse(Candidate { cost, vertex }))
    }

    /// `None` if the candidate is out of date, or its removal would go too far.
    fn allowed_removal(&self, candidate: Candidate, max_depth: f64) -> Option<Removal> {
        let vertex = &self.vertices[candidate.vertex];
        if vertex.removed || self.ring_sizes[vertex.ring] <= LEAST_RING {
            return None;
        }
        self.removal(candidate.vertex)
            .filter(|removal| removal.cost() == candidate.cost && removal.depth <= max_depth)
    }

    /// A reflex vertex is bridged. A convex one merges with the next, where their other edges meet.
    fn removal(&self, index: usize) -> Option<Removal> {
        let vertex = &self.vertices[index];
        let previous = &self.vertices[vertex.previous];
        let next = &self.vertices[vertex.next];
        let turn = (vertex.at - previous.at).cross(next.at - vertex.at);
        let depth_so_far = previous.depth.max(vertex.depth);
        if turn <= 0.0 {
            return Some(Removal {
                area: -turn / 2.0,
                depth: depth_so_far + distance_to_segment(vertex.at, previous.at, next.at),
                apex: None,
            });
        }
        let apex = self.apex_after(vertex)?;
        Some(Removal {
            area: (apex - vertex.at).cross(next.at - vertex.at) / 2.0,
            depth: depth_so_far.max(next.depth) + distance_to_segment(apex, vertex.at, next.at),
            apex: Some(apex),
        })
    }

    /// Where the edge into a convex vertex meets the edge out of the next, if that is outside the shape.
    fn apex_after(&self, vertex: &Vertex) -> Option<Pos> {
        let next = &self.vertices[vertex.next];
        let into = vertex.at - self.vertices[vertex.previous].at;
        let between = next.at - vertex.at;
        let out = self.vertices[next.next].at - next.at;
        if between.cross(out) <= 0.0 || into.cross(out) <= 0.0 {
            return None;
        }
        Some(vertex.at + into * (between.cross(out) / into.cross(out)))
    }

    /// Returns the vertices whose cost has changed.
    fn remove(&mut self, index: usize, removal: &Removal) -> [usize; 4] {
        let vertices = &mut self.vertices;
        let Vertex {
            previous,
            next,
            ring,
            ..
        } = vertices[index];
        vertices[index].removed = true;
        vertices[previous].next = next;
        vertices[previous].depth = removal.depth;
        vertices[next].previous = previous;
        if let Some(apex) = removal.apex {
            vertices[next].at = apex;
            vertices[next].depth = removal.depth;
        }
        self.ring_sizes[ring] -= 1;
        self.vertex_count -= 1;
        [
            vertices[previous].previous,
            previous,
            next,
            vertices[next].next,
        ]
    }

    fn rounded(&self) -> Shape {
        let mut rings = vec![Ring::new(); self.ring_sizes.len()];
        for vertex in self.vertices.iter().filter(|vertex| !vertex.removed) {
            rings[vertex.ring].push(Point::nearest(vertex.at));
        }
        debug_assert!(rings.iter().map(Vec::len).eq(self.ring_sizes.clone()));
        debug_assert_eq!(self.vertex_count, self.ring_sizes.iter().sum::<usize>());
        Shape { rings }
    }
}
