//! The short dialogs, and the rows that the longer ones share with them. Each gives `None` until it is answered.

use super::paths::PathUse;
use crate::model::Job;
use crate::ui::style::sizes::dialog::PATH_WIDTH;
use crate::ui::style::widgets::{is_pressed, primary};
use eframe::egui::{Key, TextEdit, Ui};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Answer {
    Accept,
    Cancel,
}

pub(super) enum Unsaved {
    Save,
    Discard,
    Cancel,
}

pub(super) fn unsaved(ui: &mut Ui, job: &Job) -> Option<Unsaved> {
    ui.heading("Save your changes?");
    ui.label(format!("“{}” has changes that are not saved.", job.name));
    let buttons = ui.horizontal(|ui| {
        let save = ui.add(primary("Save")).clicked().then_some(Unsaved::Save);
        let discard = ui.button("Discard").clicked().then_some(Unsaved::Discard);
        let cancel = ui.button("Cancel").clicked().then_some(Unsaved::Cancel);
        save.or(discard).or(cancel)
    });
    buttons.inner
}

pub(super) fn path(ui: &mut Ui, usage: &PathUse, typed: &mut String) -> Option<Answer> {
    ui.heading(if usage.is_saving() { "Save as" } else { "Open" });
    let entered = ui.horizontal(|ui| path_field(ui, typed)).inner;
    let clicked = accept_or_cancel(ui, "OK");
    entered.or(clicked)
}

pub(super) fn accept_or_cancel(ui: &mut Ui, name: &str) -> Option<Answer> {
    let buttons = ui.horizontal(|ui| {
        let accept = ui.add(primary(name)).clicked().then_some(Answer::Accept);
        let cancel = ui.button("Cancel").clicked().then_some(Answer::Cancel);
        accept.or(cancel)
    });
    buttons.inner
}

/// Enter in it accepts the dialog. It takes the keyboard whenever nothing else has it.
pub(super) fn path_field(ui: &mut Ui, typed: &mut String) -> Option<Answer> {
    let label = ui.label("File");
    let field = TextEdit::singleline(typed).desired_width(PATH_WIDTH);
    let response = ui.add(field).labelled_by(label.id);
    if response.lost_focus() && is_pressed(ui, Key::Enter) {
        return Some(Answer::Accept);
    }
    if ui.memory(|memory| memory.focused().is_none()) && !is_pressed(ui, Key::Escape) {
        response.request_focus();
    }
    None
}
