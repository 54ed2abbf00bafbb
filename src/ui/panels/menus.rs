//! The menu bar.

use crate::editor::{Command, Folding};
use crate::import::samples::SAMPLES;
use crate::model::Unit;
use crate::ui::actions::{Action, FileAction, Intent};
use crate::ui::controls::menu_item;
use crate::ui::desk::{Desk, Request};
use crate::ui::keys::{Entry, MENUS};
use crate::ui::style::sizes::scale;
use eframe::egui::containers::menu::menu_style;
use eframe::egui::{ScrollArea, ThemePreference, Ui};

const UNITS: [(Unit, &str); 3] = [
    (Unit::Mm, "Millimetres"),
    (Unit::Cm, "Centimetres"),
    (Unit::In, "Inches"),
];
const THEMES: [(ThemePreference, &str); 3] = [
    (ThemePreference::System, "System theme"),
    (ThemePreference::Light, "Light theme"),
    (ThemePreference::Dark, "Dark theme"),
];

/// They take only the room that they need, so that tools can follow in the same row.
pub(super) fn show(ui: &mut Ui, desk: &mut Desk) {
    ui.scope(|ui| {
        menu_style(ui.style_mut());
        ui.spacing_mut().button_padding.x = scale::MEDIUM - scale::TIGHT;
        for (title, entries) in MENUS {
            ui.menu_button(title, |ui| {
                let height = ui.ctx().content_rect().height() - ui.cursor().top() - scale::LARGE;
                let area = ScrollArea::vertical()
                    .max_height(height)
                    .min_scrolled_height(height);
                area.show(ui, |ui| menu(ui, desk, entries));
            });
        }
    });
}

/// What is not a plain action follows the entry that it belongs with.
fn menu(ui: &mut Ui, desk: &mut Desk, entries: &[Entry]) {
    for entry in entries {
        menu_item(ui, desk, entry.action);
        match entry.action {
            Action::File(FileAction::Open) => sources(ui, desk),
            Action::PairView => view_options(ui, desk),
            _ => {}
        }
    }
}

fn sources(ui: &mut Ui, desk: &mut Desk) {
    ui.add_enabled_ui(!desk.remembered.recent.is_empty(), |ui| {
        ui.menu_button("Open recent", |ui| recent_files(ui, desk));
    });
    ui.menu_button("Open sample", |ui| samples(ui, desk));
}

fn recent_files(ui: &mut Ui, desk: &mut Desk) {
    for path in desk.remembered.recent.clone() {
        if ui.button(path.display().to_string()).clicked() {
            desk.ask(Request::Leave(Intent::Open(vec![path])));
        }
    }
}

fn samples(ui: &mut Ui, desk: &mut Desk) {
    for (index, sample) in SAMPLES.iter().enumerate() {
        if ui.button(sample.title).clicked() {
            desk.ask(Request::Leave(Intent::Sample(index)));
        }
    }
    if ui.button("A shop's order").clicked() {
        desk.ask(Request::Leave(Intent::SampleOrder));
    }
}

fn view_options(ui: &mut Ui, desk: &mut Desk) {
    ui.separator();
    every_sheet(ui, desk);
    ui.separator();
    units(ui, desk);
    ui.separator();
    themes(ui);
}

fn every_sheet(ui: &mut Ui, desk: &mut Desk) {
    let mut shows_all = desk.editor.folding == Folding::EverySheet;
    if ui.checkbox(&mut shows_all, "Show every sheet").changed() {
        desk.ask(Request::Fold(if shows_all {
            Folding::EverySheet
        } else {
            Folding::EqualSheetsOnce
        }));
    }
}

fn units(ui: &mut Ui, desk: &mut Desk) {
    let current = desk.editor.state.project.display_unit;
    let has_unit = desk.editor.state.job().metric;
    let mut chosen = current;
    for (unit, name) in UNITS {
        ui.add_enabled_ui(has_unit, |ui| ui.radio_value(&mut chosen, unit, name));
    }
    if chosen != current {
        desk.adjust(Command::SetDisplayUnit(chosen));
    }
}

fn themes(ui: &mut Ui) {
    for (theme, name) in THEMES {
        let current = ui.ctx().options(|options| options.theme_preference);
        if ui.radio(theme == current, name).clicked() {
            ui.ctx().set_theme(theme);
        }
    }
}
