//! The shop's stock list: taking stock from it, and marking what has been cut.

use crate::ui::actions::{Action, EditAction, FileAction};
use crate::ui::controls::action_button;
use crate::ui::desk::Desk;
use crate::ui::style::widgets::{button_row, heading};
use eframe::egui::{Button, Label, Ui};
use std::path::Path;

pub(super) fn show(ui: &mut Ui, desk: &mut Desk) {
    heading(ui, "Stock list");
    let list = desk.editor.state.project.stock_list.as_ref();
    if let Some(list) = list {
        let name = Path::new(&list.path).file_name().unwrap_or_default();
        ui.add(Label::new(name.to_string_lossy()).truncate())
            .on_hover_text(&list.path);
    }
    button_row(ui, |ui| {
        action_button(
            ui,
            desk,
            Action::File(FileAction::TakeStock),
            Button::new("Take stock from a list…"),
        );
        if list.is_some() {
            action_button(
                ui,
                desk,
                Action::Edit(EditAction::MarkAsCut),
                Button::new("Mark as cut"),
            );
            action_button(
                ui,
                desk,
                Action::Edit(EditAction::UndoMarking),
                Button::new("Undo marking"),
            );
        }
    });
}
