//! On the left: the list of parts, over the inspector.

mod inspector;
mod left_out;
mod list;
mod row;

use crate::ui::actions::{Action, FileAction};
use crate::ui::canvas::meshes::Meshes;
use crate::ui::session::Session;
use crate::ui::style::sizes::parts as size;
use crate::ui::style::widgets::{self, scrolling};
use eframe::egui::{Align, Frame, Layout, Panel, Rect, Ui};

#[derive(Default)]
pub(crate) struct PartsPanel {
    meshes: Meshes,
}

impl PartsPanel {
    /// Gives the area in which a dragged part counts as being in the list.
    pub fn show(&mut self, ui: &mut Ui, session: &mut Session) -> Rect {
        let area = ui.max_rect().expand2(size::REACH);
        inspector_panel(ui, session);
        ui.add_space(size::ABOVE_TITLE);
        ui.horizontal(|ui| title(ui, session));
        left_out::show(ui, &mut session.editor);
        list::show(ui, &mut session.editor, &mut self.meshes, area);
        area
    }
}

/// Its height is fixed, so that the list does not jump under the pointer when a part is picked.
fn inspector_panel(ui: &mut Ui, session: &mut Session) {
    let height = (size::INSPECTOR_SHARE * ui.available_height()).min(size::TALLEST_INSPECTOR);
    Panel::bottom("inspector")
        .resizable(false)
        .exact_size(height)
        .frame(Frame::NONE)
        .show(ui, |ui| {
            scrolling().show(ui, |ui| inspector::show(ui, session))
        });
}

fn title(ui: &mut Ui, session: &mut Session) {
    let state = &session.editor.state;
    let placed = state.layout().placements.len();
    widgets::title(ui, "Parts");
    ui.weak(format!("{placed} of {} placed", state.job().copies()));
    ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
        if ui.button("Add…").clicked() {
            session.act(Action::File(FileAction::AddParts));
        }
    });
}
