//! The edges of a no-fit polygon, each able to tell whether a point that is nearest to it is blocked.

use crate::geometry::exact::{Exact, by_angle, cross};
use crate::geometry::free_set::{Blocked, FreeSet, Span};
use crate::geometry::{Point, Vec2};
use std::hint::select_unpredictable;

/// Edges are numbered in 16 bits.
const MOST_EDGES: usize = u16::MAX as usize;

/// Blocked on its left.
#[derive(Clone, Copy)]
pub(super) struct Edge {
    from: Vec2,
    /// A unit vector.
    along: Vec2,
    length: f64,
    /// Whether a point is blocked if it is nearest to the start, to the end, or to the right side.
    blocked_at_start: bool,
    blocked_at_end: bool,
    blocked_on_right: bool,
}

/// How a point lies to an edge.
#[derive(Clone, Copy)]
pub(super) struct Approach {
    /// From the point to the nearest one on the edge.
    pub way: Vec2,
    /// How far along the edge's line the point lies.
    reach: f64,
}

impl Edge {
    /// Blocks every point, from further away than any stock is long.
    pub const FAR_AWAY: Self = Self {
        from: Vec2::new(-1e15, 0.0),
        along: Vec2::new(0.0, 1.0),
        length: 0.0,
        blocked_at_start: true,
        blocked_at_end: true,
        blocked_on_right: true,
    };

    fn new(span: &Span, vertices: &Vertices) -> Self {
        let mut from = span.low;
        let mut to = span.high;
        let mut along = span.line.direction.pos().to_vec2().normalize();
        if span.blocked == Blocked::Right {
            std::mem::swap(&mut from, &mut to);
            along = -along;
        }
        Self {
            from: from.pos().to_vec2(),
            along,
            length: (to.pos() - from.pos()).dot(along).max(0.0),
            blocked_at_start: vertices.is_blocked_round(from),
            blocked_at_end: vertices.is_blocked_round(to),
            blocked_on_right: span.blocked == Blocked::Both,
        }
    }

    #[inline(always)]
    pub fn approach(&self, at: Vec2) -> Approach {
        let reach = (at - self.from).dot(self.along);
        // Plain comparisons are one instruction each, which `clamp` is not.
        let foot = if reach < 0.0 { 0.0 } else { reach };
        let foot = if foot > self.length {
            self.length
        } else {
            foot
        };
        let way = self.from + self.along * foot - at;
        Approach { way, reach }
    }

    #[inline(always)]
    pub fn squared_distance(&self, at: Vec2) -> f64 {
        self.approach(at).way.hypot2()
    }

    /// Whether a point is blocked, given that no other edge is nearer to it.
    #[inline(always)]
    pub fn blocks(&self, Approach { way, reach }: Approach) -> bool {
        let beside = self.blocked_on_right | (self.along.cross(way) < 0.0);
        let past_start = select_unpredictable(reach >= self.length, self.blocked_at_end, beside);
        select_unpredictable(reach <= 0.0, self.blocked_at_start, past_start)
    }
}

pub(super) fn edges_of(no_fit: &FreeSet) -> Vec<Edge> {
    let vertices = Vertices::of(no_fit.spans());
    let spans = no_fit.spans().iter().take(MOST_EDGES);
    spans.map(|span| Edge::new(span, &vertices)).collect()
}

/// A way out of a vertex, along an edge.
struct Exit {
    vertex: Exact,
    direction: Point,
    blocked_on_left: bool,
}

impl Exit {
    fn both_ends(span: &Span) -> [Self; 2] {
        let forward = Self {
            vertex: span.low,
            direction: span.line.direction,
            blocked_on_left: span.blocked != Blocked::Right,
        };
        let backward = Self {
            vertex: span.high,
            direction: -span.line.direction,
            blocked_on_left: span.blocked != Blocked::Left,
        };
        [forward, backward]
    }
}

/// Each vertex in order, and whether the points that are nearest to it are blocked.
struct Vertices(Vec<(Exact, bool)>);

impl Vertices {
    fn of(spans: &[Span]) -> Self {
        let mut exits: Vec<Exit> = spans.iter().flat_map(Exit::both_ends).collect();
        exits.sort_unstable_by_key(|exit| exit.vertex);
        let mut vertices = Vec::new();
        for exits in exits.chunk_by_mut(|a, b| a.vertex == b.vertex) {
            exits.sort_by(|a, b| by_angle(a.direction, b.direction));
            vertices.push((exits[0].vertex, wide_gap_is_blocked(exits)));
        }
        Self(vertices)
    }

    fn is_blocked_round(&self, vertex: Exact) -> bool {
        match self.0.binary_search_by_key(&vertex, |&(known, _)| known) {
            Ok(index) => self.0[index].1,
            Err(_) => true,
        }
    }
}

/// A point is nearest to a vertex only within a gap of more than half a turn between its exits, which are in order of angle.
fn wide_gap_is_blocked(exits: &[Exit]) -> bool {
    for (index, exit) in exits.iter().enumerate() {
        let next = &exits[(index + 1) % exits.len()];
        if cross(exit.direction, next.direction) < 0 {
            return exit.blocked_on_left;
        }
    }
    true
}
