//! A static tree of boxes, by `static_aabb2d_index`.

use super::Rect;
use static_aabb2d_index::{Control, StaticAABB2DIndex, StaticAABB2DIndexBuilder};
use std::cell::Cell;

const NODE_SIZE: usize = 8;

thread_local! {
    /// Lent to each query in turn, so that none has to allocate.
    static SPARE_STACK: Cell<Vec<usize>> = const { Cell::new(Vec::new()) };
}

/// Boxes are known by their place in the list that made the tree.
///
/// A query meets them in an order that is the same on every run, but is not the list's.
pub(crate) struct BoxTree {
    index: StaticAABB2DIndex<f64>,
    /// For each box of the index, its place in the list.
    places: Vec<usize>,
}

/// False for a box that is inside out or not a number. The library takes neither.
fn holds_a_point(bounds: &Rect) -> bool {
    bounds.x0 <= bounds.x1 && bounds.y0 <= bounds.y1
}

impl BoxTree {
    /// A box may be infinite. One that holds no point is never found.
    pub fn new(boxes: impl Iterator<Item = Rect>) -> Self {
        let (places, boxes): (Vec<usize>, Vec<Rect>) = boxes
            .enumerate()
            .filter(|(_, bounds)| holds_a_point(bounds))
            .unzip();
        let mut builder = StaticAABB2DIndexBuilder::new_with_node_size(boxes.len(), NODE_SIZE);
        for bounds in boxes {
            builder.add(bounds.x0, bounds.y0, bounds.x1, bounds.y1);
        }
        let index = builder.build().expect("every box was added");
        Self { index, places }
    }

    /// The first answer that `test` gives for a box that touches `query`.
    pub fn find<T>(&self, query: Rect, mut test: impl FnMut(usize) -> Option<T>) -> Option<T> {
        if query.is_nan() {
            return None;
        }
        let mut visitor = |found: usize| match test(self.places[found]) {
            Some(answer) => Control::Break(answer),
            None => Control::Continue,
        };
        let Rect { x0, y0, x1, y1 } = query;
        let mut stack = SPARE_STACK.take();
        let outcome = self
            .index
            .visit_query_with_stack(x0, y0, x1, y1, &mut visitor, &mut stack);
        SPARE_STACK.set(stack);
        match outcome {
            Control::Break(answer) => Some(answer),
            Control::Continue => None,
        }
    }

    /// Calls `visit` for every box that touches `query`.
    pub fn visit(&self, query: Rect, mut visit: impl FnMut(usize)) {
        self.find::<()>(query, |place| {
            visit(place);
            None
        });
    }
}
