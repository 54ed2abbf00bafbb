//! Which solver Nest runs, and for how long.

use crate::editor::Command;
use crate::model::settings::DEFAULT_SECONDS;
use crate::model::{MeshKind, Settings, SolverKind};
use crate::ui::desk::Desk;
use crate::ui::form::Form;
use crate::ui::words;
use eframe::egui::Ui;

const MESHES: [(MeshKind, &str); 3] = [
    (MeshKind::Regular, "Regular"),
    (MeshKind::Piece, "By piece"),
    (MeshKind::Nfp, "By no-fit polygon"),
];

pub(super) fn show(ui: &mut Ui, desk: &mut Desk) {
    let before = desk.editor.state.settings();
    let mut settings = before.clone();
    Form::show(ui, desk, "solver", |form| rows(form, &mut settings));
    ui.weak(about(settings.solver));
    ui.collapsing("Seed and threads", |ui| {
        Form::show(ui, desk, "seed", |form| {
            seed_and_threads(form, &mut settings)
        })
    });
    if settings != *before {
        desk.adjust(Command::SetSettings(settings));
    }
}

fn about(solver: SolverKind) -> &'static str {
    match solver {
        SolverKind::Auto => {
            "The densest layout in the time given. It needs no resolution or order."
        }
        SolverKind::SemiDiscrete => {
            "The quickest. The resolution is the distance between its lines."
        }
        SolverKind::Raster => "For very intricate outlines. The resolution is the size of a pixel.",
        SolverKind::Contact => "For parts that interlock exactly. It needs no resolution.",
        SolverKind::Dots => {
            "Can prove a small layout the best. The resolution is the distance between dots."
        }
    }
}

fn rows(form: &mut Form, settings: &mut Settings) {
    if form.choice("Method", &mut settings.solver, &words::SOLVERS) {
        // These mean something else to each solver.
        settings.resolution = None;
        settings.iterations = None;
        return;
    }
    if !is_one_pass(settings) {
        time(form, settings);
    }
    if settings.solver == SolverKind::Dots {
        form.choice("Mesh", &mut settings.mesh, &MESHES);
    }
    if settings.solver != SolverKind::Auto {
        one_pass(form, settings);
    }
}

fn is_one_pass(settings: &Settings) -> bool {
    settings.iterations == Some(0)
}

fn time(form: &mut Form, settings: &mut Settings) {
    let mut seconds = settings.seconds.unwrap_or(DEFAULT_SECONDS);
    if form.number("Time", &mut seconds, " s") {
        settings.seconds = Some(seconds);
        settings.iterations = None;
    }
}

fn one_pass(form: &mut Form, settings: &mut Settings) {
    let mut is_ticked = is_one_pass(settings);
    if form.unnamed(|ui| ui.checkbox(&mut is_ticked, "No search")) {
        settings.iterations = is_ticked.then_some(0);
    }
}

fn seed_and_threads(form: &mut Form, settings: &mut Settings) {
    let mut seed = settings.seed as usize;
    if form.count("Seed", &mut seed) {
        settings.seed = seed as u64;
    }
    form.optional_count("Threads", &mut settings.threads, "all cores");
}
