//! The tree against a look at every box.

use crate::geometry::Rect;
use crate::geometry::box_tree::BoxTree;
use crate::geometry::polygon::NO_BOUNDS;
use crate::geometry::random::cases;
use proptest::collection::vec;
use proptest::prelude::*;

/// On a coarse grid, so that many boxes only just touch.
fn small_box() -> impl Strategy<Value = Rect> {
    (0..20_u8, 0..20_u8, 0..4_u8, 0..4_u8).prop_map(|(x, y, width, height)| {
        Rect::new(x.into(), y.into(), (x + width).into(), (y + height).into())
    })
}

fn any_box() -> impl Strategy<Value = Rect> {
    prop_oneof![
        20 => small_box(),
        1 => small_box().prop_map(|bounds| Rect { x1: f64::INFINITY, ..bounds }),
        1 => small_box().prop_map(|bounds| Rect { y0: f64::NAN, ..bounds }),
        1 => Just(NO_BOUNDS),
    ]
}

fn found(boxes: &[Rect], query: Rect) -> Vec<usize> {
    let mut found = Vec::new();
    BoxTree::new(boxes.iter().copied()).visit(query, |index| found.push(index));
    found.sort_unstable();
    found
}

proptest! {
    #![proptest_config(cases(300))]

    #[test]
    fn a_query_finds_the_boxes_that_touch_it(boxes in vec(any_box(), 0..100), query in any_box()) {
        let touching: Vec<usize> = (0..boxes.len())
            .filter(|&index| boxes[index].overlaps(query))
            .collect();
        prop_assert_eq!(found(&boxes, query), touching);
    }
}

#[test]
fn an_empty_tree_finds_nothing() {
    assert!(found(&[], Rect::ZERO).is_empty());
    assert!(found(&[NO_BOUNDS], Rect::ZERO).is_empty());
}
