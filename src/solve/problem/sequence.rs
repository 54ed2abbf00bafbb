//! The order of placing. A sequence names the kind of each copy.

use super::item::Item;
use super::kind::Kind;
use super::nesting::Problem;
use crate::model::Order;
use std::cmp::Ordering;
use std::iter::repeat_n;

impl Problem {
    /// Every copy: the highest priority first, and then the largest.
    pub fn sequence(&self, order: Order) -> Vec<usize> {
        let mut kinds: Vec<usize> = (0..self.kinds.len()).collect();
        kinds.sort_by(|&a, &b| {
            self.compare(&self.kinds[a], &self.kinds[b], order)
                .reverse()
        });
        kinds
            .into_iter()
            .flat_map(|kind| repeat_n(kind, self.kinds[kind].count))
            .collect()
    }

    fn compare(&self, a: &Kind, b: &Kind, order: Order) -> Ordering {
        let by_size = size(a, order).total_cmp(&size(b, order));
        // Priority matters only where stock can run out.
        if self.board.is_endless() {
            by_size
        } else {
            a.priority.cmp(&b.priority).then(by_size)
        }
    }

    /// The copies of `sequence` that `items` does not hold.
    pub fn left_out(&self, items: &[Item], sequence: &[usize]) -> Vec<usize> {
        let mut placed = vec![0_usize; self.kinds.len()];
        for item in items {
            placed[item.kind] += 1;
        }
        let mut missing = Vec::new();
        for &kind in sequence {
            if placed[kind] > 0 {
                placed[kind] -= 1;
            } else {
                missing.push(kind);
            }
        }
        missing
    }
}

fn size(kind: &Kind, order: Order) -> f64 {
    let size = kind.poses[0].size.pos();
    match order {
        Order::BoxArea => size.x * size.y,
        Order::Area => kind.area,
        Order::Length => size.x,
        Order::Width => size.y,
        Order::Given => 0.0,
    }
}
