//! On the right: the part in hand, the stock or the solver, over the quick pass.

mod cloth;
pub(crate) mod machine;
mod part;
mod presets;
mod quick_pass;
mod rules;
mod solver;
pub(crate) mod stock;
mod stock_list;
mod why;

use crate::editor::State;
use crate::model::PartId;
use crate::ui::desk::Desk;
use crate::ui::style::sizes::window::ROOM_FOR_QUICK_PASS;
use crate::ui::style::widgets::{scrolling, tab};
use crate::ui::viewing::SideTab;
use eframe::egui::{Frame, Panel, Ui, UiBuilder};
use presets::Presets;

const TABS: [(SideTab, &str); 3] = [
    (SideTab::Part, "Part"),
    (SideTab::Stock, "Stock"),
    (SideTab::Solver, "Solver"),
];

#[derive(Default)]
pub(crate) struct SettingsPanel {
    /// The part that was in hand in the last frame.
    followed: Option<PartId>,
    presets: Presets,
}

impl SettingsPanel {
    /// In a room of its own, so that a scroll bar which appears does not widen the panel and shift the canvas.
    pub fn show(&mut self, ui: &mut Ui, desk: &mut Desk) {
        let (_, room) = ui.allocate_space(ui.available_size());
        self.contents(&mut ui.new_child(UiBuilder::new().max_rect(room)), desk);
    }

    fn contents(&mut self, ui: &mut Ui, desk: &mut Desk) {
        self.follow_selection(desk);
        // A tab that is left is shown once more, so that its field gives what was typed.
        let shown = desk.viewing.side_tab;
        ui.horizontal(|ui| tabs(ui, desk));
        ui.separator();
        let is_roomy = ui.available_height() >= ROOM_FOR_QUICK_PASS;
        if is_roomy {
            let footer = Panel::bottom("quick pass").frame(Frame::NONE);
            footer.show(ui, |ui| quick_pass::show(ui, desk));
        }
        scrolling().id_salt(shown as u8).show(ui, |ui| {
            match shown {
                SideTab::Part => part::show(ui, desk),
                SideTab::Stock => self.stock_tab(ui, desk),
                SideTab::Solver => solver::show(ui, desk),
            }
            if !is_roomy {
                quick_pass::show(ui, desk);
            }
        });
    }

    /// A stock list that is in use comes first, as the sheets below it can run long.
    fn stock_tab(&mut self, ui: &mut Ui, desk: &mut Desk) {
        if desk.editor.state.project.stock_list.is_some() {
            stock_list::show(ui, desk);
            ui.separator();
            stock::show(ui, desk);
        } else {
            stock::show(ui, desk);
            stock_list::show(ui, desk);
        }
        self.presets.show(ui, desk);
    }

    /// What is selected, or else the stock.
    fn follow_selection(&mut self, desk: &mut Desk) {
        let in_hand = part_in_hand(&desk.editor.state);
        if in_hand == self.followed {
            return;
        }
        self.followed = in_hand;
        if in_hand.is_some() {
            desk.viewing.side_tab = SideTab::Part;
        } else if desk.viewing.side_tab == SideTab::Part {
            desk.viewing.side_tab = SideTab::Stock;
        }
    }
}

fn part_in_hand(state: &State) -> Option<PartId> {
    let first = state.selection.first();
    let selected = first.map(|&index| state.layout().placements[index]);
    Some(state.part_id(selected.or(state.picked)?.part))
}

fn tabs(ui: &mut Ui, desk: &mut Desk) {
    for (side_tab, name) in TABS {
        if tab(ui, name, desk.viewing.side_tab == side_tab).clicked() {
            desk.viewing.side_tab = side_tab;
            ui.ctx().request_repaint();
        }
    }
}
