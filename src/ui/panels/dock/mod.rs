//! Under the canvas: a row of tabs and the sheets' thumbnails, and the tab that is open.

mod faults;
mod plots;
mod runs;
mod sheets;

use crate::ui::desk::Desk;
use crate::ui::style::sizes::{results as size, scale};
use crate::ui::style::widgets::{named, tab};
use crate::ui::viewing::DockTab;
use eframe::egui::{Frame, Margin, Panel, Slider, Ui};
use plots::Sweeps;
use sheets::Thumbnails;

const TABS: [(DockTab, &str); 5] = [
    (DockTab::Runs, "Runs"),
    (DockTab::Progress, "Progress"),
    (DockTab::Resolution, "By resolution"),
    (DockTab::Replay, "Replay"),
    (DockTab::Faults, "Faults"),
];

#[derive(Default)]
pub(crate) struct Dock {
    sweeps: Sweeps,
    thumbnails: Thumbnails,
}

impl Dock {
    pub fn show(&mut self, ui: &mut Ui, desk: &mut Desk) {
        if desk.viewing.dock_tab != Some(DockTab::Replay) {
            desk.viewing.replay = None;
        }
        if let Some(open) = desk.viewing.dock_tab {
            let height = size::BODY_AT_FIRST.clamp(size::BODY_SHARE * ui.available_height());
            let body = Panel::bottom("dock").resizable(true).default_size(height);
            body.size_range(size::BODY_HEIGHT).show(ui, |ui| {
                ui.take_available_space();
                self.body(ui, desk, open);
            });
        }
        let has_sheets = desk.editor.state.job().stock.has_sheets();
        let height = if has_sheets {
            size::THUMBNAILS_HEIGHT
        } else {
            size::TABS_HEIGHT
        };
        let padding = Margin::symmetric(scale::SMALL as i8, 0);
        let frame = Frame::side_top_panel(ui.style()).inner_margin(padding);
        let row = Panel::bottom("dock tabs").exact_size(height).frame(frame);
        row.show(ui, |ui| {
            ui.horizontal_centered(|ui| {
                tabs(ui, desk);
                if has_sheets && ui.available_width() > size::ROOM_FOR_THUMBNAILS {
                    ui.separator();
                    self.thumbnails.show(ui, desk);
                }
            });
        });
    }

    fn body(&mut self, ui: &mut Ui, desk: &mut Desk, open: DockTab) {
        match open {
            DockTab::Runs => runs::show(ui, desk),
            DockTab::Progress => plots::by_time(ui, &desk.editor.runs),
            DockTab::Resolution => self.sweeps.show(ui, desk.editor),
            DockTab::Replay => replay(ui, desk),
            DockTab::Faults => faults::show(ui, desk),
        }
    }
}

/// A click on the open tab folds it.
fn tabs(ui: &mut Ui, desk: &mut Desk) {
    ui.spacing_mut().item_spacing.x = 0.0;
    for (dock_tab, name) in TABS {
        let is_open = desk.viewing.dock_tab == Some(dock_tab);
        if tab(ui, name, is_open).clicked() {
            desk.viewing.dock_tab = (!is_open).then_some(dock_tab);
            ui.ctx().request_repaint();
        }
    }
    ui.spacing_mut().item_spacing.x = scale::SMALL;
}

fn replay(ui: &mut Ui, desk: &mut Desk) {
    let count = desk.editor.state.layout().placements.len();
    let mut shown = desk.viewing.replay.unwrap_or(count).min(count);
    ui.label(format!("In the order of placing: {shown} of {count}"));
    ui.spacing_mut().slider_width = ui.available_width();
    let slider = Slider::new(&mut shown, 0..=count).show_value(false);
    named(ui.add(slider.trailing_fill(true)), "Parts shown");
    desk.viewing.replay = (shown < count).then_some(shown);
}
