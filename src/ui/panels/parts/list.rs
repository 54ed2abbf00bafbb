//! The parts, which are dragged up and down to order them, or out onto the stock.

use super::row::Row;
use crate::editor::{Command, Editor, Severity};
use crate::model::Part;
use crate::ui::canvas::meshes::Meshes;
use crate::ui::style::colours::palette;
use crate::ui::style::sizes::line;
use crate::ui::style::sizes::parts::ROW;
use crate::ui::style::widgets::scrolling;
use eframe::egui::{Pos2, Rect, Response, Ui};

/// A row that is dragged out of `area` becomes a copy in the operator's hand.
pub(super) fn show(ui: &mut Ui, editor: &mut Editor, meshes: &mut Meshes, area: Rect) {
    // The rows stay as they are for this frame, whatever a click on one of them changes.
    let state = editor.state.clone();
    if state.job().parts.is_empty() {
        ui.weak("No parts. Add a drawing, or drop one here.");
    }
    let remaining = state.layout().remaining(state.job());
    ui.spacing_mut().item_spacing.y = 0.0;
    scrolling().show_rows(ui, ROW, remaining.len(), |ui, rows| {
        let list = List {
            parts: &state.job().parts,
            area,
            top: ui.cursor().top() - rows.start as f32 * ROW,
        };
        for index in rows {
            let row = Row {
                state: &state,
                index,
                remaining: remaining[index],
            };
            let response = row.show(ui, meshes);
            list.respond(ui, editor, &response, index);
        }
    });
}

struct List<'a> {
    parts: &'a [Part],
    area: Rect,
    /// Of the first row, which may be scrolled out of sight.
    top: f32,
}

impl List<'_> {
    fn respond(&self, ui: &Ui, editor: &mut Editor, row: &Response, index: usize) {
        let part = self.parts[index].id();
        if row.double_clicked() || row.triple_clicked() {
            editor.send(Command::Add(part));
        } else if row.clicked() {
            editor.send(Command::Pick(part));
        } else if (row.dragged() || row.drag_stopped())
            && let Some(pointer) = row.interact_pointer_pos()
        {
            self.drag(ui, editor, row, index, pointer);
        }
    }

    /// Once the pointer has left the list, the drag is the canvas's, even if it comes back.
    fn drag(&self, ui: &Ui, editor: &mut Editor, row: &Response, index: usize, pointer: Pos2) {
        let has_left = row.id.with("left the list");
        if row.drag_started() {
            ui.data_mut(|data| data.insert_temp(has_left, false));
        }
        if ui.data(|data| data.get_temp(has_left)) == Some(true) {
            return;
        }
        if self.area.contains(pointer) {
            self.reorder(ui, editor, row, index, pointer);
        } else {
            ui.data_mut(|data| data.insert_temp(has_left, true));
            take_copy(editor, &self.parts[index]);
        }
    }

    /// Marks the gap between rows that is nearest to the pointer, and moves the part there when it is let go.
    fn reorder(&self, ui: &Ui, editor: &mut Editor, row: &Response, index: usize, pointer: Pos2) {
        let gap = self.gap_at(pointer);
        if gap == index || gap == index + 1 {
            return;
        }
        let y = self.top + gap as f32 * ROW;
        ui.painter()
            .hline(row.rect.x_range(), y, (line::THICK, palette(ui).highlight));
        if row.drag_stopped() {
            editor.send(Command::Reorder {
                part: self.parts[index].id(),
                before: self.parts.get(gap).map(Part::id),
            });
        }
    }

    /// Gap 0 is above the first row.
    fn gap_at(&self, pointer: Pos2) -> usize {
        let rows_above = ((pointer.y - self.top) / ROW).round().max(0.0);
        (rows_above as usize).min(self.parts.len())
    }
}

fn take_copy(editor: &mut Editor, part: &Part) {
    if let Err(reason) = editor.drag_from_list(part.id()) {
        editor.notify(reason, Severity::Info);
    }
}
