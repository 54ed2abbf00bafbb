//! A shop's usual set-ups, by name.

use crate::editor::Command;
use crate::ui::desk::{Desk, Request};
use crate::ui::form::Form;
use crate::ui::style::fonts::Icon;
use crate::ui::style::widgets::{heading, icon_button};
use eframe::egui::{Align, Button, Layout, Ui};

#[derive(Default)]
pub(super) struct Presets {
    is_naming: bool,
}

impl Presets {
    pub fn show(&mut self, ui: &mut Ui, desk: &mut Desk) {
        heading(ui, "Presets");
        for (name, setup) in &desk.remembered.presets {
            ui.horizontal(|ui| {
                ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                    let forget = format!("Forget {name}");
                    let bin = icon_button(ui, Icon::Trash2, &forget, false);
                    if bin.on_hover_text(forget).clicked() {
                        desk.ask(Request::DeletePreset(name.clone()));
                    }
                    let button = Button::new(name).truncate();
                    if ui.add_sized(ui.available_size(), button).clicked() {
                        desk.send(Command::SetUp(setup.clone()));
                    }
                });
            });
        }
        if self.is_naming {
            self.ask_name(ui, desk);
        } else {
            let hint = "The stock, spacing, margin, time, unit and cutting options";
            self.is_naming = ui.button("Save as a preset…").on_hover_text(hint).clicked();
        }
    }

    fn ask_name(&mut self, ui: &mut Ui, desk: &mut Desk) {
        let mut name = String::new();
        Form::show(ui, desk, "preset", |form| {
            form.focus_if_idle("Call it");
            form.text("Call it", &mut name, "then Enter")
        });
        if !name.trim().is_empty() {
            desk.ask(Request::SavePreset(name.trim().into()));
            self.is_naming = false;
        }
        let escapes = ui.input(|input| input.key_released(eframe::egui::Key::Escape));
        self.is_naming &= !(ui.button("Cancel").clicked() || escapes);
    }
}
