//! Outward simplification: the result always contains the shape.

use super::shape::Ring;
use super::{Point, Pos, Shape, boolean};
use std::{cmp::Reverse, collections::BinaryHeap};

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

struct Node {
    at: Pos,
    previous: usize,
    next: usize,
    ring: usize,
    /// How far the edge to `next` may lie from the true outline.
    depth: f64,
    alive: bool,
}

/// Removing one vertex: a reflex one is bridged, and a convex one merges with the next where their other edges meet.
struct Removal {
    area: f64,
    depth: f64,
    merged: Option<Pos>,
}

fn removal(nodes: &[Node], index: usize) -> Option<Removal> {
    let (node, next) = (&nodes[index], &nodes[nodes[index].next]);
    let (a, b, c, d) = (
        nodes[node.previous].at,
        node.at,
        next.at,
        nodes[next.next].at,
    );
    let (into, side, out) = (b - a, c - b, d - c);
    let inherited = nodes[node.previous].depth.max(node.depth);
    if into.cross(side) <= 0.0 {
        let depth = inherited + super::polygon::distance_to_segment(b, a, c);
        return Some(Removal {
            area: -into.cross(side) / 2.0,
            depth,
            merged: None,
        });
    }
    if side.cross(out) <= 0.0 || into.cross(out) <= 0.0 {
        return None;
    }
    let apex = b + into * (side.cross(out) / into.cross(out));
    let depth = inherited.max(next.depth) + super::polygon::distance_to_segment(apex, b, c);
    Some(Removal {
        area: (apex - b).cross(side) / 2.0,
        depth,
        merged: Some(apex),
    })
}

/// Removes the vertices that add least area. The result keeps the shape's box.
pub(crate) fn simplified(shape: &Shape, limits: Coarseness) -> Shape {
    let mut count = shape.vertex_count();
    if count <= limits.vertices {
        return shape.clone();
    }
    let mut nodes = Vec::with_capacity(count);
    for (ring, points) in shape.rings.iter().enumerate() {
        let (first, n) = (nodes.len(), points.len());
        nodes.extend(points.iter().enumerate().map(|(i, p)| Node {
            at: p.pos(),
            previous: first + (i + n - 1) % n,
            next: first + (i + 1) % n,
            ring,
            depth: 0.0,
            alive: true,
        }));
    }
    let mut ring_sizes: Vec<usize> = shape.rings.iter().map(Vec::len).collect();
    let max_depth = limits.depth * shape.bounds().size().pos().to_vec2().hypot();
    let mut spare_area = limits.area * shape.area();
    let entry =
        |nodes: &[Node], i: usize| removal(nodes, i).map(|r| Reverse((r.area.abs().to_bits(), i)));
    let mut queue: BinaryHeap<_> = (0..count).filter_map(|i| entry(&nodes, i)).collect();
    while count > limits.vertices
        && let Some(Reverse((area, i))) = queue.pop()
    {
        let current =
            removal(&nodes, i).filter(|r| nodes[i].alive && r.area.abs().to_bits() == area);
        let Some(step) = current.filter(|r| r.depth <= max_depth && ring_sizes[nodes[i].ring] > 4)
        else {
            continue;
        };
        spare_area -= step.area;
        if spare_area < 0.0 {
            break;
        }
        let (previous, next) = (nodes[i].previous, nodes[i].next);
        (nodes[previous].next, nodes[next].previous, nodes[i].alive) = (next, previous, false);
        nodes[previous].depth = step.depth;
        if let Some(apex) = step.merged {
            (nodes[next].at, nodes[next].depth) = (apex, step.depth);
        }
        ring_sizes[nodes[i].ring] -= 1;
        count -= 1;
        let changed = [nodes[previous].previous, previous, next, nodes[next].next];
        queue.extend(changed.into_iter().filter_map(|j| entry(&nodes, j)));
    }
    if count == shape.vertex_count() {
        return shape.clone();
    }
    let mut rings = vec![Ring::new(); shape.rings.len()];
    nodes
        .iter()
        .filter(|node| node.alive)
        .for_each(|node| rings[node.ring].push(Point::nearest(node.at)));
    boolean::intersection(
        &super::offset::padded(&Shape { rings }),
        &Shape::rectangle(shape.bounds()),
    )
}
