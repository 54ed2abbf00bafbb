//! The tooltip of a placed part.

use crate::editor::State;
use crate::model::{Job, Placement, number};
use crate::ui::style::lengths::DisplayUnit;
use eframe::egui::Response;

pub(super) fn show(response: &Response, state: &State, index: usize, unit: DisplayUnit) {
    let job = state.job();
    let placement = &state.layout().placements[index];
    response.clone().on_hover_ui_at_pointer(|ui| {
        ui.strong(&job.parts[placement.part].name);
        ui.label(size(job, placement, unit));
        ui.label(position(placement, unit));
        let flags = flags(placement);
        if !flags.is_empty() {
            ui.label(flags.join(", "));
        }
    });
}

fn size(job: &Job, placement: &Placement, unit: DisplayUnit) -> String {
    let size = placement.bounds(job).size();
    format!("{} × {}", unit.text(size.width), unit.text(size.height))
}

fn position(placement: &Placement, unit: DisplayUnit) -> String {
    let x = unit.text(placement.x);
    let y = unit.text(placement.y);
    format!("at ({x}, {y}), {}°", number(placement.rotation))
}

fn flags(placement: &Placement) -> Vec<&'static str> {
    let flags = [
        placement.mirrored.then_some("flipped"),
        placement.pinned.then_some("pinned"),
        placement.group.map(|_| "in a group"),
    ];
    flags.into_iter().flatten().collect()
}
