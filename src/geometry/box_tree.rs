//! A static tree of boxes.

use super::{Rect, polygon::NO_BOUNDS};

const LEAF: usize = 8;

pub(crate) struct BoxTree {
    items: Vec<(Rect, usize)>,
    /// Node n halves its items between nodes 2n and 2n + 1. The root is node 1.
    nodes: Vec<Rect>,
}

impl BoxTree {
    pub fn new(boxes: impl Iterator<Item = Rect>) -> Self {
        let mut items: Vec<(Rect, usize)> = boxes.zip(0..).collect();
        let mut nodes = vec![NO_BOUNDS; 2 * items.len().div_ceil(LEAF).next_power_of_two()];
        Self::build(&mut items, &mut nodes, 1);
        Self { items, nodes }
    }

    fn build(items: &mut [(Rect, usize)], nodes: &mut [Rect], node: usize) {
        nodes[node] = items
            .iter()
            .fold(NO_BOUNDS, |bounds, item| bounds.union(item.0));
        if items.len() > LEAF {
            let wide = nodes[node].width() > nodes[node].height();
            let key = |r: &Rect| if wide { r.x0 + r.x1 } else { r.y0 + r.y1 };
            let half = items.len() / 2;
            items.select_nth_unstable_by(half, |a, b| key(&a.0).total_cmp(&key(&b.0)));
            let (left, right) = items.split_at_mut(half);
            Self::build(left, nodes, 2 * node);
            Self::build(right, nodes, 2 * node + 1);
        }
    }

    /// The first answer that `test` gives for a box that touches `query`.
    pub fn find<T>(&self, query: Rect, mut test: impl FnMut(usize) -> Option<T>) -> Option<T> {
        self.search(&self.items, 1, query, &mut test)
    }

    pub fn visit(&self, query: Rect, mut visit: impl FnMut(usize)) {
        self.find::<()>(query, |i| {
            visit(i);
            None
        });
    }

    fn search<T>(
        &self,
        items: &[(Rect, usize)],
        node: usize,
        query: Rect,
        test: &mut impl FnMut(usize) -> Option<T>,
    ) -> Option<T> {
        if !self.nodes[node].overlaps(query) {
            return None;
        }
        if items.len() <= LEAF {
            return items
                .iter()
                .filter(|item| item.0.overlaps(query))
                .find_map(|item| test(item.1));
        }
        let (left, right) = items.split_at(items.len() / 2);
        self.search(left, 2 * node, query, test)
            .or_else(|| self.search(right, 2 * node + 1, query, test))
    }
}
