//! The menu bar, and the list of keys.

use super::App;
use super::actions::{Action, ENTRIES, Entry};
use super::dialogs::Intent;
use crate::import::samples::SAMPLES;
use crate::model::Unit;
use eframe::egui::{self, Button, RichText, ThemePreference, Ui};

const MENUS: [&str; 6] = ["File", "Edit", "Arrange", "Solve", "View", "Help"];

const GESTURES: [(&str, &str); 11] = [
    (
        "Drag from the list",
        "Place a copy; drag it back to remove it",
    ),
    (
        "Double-click in the list",
        "Place a copy as far left as it goes",
    ),
    ("Drag a part", "Slide it along its neighbours"),
    (
        "Ctrl or Alt while dragging",
        "Move freely, even into others",
    ),
    ("Click, Shift+click", "Select, add to the selection"),
    ("Drag on the stock", "Select by a box"),
    ("Arrows", "Nudge"),
    ("Shift+arrow", "Push until it touches"),
    (
        "Shift+wheel or Alt+wheel",
        "Turn a free or tilting part by 1°",
    ),
    ("Wheel", "Zoom at the pointer"),
    ("Right or middle drag", "Pan"),
];

impl App {
    pub(super) fn menu_item(&mut self, ui: &mut Ui, entry: &Entry) {
        let shortcut = entry.shortcut.map_or(String::new(), |shortcut| {
            ui.ctx().format_shortcut(&shortcut)
        });
        if ui
            .add_enabled(
                self.can(entry.action),
                Button::new(entry.name).shortcut_text(shortcut),
            )
            .clicked()
        {
            self.act(entry.action);
        }
    }

    fn sources(&mut self, ui: &mut Ui) {
        ui.add_enabled_ui(!self.remembered.recent.is_empty(), |ui| {
            ui.menu_button("Open recent", |ui| {
                for path in self.remembered.recent.clone() {
                    if ui.button(path.display().to_string()).clicked() {
                        self.guard(Intent::Open(vec![path]));
                    }
                }
            })
        });
        ui.menu_button("Open sample", |ui| {
            for (index, sample) in SAMPLES.iter().enumerate() {
                if ui.button(sample.title).clicked() {
                    self.guard(Intent::Sample(index));
                }
            }
        });
    }

    fn view_options(&mut self, ui: &mut Ui) {
        ui.separator();
        ui.checkbox(&mut self.remembered.labels, "Names and grain");
        ui.checkbox(&mut self.remembered.results, "Results and plots");
        ui.separator();
        let mut shown = self.editor.state.project.display_unit;
        for (unit, name) in [
            (Unit::Mm, "Millimetres"),
            (Unit::Cm, "Centimetres"),
            (Unit::In, "Inches"),
        ] {
            ui.add_enabled_ui(self.unit().is_some(), |ui| {
                ui.radio_value(&mut shown, unit, name)
            });
        }
        if shown != self.editor.state.project.display_unit {
            self.adjust(crate::editor::Command::SetDisplayUnit(shown));
        }
        ui.separator();
        for (theme, name) in [
            (ThemePreference::System, "System theme"),
            (ThemePreference::Light, "Light theme"),
            (ThemePreference::Dark, "Dark theme"),
        ] {
            if ui
                .radio(
                    ui.ctx().options(|options| options.theme_preference) == theme,
                    name,
                )
                .clicked()
            {
                ui.ctx().set_theme(theme);
            }
        }
    }

    pub(super) fn menus(&mut self, ui: &mut Ui) {
        egui::MenuBar::new().ui(ui, |ui| {
            for menu in MENUS {
                ui.menu_button(menu, |ui| {
                    for entry in ENTRIES.iter().filter(|entry| entry.menu == menu) {
                        self.menu_item(ui, entry);
                        if entry.action == Action::Open {
                            self.sources(ui);
                        }
                    }
                    if menu == "View" {
                        self.view_options(ui);
                    }
                });
            }
            if self.editor.is_busy()
                || self
                    .editor
                    .opening
                    .as_ref()
                    .is_some_and(|opening| !opening.previewing)
            {
                ui.spinner();
            }
        });
    }
}

pub(super) fn help(ui: &mut Ui) {
    let keys = ENTRIES
        .iter()
        .filter_map(|entry| Some((ui.ctx().format_shortcut(&entry.shortcut?), entry.name)));
    let rows: Vec<(String, &str)> = keys.collect();
    let gestures = GESTURES.map(|(gesture, effect)| (gesture.to_string(), effect));
    egui::ScrollArea::both()
        .max_height(ui.ctx().content_rect().height() - 160.0)
        .show(ui, |ui| {
            ui.horizontal_top(|ui| {
                for (index, column) in rows
                    .chunks(rows.len().div_ceil(2))
                    .chain([&gestures[..]])
                    .enumerate()
                {
                    egui::Grid::new(("help", index))
                        .striped(true)
                        .show(ui, |ui| {
                            for (keys, effect) in column {
                                ui.label(RichText::new(keys).strong());
                                ui.label(*effect);
                                ui.end_row();
                            }
                        });
                    ui.add_space(12.0);
                }
            });
        });
}
