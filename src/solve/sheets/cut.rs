//! One sheet's layout, and how often it is cut.

use super::bench::Bench;
use crate::model::{Layout, Placement};
use crate::solve::problem::Item;

#[derive(Clone, Debug)]
pub(crate) struct Cut {
    pub bench: usize,
    pub items: Vec<Item>,
    pub repeats: usize,
}

/// Every sheet of the cuts, in their order.
pub(crate) fn layout_of(cuts: &[Cut], benches: &[Bench]) -> Layout {
    let mut layout = Layout::default();
    for cut in cuts {
        let sheet = benches[cut.bench].problem.layout(&cut.items);
        for _ in 0..cut.repeats {
            append_layout(&mut layout, &sheet);
        }
    }
    layout
}

/// Both layouts must list the item of every sheet.
pub(crate) fn append_layout(layout: &mut Layout, more: &Layout) {
    let earlier = layout.sheet_items.len();
    let renumbered = more.placements.iter().map(|placement| Placement {
        sheet: earlier + placement.sheet,
        ..*placement
    });
    layout.placements.extend(renumbered);
    layout.sheet_items.extend(&more.sheet_items);
}
