//! Below the canvas: the figures, the sheets, the plots and the finished runs.

mod figures;
mod plots;
mod runs;
pub(super) mod sheets;

use crate::editor::Editor;
use crate::ui::style::sizes::results as size;
use eframe::egui::{CentralPanel, Frame, Panel, Ui};
use plots::Plots;

#[derive(Default)]
pub(crate) struct ResultsPanel {
    plots: Plots,
}

impl ResultsPanel {
    pub fn show(&mut self, ui: &mut Ui, editor: &mut Editor) {
        let frame = Frame::NONE.inner_margin(size::PADDING);
        Panel::left("figures")
            .resizable(false)
            .exact_size(size::FIGURES_WIDTH)
            .frame(frame)
            .show(ui, |ui| figures::show(ui, editor));
        if !editor.table().equals.is_empty() {
            Panel::left("sheets")
                .resizable(false)
                .exact_size(size::SHEETS_WIDTH)
                .frame(frame)
                .show(ui, |ui| sheets::show(ui, editor));
        }
        Panel::right("runs")
            .resizable(false)
            .exact_size((size::RUNS_SHARE * ui.available_width()).min(size::WIDEST_RUNS))
            .frame(frame)
            .show(ui, |ui| runs::show(ui, editor));
        CentralPanel::default()
            .frame(frame)
            .show(ui, |ui| self.plots.show(ui, editor));
    }
}
