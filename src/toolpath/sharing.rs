//! The straight cuts that neighbours have in common.

use super::contours::Contours;
use crate::geometry::Rect;
use crate::geometry::abutting::alongside;
use crate::geometry::box_tree::BoxTree;
use crate::geometry::curve::{Bend, Measured};
use crate::geometry::polygon::Edge;
use crate::model::cutting::SHARING_SLACK;
use std::ops::Range;

/// A stretch of a part's outline that is a neighbour's too.
#[derive(Clone, Debug)]
pub(super) struct Shared {
    /// Its place in the plan.
    pub neighbour: usize,
    /// As distances along the part's own outline.
    pub stretch: Range<f64>,
}

struct Side {
    part: usize,
    /// How far along the outline it starts.
    start: f64,
    edge: Edge,
}

impl Side {
    fn bounds(&self) -> Rect {
        Rect::from_points(self.edge.0, self.edge.1).inflate(SHARING_SLACK, SHARING_SLACK)
    }
}

/// For each part.
pub(super) fn shared_cuts(contours: &[Contours]) -> Vec<Vec<Shared>> {
    let sides = straight_sides(contours);
    let tree = BoxTree::new(sides.iter().map(Side::bounds));
    let mut shared = vec![Vec::new(); contours.len()];
    for side in &sides {
        tree.visit(side.bounds(), |found| {
            let other = &sides[found];
            if other.part != side.part
                && let Some(stretch) = alongside(side.edge, other.edge, 0.0, SHARING_SLACK)
            {
                shared[side.part].push(Shared {
                    neighbour: other.part,
                    stretch: side.start + stretch.start..side.start + stretch.end,
                });
            }
        });
    }
    shared
}

fn straight_sides(contours: &[Contours]) -> Vec<Side> {
    let mut sides = Vec::new();
    for (part, own) in contours.iter().enumerate() {
        let outline = Measured::of(&own.outline);
        for (segment, &start) in outline.segments.iter().zip(&outline.starts) {
            if segment.bend == Bend::Straight {
                let edge = (segment.from, segment.to);
                sides.push(Side { part, start, edge });
            }
        }
    }
    sides
}
