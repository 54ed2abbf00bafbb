//! Over the parts: what the import left out, which no count includes.

use crate::editor::Command;
use crate::ui::desk::Desk;
use crate::ui::style::colours::CAUTION;
use crate::ui::style::sizes::parts as size;
use crate::ui::style::widgets::{self, callout};
use eframe::egui::{Align, Label, Layout, ScrollArea, Ui};

pub(super) fn show(ui: &mut Ui, desk: &mut Desk) {
    let losses = &desk.editor.state.project.material().left_out;
    if losses.is_empty() {
        return;
    }
    callout(ui, CAUTION, |ui| {
        if ui.horizontal(title).inner {
            desk.send(Command::DismissLeftOut);
        }
        list(ui, losses);
    });
}

/// Returns whether the list is dismissed.
fn title(ui: &mut Ui) -> bool {
    widgets::title(ui, "In the file, but left out");
    let button = ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
        ui.small_button("Dismiss")
    });
    button.inner.clicked()
}

fn list(ui: &mut Ui, losses: &[String]) {
    let area = ScrollArea::vertical()
        .id_salt("left out")
        .auto_shrink([false, true])
        .max_height(size::LEFT_OUT_HEIGHT);
    area.show(ui, |ui| {
        for loss in losses {
            ui.add(Label::new(eframe::egui::RichText::new(loss).small()).wrap());
        }
    });
}
