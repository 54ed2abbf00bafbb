//! The finished runs. A click on one brings its layout back.

use crate::editor::runs::Finished;
use crate::editor::{Command, Editor};
use crate::ui::style::lengths::DisplayUnit;
use crate::ui::style::sizes::results::BETWEEN_RUNS;
use crate::ui::style::widgets::scrolling;
use eframe::egui::{Button, Ui};
use std::sync::Arc;

pub(super) fn show(ui: &mut Ui, editor: &mut Editor) {
    ui.weak(caption(&editor.runs.finished));
    if let Some(command) = scrolling().show(ui, |ui| list(ui, editor)).inner {
        editor.send(command);
    }
}

fn caption(runs: &[Finished]) -> &'static str {
    if runs.is_empty() {
        "Finished runs are listed here."
    } else {
        "Runs: click one to bring it back"
    }
}

/// The newest first.
fn list(ui: &mut Ui, editor: &Editor) -> Option<Command> {
    ui.spacing_mut().item_spacing.y = BETWEEN_RUNS;
    let mut command = None;
    for (index, run) in editor.runs.finished.iter().enumerate().rev() {
        let is_shown = Arc::ptr_eq(&run.layout, editor.state.layout());
        let text = summary(index + 1, run, DisplayUnit::of(editor));
        if ui
            .add(Button::selectable(is_shown, text).truncate())
            .clicked()
        {
            command = Some(Command::Restore(run.job.clone(), run.layout.clone()));
        }
    }
    command
}

fn summary(number: usize, run: &Finished, unit: DisplayUnit) -> String {
    let Finished {
        solver, seconds, ..
    } = run;
    let length = unit.text(run.length);
    let density = 100.0 * run.density;
    let proof = if run.optimal {
        " · optimal on this mesh"
    } else {
        ""
    };
    format!("{number}. {solver} · {length} · {density:.2}% · {seconds:.1} s{proof}")
}
