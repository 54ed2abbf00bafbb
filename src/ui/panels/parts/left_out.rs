//! Under the count of placed parts: what the import left out, which that count does not include.

use crate::editor::{Command, Editor};
use crate::ui::style::colours::ORANGE;
use crate::ui::style::sizes::{line, parts as size};
use eframe::egui::{Align, Frame, Label, Layout, ScrollArea, Ui};

pub(super) fn show(ui: &mut Ui, editor: &mut Editor) {
    let losses = &editor.state.project.material().left_out;
    if losses.is_empty() {
        return;
    }
    let frame = Frame::group(ui.style()).stroke((line::MEDIUM, ORANGE));
    let shown = frame.show(ui, |ui| {
        let is_dismissed = ui.horizontal(title).inner;
        list(ui, losses);
        is_dismissed
    });
    if shown.inner {
        editor.send(Command::DismissLeftOut);
    }
}

/// Returns whether the list is dismissed.
fn title(ui: &mut Ui) -> bool {
    ui.strong("Not imported");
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
            ui.add(Label::new(loss).wrap());
        }
    });
}
