//! Along the bottom: is everything placed, how much stock, and is it safe to cut.

use crate::editor::Command;
use crate::model::{Summary, counted};
use crate::ui::actions::{Action, EditAction};
use crate::ui::controls::action_button;
use crate::ui::desk::Desk;
use crate::ui::style::colours::palette;
use crate::ui::style::fonts::Icon;
use crate::ui::style::lengths::percent;
use crate::ui::style::sizes::scale;
use crate::ui::style::sizes::window::{ROOM_FOR_POINTER, STATUS_HEIGHT};
use crate::ui::style::widgets::{strong, text_button, with_icon};
use crate::ui::viewing::{DockTab, SideTab};
use crate::ui::words;
use eframe::egui::{Align, Button, Frame, Layout, Margin, Panel, Ui};

pub(crate) fn show(ui: &mut Ui, desk: &mut Desk) {
    let padding = Margin::symmetric(scale::MEDIUM as i8, 0);
    let frame = Frame::side_top_panel(ui.style()).inner_margin(padding);
    let panel = Panel::bottom("status").exact_size(STATUS_HEIGHT);
    panel.frame(frame).show(ui, |ui| {
        ui.horizontal_centered(|ui| {
            ui.spacing_mut().item_spacing.x = scale::LARGE;
            answers(ui, desk);
            if ui.available_width() > ROOM_FOR_POINTER {
                ui.with_layout(Layout::right_to_left(Align::Center), |ui| pointer(ui, desk));
            }
        });
    });
}

fn answers(ui: &mut Ui, desk: &mut Desk) {
    let summary = desk.editor.table().summary;
    placed(ui, &summary);
    if summary.placed > 0 {
        stock(ui, desk, &summary);
        faults(ui, desk);
    }
    too_large(ui, desk);
}

fn placed(ui: &mut Ui, summary: &Summary) {
    let mut text = strong(format!("{} of {} placed", summary.placed, summary.wanted));
    if summary.placed > 0 && !summary.is_complete() {
        text = text.color(palette(ui).caution_text);
    }
    ui.label(text);
}

fn stock(ui: &mut Ui, desk: &Desk, summary: &Summary) {
    ui.label(strong(words::stock_used(summary, desk.unit())));
    let different = desk.editor.table().equals.len();
    if summary.sheets.is_some_and(|sheets| different < sheets) {
        ui.label(counted(different, "different sheet"));
    }
    ui.label(format!("{} used", percent(summary.density)))
        .on_hover_text("The parts' area over that of the stock which they take");
    if let Some(length) = summary.length_per_garment {
        ui.label(format!("{} a garment", desk.unit().of_roll(length)));
    }
    if summary.surplus > 0 {
        let text = format!("{} surplus", summary.surplus);
        ui.colored_label(palette(ui).caution_text, text)
            .on_hover_ui(|ui| surplus(ui, desk));
    }
    if let Some(cost) = summary.cost {
        ui.label(format!("Cost {cost:.2}"));
    }
}

fn surplus(ui: &mut Ui, desk: &Desk) {
    let state = &desk.editor.state;
    ui.label("Doubled cloth cuts these beyond the order:");
    let parts = state
        .job()
        .parts
        .iter()
        .zip(state.layout().surplus(state.job()));
    for (part, more) in parts.filter(|(_, more)| *more > 0) {
        ui.label(format!("{more} × {}", part.name));
    }
}

fn faults(ui: &mut Ui, desk: &mut Desk) {
    let count = desk.editor.state.faults.len();
    if count == 0 {
        ui.colored_label(palette(ui).free_text, with_icon(Icon::Check, "No faults"));
        return;
    }
    let text = with_icon(Icon::CircleAlert, &counted(count, "fault"));
    if text_button(ui, &text, palette(ui).fault_text).clicked() {
        desk.viewing.dock_tab = Some(DockTab::Faults);
    }
    let resolve = Button::new("Resolve").small();
    action_button(ui, desk, Action::Edit(EditAction::Resolve), resolve);
}

fn too_large(ui: &mut Ui, desk: &mut Desk) {
    let oversize = &desk.editor.insight.oversize;
    let Some(first) = oversize.first() else {
        return;
    };
    let text = format!(
        "{} too large for the stock",
        counted(oversize.len(), "part")
    );
    let text = with_icon(Icon::TriangleAlert, &text);
    if text_button(ui, &text, palette(ui).caution_text).clicked() {
        desk.send(Command::Pick(desk.editor.state.part_id(first.part)));
        desk.viewing.side_tab = SideTab::Part;
    }
}

fn pointer(ui: &mut Ui, desk: &Desk) {
    if let Some(at) = desk.viewing.pointer {
        let unit = desk.unit();
        ui.weak(format!("x {}   y {}", unit.bare(at.x), unit.text(at.y)));
    }
}
