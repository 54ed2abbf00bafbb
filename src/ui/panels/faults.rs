//! The layout's faults. A click on one goes to the part at fault.

use crate::editor::{Command, Editor};
use crate::model::counted;
use crate::ui::actions::select;
use crate::ui::canvas::view::View;
use crate::ui::style::colours::FAULT;
use crate::ui::style::sizes::{card, control};
use crate::ui::style::widgets::{hinted, primary};
use eframe::egui::{Button, ScrollArea, Ui};

pub(crate) fn show(ui: &mut Ui, editor: &mut Editor, view: &mut View) {
    ui.set_max_width(card::FAULTS_WIDTH);
    ui.horizontal(|ui| title(ui, editor));
    if let Some(culprit) = list(ui, editor) {
        go_to(editor, view, culprit);
    }
}

fn title(ui: &mut Ui, editor: &mut Editor) {
    ui.colored_label(FAULT, counted(editor.state.faults.len(), "fault"));
    let hint = "Move the parts at fault to the nearest free places";
    if hinted(ui, primary("Resolve"), hint) {
        editor.send(Command::Resolve);
    }
}

/// Gives the placement whose fault is clicked.
fn list(ui: &mut Ui, editor: &Editor) -> Option<usize> {
    let state = &editor.state;
    let mut culprit = None;
    let area = ScrollArea::vertical().max_height(card::FAULTS_HEIGHT);
    area.show_rows(ui, control::HEIGHT, state.faults.len(), |ui, rows| {
        for fault in &state.faults[rows] {
            let button = Button::new(fault.describe(state.job(), state.layout()));
            if ui
                .add(button.frame_when_inactive(false).truncate())
                .clicked()
            {
                culprit = Some(fault.culprit());
            }
        }
    });
    culprit
}

fn go_to(editor: &mut Editor, view: &mut View, index: usize) {
    let placement = editor.state.layout().placements[index];
    let bounds = placement.bounds(editor.state.job());
    // Its sheet may be shown only once it is selected.
    select(editor, [index]);
    editor.settle();
    view.look_at(bounds + editor.table().offset_of(placement.sheet));
}
