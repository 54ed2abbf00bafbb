//! Over the canvas, while it shows the quick pass in place of the layout.

use crate::editor::preview::{Pass, Preview};
use crate::ui::desk::{Desk, Request};
use crate::ui::style::colours::palette;
use crate::ui::style::lengths::percent;
use crate::ui::style::widgets::{error, primary, strong};
use crate::ui::words;
use eframe::egui::{Align, Frame, Label, Layout, Panel, Ui};

pub(crate) fn show(ui: &mut Ui, desk: &mut Desk) {
    let Some(preview) = &desk.editor.preview else {
        return;
    };
    let frame = Frame::side_top_panel(ui.style()).fill(palette(ui).chosen);
    Panel::top("preview").frame(frame).show(ui, |ui| {
        ui.horizontal(|ui| {
            ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                buttons(ui, desk, preview);
                ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
                    result(ui, desk, preview)
                });
            });
        });
    });
}

/// From right to left.
fn buttons(ui: &mut Ui, desk: &mut Desk, preview: &Preview) {
    if ui.button("Back to my layout").clicked() {
        desk.ask(Request::DropPreview);
    }
    let can_take = preview.is_current && desk.editor.previewed().is_some();
    if ui.add_enabled(can_take, primary("Take it")).clicked() {
        desk.ask(Request::TakePreview);
    }
}

fn result(ui: &mut Ui, desk: &Desk, preview: &Preview) {
    ui.label(strong("Preview"));
    match preview.latest() {
        Some(Ok(pass)) => _ = ui.add(Label::new(figures(desk, &pass)).truncate()),
        Some(Err(cause)) => error(ui, cause),
        None => _ = ui.spinner(),
    }
}

fn figures(desk: &Desk, pass: &Pass) -> String {
    let summary = &pass.table.summary;
    let mut text = format!(
        "One quick pass: {}, {} used, in {:.1} ms",
        words::stock_used(summary, desk.unit()),
        percent(summary.density),
        1e3 * pass.seconds
    );
    if !summary.is_complete() {
        text += &format!("; {} left over", summary.wanted - summary.placed);
    }
    text
}
