//! Making a layout valid again by taking copies off it.

use super::checker::Checker;
use crate::model::{CopyId, Layout, Placement};
use std::collections::HashSet;

impl Checker {
    /// Takes copies off until every fault that is left is among the `tolerated` alone.
    pub fn remove_misfits(&self, layout: &mut Layout, tolerated: &HashSet<CopyId>) {
        layout.identify_copies();
        loop {
            let leaving = self.misfits(layout, tolerated);
            if leaving.is_empty() {
                return;
            }
            layout
                .placements
                .retain(|copy| !leaving.contains(&copy.id()));
        }
    }

    /// One copy from each fault, and one that is not pinned if there is a choice.
    fn misfits(&self, layout: &Layout, tolerated: &HashSet<CopyId>) -> HashSet<CopyId> {
        let mut leaving = HashSet::new();
        for fault in self.faults(layout) {
            let copies: Vec<&Placement> = fault
                .placements()
                .map(|index| &layout.placements[index])
                .collect();
            let is_mended = copies.iter().any(|copy| leaving.contains(&copy.id()));
            let is_tolerated = copies.iter().all(|copy| tolerated.contains(&copy.id()));
            if !is_mended && !is_tolerated {
                let blamed = copies.into_iter().max_by_key(|copy| !copy.pinned);
                leaving.extend(blamed.map(Placement::id));
            }
        }
        leaving
    }
}
