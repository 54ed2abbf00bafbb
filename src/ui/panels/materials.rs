//! Over the canvas: a tab for each material, where there are several.

use crate::editor::Command;
use crate::model::Material;
use crate::ui::desk::Desk;
use crate::ui::style::widgets::tab;
use crate::ui::words;
use eframe::egui::{Panel, ScrollArea, Ui};

pub(crate) fn show(ui: &mut Ui, desk: &mut Desk) {
    if desk.editor.state.project.materials.len() > 1 {
        Panel::top("materials").show(ui, |ui| {
            ScrollArea::horizontal().show(ui, |ui| ui.horizontal(|ui| tabs(ui, desk)));
        });
    }
}

fn tabs(ui: &mut Ui, desk: &mut Desk) {
    let project = &desk.editor.state.project;
    let running = desk.editor.runs.active.as_ref().map(|run| run.material);
    for (place, material) in project.materials.iter().enumerate() {
        let is_shown = place == project.current;
        if material.job.parts.is_empty() && !is_shown {
            continue;
        }
        if tab(ui, &title(material, running == Some(place)), is_shown).clicked() {
            desk.send(Command::ShowMaterial(place));
        }
    }
}

fn title(material: &Material, is_running: bool) -> String {
    let name = words::material(material);
    if is_running {
        format!("{name} (nesting)")
    } else if material.job.stock.is_set() {
        let placed = material.layout.placed(&material.job);
        let cloth = material.job.cloth;
        let plies = cloth
            .layers
            .map(|_| format!(", {}", cloth.plies_in_words()));
        format!(
            "{name} ({placed} of {}{})",
            material.job.copies(),
            plies.unwrap_or_default()
        )
    } else {
        format!("{name} (no stock)")
    }
}
