//! The question about unsaved work.

use super::buttons::default_button;
use crate::model::Job;
use eframe::egui::Ui;

pub(super) enum Unsaved {
    Save,
    Discard,
    Cancel,
}

/// `None` until it is answered.
pub(super) fn ask(ui: &mut Ui, job: &Job) -> Option<Unsaved> {
    ui.heading("Save your changes?");
    ui.label(format!("“{}” has changes that are not saved.", job.name));
    let buttons = ui.horizontal(|ui| {
        let save = default_button(ui, "Save").then_some(Unsaved::Save);
        let discard = ui.button("Discard").clicked().then_some(Unsaved::Discard);
        let cancel = ui.button("Cancel").clicked().then_some(Unsaved::Cancel);
        save.or(discard).or(cancel)
    });
    buttons.inner
}
