//! The different sheets, each with its count.

use crate::editor::table::sheet_name;
use crate::editor::{Editor, Folding};
use crate::model::counted;
use crate::ui::style::sizes::results::FIGURE_ROW;
use eframe::egui::{ScrollArea, Ui};

pub(super) fn show(ui: &mut Ui, editor: &mut Editor) {
    let table = editor.table();
    ui.spacing_mut().interact_size.y = FIGURE_ROW;
    ui.weak(counted(table.equals.len(), "different sheet"));
    toggle(ui, editor);
    let area = ScrollArea::vertical().auto_shrink(false);
    area.min_scrolled_height(FIGURE_ROW).show_rows(
        ui,
        FIGURE_ROW,
        table.equals.len(),
        |ui, rows| {
            for equal in &table.equals[rows] {
                ui.label(sheet_name(equal[0], equal.len()));
            }
        },
    );
}

pub(in crate::ui::panels) fn toggle(ui: &mut Ui, editor: &mut Editor) {
    let mut shows_all = editor.folding == Folding::EverySheet;
    ui.checkbox(&mut shows_all, "Show every sheet");
    editor.folding = if shows_all {
        Folding::EverySheet
    } else {
        Folding::EqualSheetsOnce
    };
}
