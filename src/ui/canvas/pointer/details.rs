//! The tooltip of a placed part.

use crate::editor::State;
use crate::model::{Job, Placement};
use crate::ui::style::lengths::DisplayUnit;
use crate::ui::style::widgets::strong;
use crate::ui::words;
use eframe::egui::Response;

pub(super) fn show(response: &Response, state: &State, index: usize, unit: DisplayUnit) {
    let job = state.job();
    let placement = &state.layout().placements[index];
    response.clone().on_hover_ui_at_pointer(|ui| {
        ui.label(strong(format!(
            "No. {}: {}",
            placement.part + 1,
            job.parts[placement.part].name
        )));
        if let Some(garment) = placement.garment {
            ui.label(format!("Garment #{}", u64::from(garment) + 1));
        }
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
    unit.extent(size.width, size.height)
}

fn position(placement: &Placement, unit: DisplayUnit) -> String {
    let x = unit.text(placement.x);
    let y = unit.text(placement.y);
    format!("at ({x}, {y}), {}", words::degrees(placement.rotation))
}

fn flags(placement: &Placement) -> Vec<&'static str> {
    let flags = [
        placement.mirrored.then_some("flipped"),
        placement.on_fold.then_some("on the fold"),
        placement.pinned.then_some("pinned"),
        placement.group.map(|_| "in a group"),
    ];
    flags.into_iter().flatten().collect()
}
