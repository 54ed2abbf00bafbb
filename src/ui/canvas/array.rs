//! Asking for an area or a sheet to be filled with copies of the selection.

use crate::editor::table::Slot;
use crate::editor::{Array, Command, Editor};
use crate::geometry::Rect;

/// `area` is on the table. With none, it is the whole slot.
pub(super) fn fill(editor: &mut Editor, slot: Slot, area: Option<Rect>) {
    editor.send(Command::Array(Array {
        slot,
        item: editor.state.job().stock.items[slot.item].id(),
        area: area.map_or(slot.bounds, |area| area - slot.offset),
    }));
}

pub(super) fn fill_own_sheet(editor: &mut Editor) {
    let sheet = editor.state.selected().first().map(|copy| copy.sheet);
    let table = editor.table();
    if let Some(&slot) = sheet.and_then(|sheet| table.slot_of(sheet)) {
        fill(editor, slot, None);
    }
}
