//! Dragging a row: up and down the list to order it, or out onto the stock.

use crate::editor::Command;
use crate::model::Part;
use crate::ui::desk::{Desk, Request};
use crate::ui::style::colours::palette;
use crate::ui::style::sizes::line;
use eframe::egui::{Pos2, Rect, Response, Ui};

pub(super) struct RowDrag<'a> {
    pub row: &'a Response,
    /// Its part's place in the job.
    pub index: usize,
    /// The list's, on the screen.
    pub area: Rect,
    /// A list that is sorted or searched has no order to change.
    pub may_reorder: bool,
}

impl RowDrag<'_> {
    /// Once the pointer has left the list, the drag is the canvas's, even if it comes back.
    pub fn follow(&self, ui: &Ui, desk: &mut Desk, pointer: Pos2) {
        let has_left = self.row.id.with("left the list");
        if self.row.drag_started() {
            ui.data_mut(|data| data.insert_temp(has_left, false));
        }
        if ui.data(|data| data.get_temp(has_left)) == Some(true) {
            return;
        }
        if !self.area.contains(pointer) {
            ui.data_mut(|data| data.insert_temp(has_left, true));
            desk.ask(Request::TakeFromList(desk.editor.state.part_id(self.index)));
        } else if self.may_reorder {
            self.reorder(ui, desk, pointer);
        }
    }

    /// Marks the gap between rows that is nearest to the pointer, and moves the part there when it is let go.
    fn reorder(&self, ui: &Ui, desk: &mut Desk, pointer: Pos2) {
        let parts = &desk.editor.state.job().parts;
        let pitch = self.row.rect.height() + ui.spacing().item_spacing.y;
        let top = self.row.rect.top() - self.index as f32 * pitch;
        let rows_above = ((pointer.y - top) / pitch).round().max(0.0);
        let gap = (rows_above as usize).min(parts.len());
        if gap == self.index || gap == self.index + 1 {
            return;
        }
        let marker = (line::THICK, palette(ui).highlight);
        ui.painter()
            .hline(self.row.rect.x_range(), top + gap as f32 * pitch, marker);
        if self.row.drag_stopped() {
            desk.send(Command::Reorder {
                part: parts[self.index].id(),
                before: parts.get(gap).map(Part::id),
            });
        }
    }
}
