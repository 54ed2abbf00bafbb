//! On the left: the table of parts.

mod choosing;
mod left_out;
mod listing;
mod reordering;
mod row;
mod table;

use crate::model::origin::SourceFile;
use crate::ui::actions::{Action, FileAction};
use crate::ui::controls::menu_item;
use crate::ui::desk::{Desk, Request};
use crate::ui::style::fonts::Icon;
use crate::ui::style::sizes::parts as size;
use crate::ui::style::widgets::{drop_down, named, with_icon};
use eframe::egui::{Button, Rect, TextEdit, Ui};
use std::sync::Arc;
use table::PartTable;

#[derive(Default)]
pub(crate) struct PartsPanel {
    table: PartTable,
}

impl PartsPanel {
    /// Gives the area in which a dragged part counts as being in the list.
    pub fn show(&mut self, ui: &mut Ui, desk: &mut Desk) -> Rect {
        let area = ui.max_rect().expand2(size::REACH);
        ui.horizontal(|ui| self.search_and_add(ui, desk));
        sizes_button(ui, desk);
        left_out::show(ui, desk);
        self.table.show(ui, desk, area);
        area
    }

    fn search_and_add(&mut self, ui: &mut Ui, desk: &mut Desk) {
        let width = ui.available_width() - size::ADD_BUTTON - ui.spacing().item_spacing.x;
        let search = TextEdit::singleline(&mut self.table.listing.search)
            .hint_text(with_icon(Icon::Search, "Search"));
        let room = [width, ui.spacing().interact_size.y];
        named(ui.add_sized(room, search), "Search parts");
        let add = drop_down(ui, "Add", |ui| {
            menu_item(ui, desk, Action::File(FileAction::AddParts));
            menu_item(ui, desk, Action::File(FileAction::AddShape));
        });
        add.on_hover_text("Parts from files, or a plain shape");
    }
}

/// For a job that has a garment.
fn sizes_button(ui: &mut Ui, desk: &mut Desk) {
    let Some(file) = garment_file(desk) else {
        return;
    };
    let room = [ui.available_width(), ui.spacing().interact_size.y];
    if ui
        .add_sized(room, Button::new("Sizes and material…"))
        .clicked()
    {
        desk.ask(Request::Reopen(file));
    }
}

fn garment_file(desk: &Desk) -> Option<Arc<SourceFile>> {
    let origin = desk.editor.state.job().parts.first()?.origin()?;
    origin.file.contents.is_some().then(|| origin.file.clone())
}
