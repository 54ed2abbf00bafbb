//! The reduced convolution: where a convex vertex of one shape runs along an edge of the other.

use crate::geometry::exact::{Arrow, cross, dot};
use crate::geometry::ring::corners;
use crate::geometry::{Point, Shape};

/// In order of their left ends. Just left of a track, short of its ends, the shapes overlap.
pub(super) fn tracks(first: &Shape, second: &Shape) -> Vec<Arrow> {
    let mut tracks = Vec::new();
    add_tracks(first, second, &mut tracks);
    add_tracks(second, first, &mut tracks);
    tracks.sort_unstable_by_key(|&track| (left_end(track), track));
    tracks.dedup();
    tracks
}

fn left_end(track: Arrow) -> i64 {
    track.from.x + track.along.x.min(0)
}

fn edges(shape: &Shape) -> Vec<Arrow> {
    let arrow = |(from, to): (Point, Point)| Arrow {
        from,
        along: to - from,
    };
    shape.edges().map(arrow).collect()
}

fn add_tracks(edges_of: &Shape, vertices_of: &Shape, tracks: &mut Vec<Arrow>) {
    let edges = edges(edges_of);
    for (previous, vertex, next) in vertices_of.rings.iter().flat_map(|ring| corners(ring)) {
        let corner = Corner {
            into: vertex - previous,
            out: next - vertex,
        };
        if corner.is_reflex() {
            continue;
        }
        for edge in &edges {
            if corner.turns_through(edge.along) {
                tracks.push(Arrow {
                    from: edge.from + vertex,
                    along: edge.along,
                });
            }
        }
    }
}

/// The directions of the two edges at a vertex.
struct Corner {
    into: Point,
    out: Point,
}

impl Corner {
    fn is_reflex(&self) -> bool {
        cross(self.into, self.out) < 0
    }

    fn is_straight(&self) -> bool {
        cross(self.into, self.out) == 0
    }

    fn turns_through(&self, direction: Point) -> bool {
        let between = cross(self.into, direction) >= 0 && cross(direction, self.out) >= 0;
        // At a straight vertex the opposite direction passes those two tests as well.
        between && (!self.is_straight() || dot(self.into, direction) > 0)
    }
}
