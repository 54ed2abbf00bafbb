//! An order in which no part comes loose before its turn, where cuts are shared and leave no web of scrap.
//!
//! Each part has an *anchor*, its point of greatest x. It is cut before every part that lies along a ray from there toward
//! x, up to one that the ray must hit. So a chain of uncut material leads from each waiting part to the sheet's far end.
//! A part's own cut ends at its anchor, or on a neighbour that is still waiting.

use super::tour::Nearest;
use crate::geometry::box_tree::BoxTree;
use crate::geometry::curve::Measured;
use crate::geometry::{Pos, Rect};
use crate::model::cutting::SHARING_SLACK;

/// As a distance along the outline: the middle of the longest side that lies farthest along x, or else the farthest point.
pub(super) fn anchor(outline: &Measured, bounds: Rect) -> f64 {
    let is_farthest = |point: Pos| point.x >= bounds.x1 - SHARING_SLACK;
    let sides = outline.segments.iter().enumerate();
    let upright = sides.filter(|(_, side)| is_farthest(side.from) && is_farthest(side.to));
    match upright.max_by(|(_, a), (_, b)| a.length().total_cmp(&b.length())) {
        Some((index, _)) => outline.distance_at(index, 0.5),
        None => outline.nearest(Pos::new(
            bounds.x1 + 1e6 * bounds.height(),
            bounds.center().y,
        )),
    }
}

/// Of the parts that have these boxes and anchors: each time the nearest that may be cut.
pub(super) fn order(boxes: &[Rect], anchors: &[Pos], kerf: f64, mut tool: Pos) -> Vec<usize> {
    let tree = BoxTree::new(boxes.iter().copied());
    let end = boxes
        .iter()
        .map(|bounds| bounds.x1)
        .fold(f64::MIN, f64::max);
    let rays = Rays {
        boxes,
        tree,
        end,
        half_width: kerf + SHARING_SLACK,
    };
    let holders: Vec<Vec<usize>> = (0..boxes.len())
        .map(|part| rays.holders(part, anchors[part]))
        .collect();

    let mut held = vec![0_usize; boxes.len()];
    for &holder in holders.iter().flatten() {
        held[holder] += 1;
    }
    let free = (0..boxes.len()).filter(|&part| held[part] == 0);
    let mut ready = Nearest::of(free.map(|part| (part, boxes[part].center())));
    let mut order = Vec::with_capacity(boxes.len());
    while let Some(part) = ready.take(tool) {
        order.push(part);
        tool = boxes[part].center();
        for &holder in &holders[part] {
            held[holder] -= 1;
            if held[holder] == 0 {
                ready.add(holder, boxes[holder].center());
            }
        }
    }
    order
}

struct Rays<'a> {
    boxes: &'a [Rect],
    tree: BoxTree,
    /// Nothing lies beyond this x.
    end: f64,
    half_width: f64,
}

impl Rays<'_> {
    /// Each reaches farther along x than the part does, so the order has no circle.
    fn holders(&self, part: usize, anchor: Pos) -> Vec<usize> {
        let own = self.boxes[part];
        let mut reach = own.width().max(own.height());
        loop {
            let ray = Rect::new(anchor.x, anchor.y, anchor.x + reach, anchor.y);
            let mut met = Vec::new();
            self.tree
                .visit(ray.inflate(0.0, self.half_width), |other| met.push(other));
            met.retain(|&other| self.boxes[other].x1 > own.x1 + SHARING_SLACK);

            let is_hit = |it: &&Rect| {
                it.x0 >= anchor.x - self.half_width && (it.y0..it.y1).contains(&anchor.y)
            };
            let hits = met.iter().map(|&other| &self.boxes[other]).filter(is_hit);
            let stop = hits.map(|bounds| bounds.x1).fold(self.end, f64::min);
            if stop <= ray.x1 {
                met.retain(|&other| self.boxes[other].x0 < stop - self.half_width);
                return met;
            }
            reach *= 2.0;
        }
    }
}
