//! The layout's faults. A click on one goes to the part at fault.

use crate::editor::Command;
use crate::ui::actions::{Action, CanvasAction};
use crate::ui::desk::Desk;
use crate::ui::style::sizes::control;
use crate::ui::style::widgets::scrolling;
use eframe::egui::{Button, Ui};

pub(super) fn show(ui: &mut Ui, desk: &mut Desk) {
    let state = &desk.editor.state;
    if state.faults.is_empty() {
        ui.weak("Nothing overlaps, and every part keeps its spacing, its margin and its rules.");
    }
    scrolling().show_rows(ui, control::HEIGHT, state.faults.len(), |ui, rows| {
        for fault in &state.faults[rows] {
            let button = Button::new(fault.in_plain_words(state.job(), state.layout()));
            if ui
                .add(button.frame_when_inactive(false).truncate())
                .clicked()
            {
                desk.send(Command::Select(state.copy_ids([fault.culprit()])));
                desk.act(Action::Canvas(CanvasAction::ShowSelection));
            }
        }
    });
}
