//! Why the part in hand does not fit, and what would make it.

use crate::editor::insight::{Misfit, Shortfall};
use crate::editor::{Landing, fix};
use crate::solve::problem::oversize::Oversize;
use crate::ui::desk::{Desk, Request};
use crate::ui::style::colours::{CAUTION, FAULT};
use crate::ui::style::widgets::{callout, title};
use crate::ui::words;
use eframe::egui::Ui;

/// `part` is its place in the job.
pub(super) fn show(ui: &mut Ui, desk: &mut Desk, part: usize) {
    let insight = &desk.editor.insight;
    if let Some(oversize) = insight.oversize_of(part) {
        callout(ui, CAUTION, |ui| too_large(ui, desk, oversize));
    } else if let Some(misfit) = insight.misfit() {
        callout(ui, FAULT, |ui| {
            title(ui, "It does not fit there");
            reason(ui, desk, misfit);
        });
    } else if let Some(nearest) = insight.near_misses.first() {
        callout(ui, CAUTION, |ui| {
            title(ui, "Nearest miss");
            reason(ui, desk, nearest);
        });
    }
}

fn too_large(ui: &mut Ui, desk: &mut Desk, oversize: &Oversize) {
    title(ui, "Too large for the stock");
    let excess = desk.unit().fine(oversize.excess);
    ui.label(format!("By {excess}, at the best of its angles."));
    if let Some(fix) = fix::for_oversize(oversize, &desk.editor.state)
        && ui.button(fix.name).clicked()
    {
        desk.ask(Request::Repair(fix));
    }
}

fn reason(ui: &mut Ui, desk: &mut Desk, misfit: &Misfit) {
    let angle = words::degrees(misfit.placement.rotation);
    let shortfall = words::shortfall(misfit.shortfall, desk.unit());
    let obstacles = words::obstacles(misfit, &desk.editor.state);
    ui.label(format!("At {angle}: {shortfall}."));
    if let Shortfall::TooWide(by) = misfit.shortfall {
        let each_way = desk.unit().fine(by / 2.0);
        ui.weak(format!(
            "At best it overlaps by {each_way} each way, shown in red."
        ));
    }
    if !obstacles.is_empty() {
        ui.label(format!("In the way: {obstacles}."));
    }
    if misfit.offers.is_empty() {
        ui.weak("No other allowed angle fits there.");
    }
    for offer in &misfit.offers {
        let name = format!("Put it there {}", words::offer(misfit, offer));
        if ui.button(name).clicked() {
            take(desk, offer);
        }
    }
}

fn take(desk: &mut Desk, offer: &Landing) {
    let moving = desk.editor.state.selected_ids();
    desk.send(offer.clone().command(moving));
}
