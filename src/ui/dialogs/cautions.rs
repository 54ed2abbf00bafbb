//! The questions that come before a file is lost, or a wrong one written. Each gives `None` until it is answered.

use super::buttons::{Answer, accept_or_cancel, default_button};
use crate::editor::runs::Active;
use crate::editor::{Editor, State};
use crate::model::counted;
use crate::ui::style::sizes::dialog::QUESTION_WIDTH;
use crate::ui::style::widgets::strong;
use crate::ui::words;
use eframe::egui::Ui;
use std::path::{Path, PathBuf};

/// Of a longer list, the rest are counted.
const MOST_LISTED: usize = 6;

pub(super) enum Stale {
    Remove,
    Keep,
    Cancel,
}

pub(super) fn running(ui: &mut Ui, run: &Active) -> Option<Answer> {
    begin(ui, "The solver is still running");
    if run.attached {
        ui.label("The layout may still change. Stop now, and export the best one so far?");
    } else {
        ui.label("You have edited since it began. Stop it, and export the layout as it is shown?");
    }
    accept_or_cancel(ui, "Stop and export")
}

/// Returns whether the operator gives up waiting.
pub(super) fn stopping(ui: &mut Ui) -> bool {
    begin(ui, "Stopping the solver");
    ui.spinner();
    default_button(ui, "Cancel")
}

/// A line for each part that has copies still to place.
pub(super) fn unplaced(state: &State) -> Vec<String> {
    let materials = &state.project.materials;
    let mut lines = Vec::new();
    for material in materials {
        let whose = match materials.len() {
            1 => String::new(),
            _ => format!(" in {}", words::material(material)),
        };
        let parts = material
            .job
            .parts
            .iter()
            .zip(material.layout.remaining(&material.job));
        let missing = parts.filter(|&(_, count)| count > 0);
        lines.extend(missing.map(|(part, count)| format!("{count} × {}{whose}", part.name)));
    }
    lines
}

pub(super) fn missing(ui: &mut Ui, state: &State) -> Option<Answer> {
    begin(ui, "Export with parts missing?");
    let placed = state.project.placed();
    let wanted: usize = state
        .project
        .materials
        .iter()
        .map(|it| it.job.copies())
        .sum();
    ui.label(format!(
        "Only {placed} of {wanted} are placed. These would not be cut:"
    ));
    list(ui, &unplaced(state));
    accept_or_cancel(ui, "Export anyway")
}

pub(super) fn replace(ui: &mut Ui, editor: &Editor, files: &[PathBuf]) -> Option<Answer> {
    begin(ui, &format!("Replace {}?", counted(files.len(), "file")));
    list_files(ui, files);
    for source in files.iter().filter(|file| editor.is_source(file)) {
        let text = format!("This job was imported from {}.", name(source));
        ui.colored_label(ui.visuals().warn_fg_color, text);
    }
    accept_or_cancel(ui, "Replace")
}

pub(super) fn stale(ui: &mut Ui, files: &[PathBuf]) -> Option<Stale> {
    begin(ui, "Remove the sheets of an earlier nest?");
    ui.label("These are named like the new sheets, but are not among them. If they stay, parts may be cut twice.");
    list_files(ui, files);
    let buttons = ui.horizontal(|ui| {
        let remove = default_button(ui, "Remove and export").then_some(Stale::Remove);
        let keep = ui
            .button("Keep and export")
            .clicked()
            .then_some(Stale::Keep);
        let cancel = ui.button("Cancel").clicked().then_some(Stale::Cancel);
        remove.or(keep).or(cancel)
    });
    buttons.inner
}

fn begin(ui: &mut Ui, title: &str) {
    ui.set_width(QUESTION_WIDTH);
    ui.heading(title);
}

/// They lie in one folder.
fn list_files(ui: &mut Ui, files: &[PathBuf]) {
    let names: Vec<String> = files.iter().map(|file| name(file)).collect();
    list(ui, &names);
    let folder = files.first().and_then(|file| file.parent());
    if let Some(folder) = folder.filter(|folder| *folder != Path::new("")) {
        ui.weak(format!("In {}", folder.display()));
    }
}

fn name(file: &Path) -> String {
    file.file_name().unwrap_or_default().display().to_string()
}

fn list(ui: &mut Ui, lines: &[String]) {
    let (listed, rest) = lines.split_at(lines.len().min(MOST_LISTED));
    ui.label(strong(listed.join("\n")));
    if !rest.is_empty() {
        ui.label(format!("…and {} more", rest.len()));
    }
}
