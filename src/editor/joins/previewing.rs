//! The preview, and copying and pasting.

use crate::editor::command::PartCopy;
use crate::editor::preview::Pass;
use crate::editor::{Command, Editor, State};
use crate::geometry::Pos;
use crate::model::Placement;
use std::sync::Arc;

impl Editor {
    pub fn show_preview(&mut self) {
        if self.runs.active.is_none() && self.state.tools.is_some() && self.state.job().copies() > 0
        {
            self.preview.get_or_insert_default();
        }
    }

    /// What stands in for the layout, if anything does.
    pub fn previewed(&self) -> Option<Arc<Pass>> {
        self.preview.as_ref()?.latest()?.ok()
    }

    pub fn take_preview(&mut self) {
        if let Some(pass) = self.previewed() {
            self.preview = None;
            let job = pass.state.job().clone();
            self.send(Command::Restore(job, pass.state.layout().clone()));
        }
    }

    pub fn copy(&mut self) {
        self.settle();
        let copied = |placement: Placement| PartCopy {
            part: self.state.part_id(placement.part),
            placement,
        };
        self.clipboard = self.state.selected().into_iter().map(copied).collect();
    }

    pub fn can_paste(&self) -> bool {
        !self.clipboard.is_empty()
    }

    /// As near as may be to a point of the table, or else to where they were copied.
    pub fn paste(&mut self, at: Option<Pos>) {
        let mut copies = self.clipboard.clone();
        let table = self.table();
        if let Some(at) = at
            && let Some(slot) = table.slot_nearest(at).map(|slot| table.slots[slot])
            && let Some(middle) = middle_of(&self.state, &copies)
        {
            let grid = self.state.job().grid();
            let shift = grid.pos(grid.point(at - slot.offset - middle.to_vec2()));
            for PartCopy { placement, .. } in &mut copies {
                *placement = placement.at(placement.pos() + shift.to_vec2());
                placement.sheet = slot.sheet;
            }
        }
        self.send(Command::Paste(copies));
    }
}

/// `None` if one of their parts is gone.
fn middle_of(state: &State, copies: &[PartCopy]) -> Option<Pos> {
    let mut placements = Vec::new();
    for copy in copies {
        let part = state.job().place_of(copy.part)?;
        placements.push(Placement {
            part,
            ..copy.placement
        });
    }
    Some(state.bounds_of(&placements).center())
}
