//! A lay plan: the order and the table in, markers and their plies out.

use super::buttons::{Answer, accept_or_cancel};
use crate::editor::lays::{LayPlan, LayPlanning, Spreading};
use crate::editor::{Command, Editor};
use crate::model::{Job, Wardrobe};
use crate::ui::form::Form;
use crate::ui::session::Session;
use crate::ui::style::colours::palette;
use crate::ui::style::lengths::{DisplayUnit, percent};
use crate::ui::style::sizes::dialog::QUESTION_WIDTH;
use crate::ui::style::widgets::{heading, strong};
use eframe::egui::{Grid, Ui};
use std::sync::Arc;

const USUAL: Spreading = Spreading {
    most_plies: 50,
    table: 6000.0,
};

enum Stage {
    Asking,
    Planning(LayPlanning),
    Planned(Arc<LayPlan>),
}

pub(super) struct LayDialog {
    sizes: Vec<String>,
    /// The garments of each.
    order: Vec<usize>,
    spreading: Spreading,
    stage: Stage,
}

impl LayDialog {
    pub fn begin(editor: &Editor) -> Self {
        let mut job = Job::clone(editor.state.job());
        job.make_pieces();
        let runs = Wardrobe::of(&job).runs;
        Self {
            sizes: runs.iter().map(|run| run.name().into()).collect(),
            order: runs.iter().map(|run| run.garments.len()).collect(),
            spreading: USUAL,
            stage: Stage::Asking,
        }
    }

    /// Returns whether it is done with.
    pub fn show(&mut self, ui: &mut Ui, session: &mut Session) -> bool {
        ui.set_width(QUESTION_WIDTH);
        ui.heading("Plan lays");
        if session.editor.state.project.materials.len() > 1 {
            ui.colored_label(palette(ui).caution_text, "Only the material that is shown is planned. Plan each of the others for the same order.");
        }
        if session.serve(|desk| Form::show(ui, desk, "lays", |form| self.rows(form))) {
            self.stage = Stage::Asking;
        }
        self.poll(&mut session.editor);
        let answer = match &self.stage {
            Stage::Asking => {
                ui.weak("For other sizes, click a piece and choose “Sizes and material…”.");
                accept_or_cancel(ui, "Plan")
            }
            Stage::Planning(_) => {
                ui.horizontal(|ui| (ui.spinner(), ui.label("Nesting the markers…")));
                ui.button("Cancel").clicked().then_some(Answer::Cancel)
            }
            Stage::Planned(plan) => {
                result(ui, plan, session.unit());
                accept_or_cancel(ui, "Use these markers")
            }
        };
        match answer {
            Some(Answer::Accept) => session.confirm_typing() && self.go_on(&mut session.editor),
            answer => answer.is_some(),
        }
    }

    /// Returns whether anything was changed.
    fn rows(&mut self, form: &mut Form) -> bool {
        let mut has_changed = false;
        for (size, count) in self.sizes.iter().zip(&mut self.order) {
            has_changed |= form.count(&format!("Garments in {size}"), count);
        }
        has_changed |= form.count("Most plies", &mut self.spreading.most_plies);
        has_changed | form.length("Table length", &mut self.spreading.table)
    }

    fn poll(&mut self, editor: &mut Editor) {
        if let Stage::Planning(planning) = &self.stage
            && let Some(result) = planning.poll()
        {
            let plan = editor.report(result).map(Arc::new);
            self.stage = plan.map_or(Stage::Asking, Stage::Planned);
        }
    }

    /// Returns whether that was the last step.
    fn go_on(&mut self, editor: &mut Editor) -> bool {
        if let Stage::Planned(plan) = &self.stage {
            editor.send(Command::TakeLays(plan.clone()));
            return true;
        }
        editor.forget_errors();
        let planning = LayPlanning::start(&editor.state, &self.order, self.spreading, &editor.wake);
        self.stage = Stage::Planning(planning);
        false
    }
}

fn result(ui: &mut Ui, plan: &LayPlan, unit: DisplayUnit) {
    heading(ui, "The plan");
    Grid::new("markers").striped(true).show(ui, |ui| {
        for (place, marker) in plan.markers.iter().enumerate() {
            ui.label(format!("Lay {}", place + 1));
            ui.label(marker.job.cloth.plies_in_words());
            ui.label(&marker.ratio);
            ui.label(unit.of_roll(marker.layout.length(&marker.job)));
            ui.label(percent(marker.layout.density(&marker.job)));
            ui.end_row();
        }
    });
    let cloth = unit.of_roll(plan.cloth());
    ui.label(strong(format!(
        "{cloth} of cloth, {}",
        plan.overcut_in_words()
    )));
}
