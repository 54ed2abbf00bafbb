//! The layout's density and length, and the last run's time.

use crate::editor::runs::Runs;
use crate::editor::{Editor, State};
use crate::ui::style::fonts;
use crate::ui::style::lengths::DisplayUnit;
use crate::ui::style::sizes::results::FIGURE_ROW;
use eframe::egui::{Grid, RichText, Ui};

pub(super) fn show(ui: &mut Ui, editor: &Editor) {
    ui.weak("Density");
    ui.label(
        RichText::new(density(&editor.state))
            .font(fonts::FIGURE)
            .strong(),
    );
    ui.spacing_mut().interact_size.y = FIGURE_ROW;
    Grid::new("figures").show(ui, |ui| rows(ui, editor));
}

fn density(state: &State) -> String {
    if state.layout().placements.is_empty() {
        return "–".into();
    }
    format!("{:.2}%", 100.0 * state.layout().density(state.job()))
}

fn rows(ui: &mut Ui, editor: &Editor) {
    let job = editor.state.job();
    let layout = editor.state.layout();
    if !layout.placements.is_empty() {
        row(
            ui,
            "Length",
            DisplayUnit::of(editor).text(layout.length(job)),
        );
    }
    if job.stock.has_sheets() {
        row(ui, "Sheets", editor.table().used_sheets().to_string());
    }
    if let Some(price) = layout.price(job) {
        row(ui, "Cost", format!("{price:.2}"));
    }
    if let Some(seconds) = latest_seconds(&editor.runs) {
        row(ui, "Time", format!("{seconds:.1} s"));
    }
}

fn row(ui: &mut Ui, name: &str, value: String) {
    ui.weak(name);
    ui.label(value);
    ui.end_row();
}

fn latest_seconds(runs: &Runs) -> Option<f64> {
    match &runs.active {
        Some(active) => Some(active.started.elapsed().as_secs_f64()),
        None => runs.finished.last().map(|run| run.seconds),
    }
}
