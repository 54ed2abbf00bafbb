//! The machine that cuts this material, and the gaps that it needs.

use crate::editor::Command;
use crate::model::ExportOptions;
use crate::model::machine::Tool as Cutter;
use crate::stored::profile::{self, BUILT_IN};
use crate::ui::actions::{Action, CanvasAction, FileAction};
use crate::ui::controls::action_button;
use crate::ui::desk::Desk;
use crate::ui::form::Form;
use crate::ui::style::widgets::{button_row, strong};
use crate::ui::viewing::Tool;
use eframe::egui::{Button, CollapsingHeader, Ui};

/// It starts folded away until a machine is chosen.
pub(super) fn show(ui: &mut Ui, desk: &mut Desk) {
    let is_chosen = desk.editor.state.cutting().profile.is_some();
    let header = CollapsingHeader::new(strong("Machine")).id_salt(("machine", is_chosen));
    header
        .default_open(is_chosen)
        .show_unindented(ui, |ui| contents(ui, desk));
}

fn contents(ui: &mut Ui, desk: &mut Desk) {
    let mut options = desk.editor.state.cutting().clone();
    let mut shares = desk.editor.state.job().shares_cuts;
    Form::show(ui, desk, "machine", |form| {
        rows(form, &mut options);
        if form.unnamed(|ui| ui.checkbox(&mut shares, "Share cuts")) {
            form.desk.send(Command::ShareCuts(shares));
        }
    });
    if options != *desk.editor.state.cutting() {
        desk.send(Command::SetCutting(options));
    }
    propose_gaps(ui, desk);
    button_row(ui, |ui| {
        action_button(
            ui,
            desk,
            Action::File(FileAction::LoadMachine),
            Button::new("Load a profile…"),
        );
        action_button(
            ui,
            desk,
            Action::Canvas(CanvasAction::Tool(Tool::Cuts)),
            Button::new("Move starts and tabs"),
        );
    });
}

/// Which machine it is, and what matters to its path.
pub(crate) fn rows(form: &mut Form, options: &mut ExportOptions) {
    let mut name = options.profile.as_ref().map(|it| it.name.clone());
    let own = name.clone().unwrap_or_default();
    let mut names = vec![(None, "None")];
    names.extend(BUILT_IN.map(|(name, _)| (Some(name.into()), name)));
    if form.choice_or("Cut on", &mut name, &names, &own) {
        options.take_machine(name.and_then(|name| profile::find(name.as_ref()).ok()));
    }
    let machine = options.machine();
    if machine.tool == Cutter::Pen {
        return;
    }
    form.length("Kerf", &mut options.kerf);
    if machine.has_depth() {
        form.length("Depth", &mut options.depth);
    } else {
        form.length("Lead-in", &mut options.lead_in);
    }
    form.length("Tab width", &mut options.tab_width);
    if options.tab_width > 0.0 {
        form.length("A tab every", &mut options.tab_every);
    }
}

fn propose_gaps(ui: &mut Ui, desk: &mut Desk) {
    let job = desk.editor.state.job();
    let needed = desk.editor.state.cutting().machine().gaps(job.shares_cuts);
    let spacing = if job.shares_cuts {
        needed.spacing
    } else {
        needed.spacing.max(job.spacing)
    };
    let margin = needed.margin.max(job.margin);
    if [spacing, margin] == [job.spacing, job.margin] {
        return;
    }
    let [apart, from_edge] = [spacing, margin].map(|length| desk.unit().text(length));
    ui.label(format!(
        "It needs a spacing of {apart} and a margin of {from_edge}."
    ));
    if ui.button("Use these gaps").clicked() {
        desk.send(Command::SetGaps { spacing, margin });
    }
}
