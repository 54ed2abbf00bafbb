//! How to nest.

use super::grain;
use crate::editor::{Command, Severity};
use crate::model::errors::window::WindowError;
use crate::model::settings::DEFAULT_SECONDS;
use crate::model::{MeshKind, Order, Settings, SolverKind};
use crate::ui::session::Session;
use crate::ui::style::fields::Form;
use crate::ui::style::sizes::control;
use crate::ui::style::widgets::heading;
use eframe::egui::{Response, Slider, SliderClamping, Ui, WidgetInfo};

const SOLVERS: [(SolverKind, &str); 5] = [
    (SolverKind::Auto, "Auto (densest)"),
    (SolverKind::SemiDiscrete, "Semi-discrete"),
    (SolverKind::Raster, "Raster"),
    (SolverKind::Contact, "Contact"),
    (SolverKind::Dots, "Dots"),
];
const ORDERS: [(Order, &str); 5] = [
    (Order::BoxArea, "Box area"),
    (Order::Area, "Area"),
    (Order::Length, "Length"),
    (Order::Width, "Width"),
    (Order::Given, "As in the list"),
];
const MESHES: [(MeshKind, &str); 3] = [
    (MeshKind::Regular, "Regular"),
    (MeshKind::Piece, "By piece"),
    (MeshKind::Nfp, "By no-fit polygon"),
];

/// The resolution slider's ends, and where it rests while the resolution is automatic, as steps across the stock.
const MOST_STEPS: f64 = 2000.0;
const FEWEST_STEPS: f64 = 8.0;
const RESTING_STEPS: f64 = 100.0;

pub(crate) fn show(ui: &mut Ui, session: &mut Session) {
    heading(ui, "Solver");
    let before = session.editor.state.settings().clone();
    let mut settings = before.clone();
    Form::show(ui, &mut session.editor, "solver", |form| {
        rows(form, &mut settings)
    });
    if is_live(&settings) && settings.resolution != before.resolution {
        session.adjust(Command::Construct(settings.resolution));
    } else if settings != before {
        session.adjust(Command::SetSettings(settings));
    }
}

fn is_one_pass(settings: &Settings) -> bool {
    settings.iterations == Some(0)
}

/// Whether the layout follows the resolution as it is changed.
fn is_live(settings: &Settings) -> bool {
    settings.solver == SolverKind::SemiDiscrete && is_one_pass(settings)
}

fn rows(form: &mut Form, settings: &mut Settings) {
    if form.choice("Method", &mut settings.solver, &SOLVERS) {
        // These mean something else to each solver.
        settings.resolution = None;
        settings.iterations = None;
        return;
    }
    if !is_one_pass(settings) {
        time(form, settings);
    }
    shared_rotations(form);
    if settings.solver != SolverKind::Auto {
        method_rows(form, settings);
    }
    seed(form, settings);
    form.optional_count("Threads", &mut settings.threads, "all cores");
}

/// What `auto` decides for itself.
fn method_rows(form: &mut Form, settings: &mut Settings) {
    form.choice("Order", &mut settings.order, &ORDERS);
    if settings.solver == SolverKind::Dots {
        form.choice("Mesh", &mut settings.mesh, &MESHES);
    }
    if settings.solver != SolverKind::Contact {
        typed_resolution(form, settings);
        slid_resolution(form, settings);
    }
    one_pass(form, settings);
}

fn time(form: &mut Form, settings: &mut Settings) {
    let mut seconds = settings.seconds.unwrap_or(DEFAULT_SECONDS);
    if form.number("Time", &mut seconds, " s") {
        settings.seconds = Some(seconds);
        settings.iterations = None;
    }
}

fn shared_rotations(form: &mut Form) {
    let job = form.editor.state.job();
    if job.parts.is_empty() {
        return;
    }
    let mut shared = job.shared_rotations().cloned();
    let mut options = vec![(None, "Each part's own")];
    options.extend(grain::presets().map(|(rotations, name)| (Some(rotations), name)));
    if form.choice_or("Rotations", &mut shared, &options, "A list") {
        form.editor.send(Command::SetRotations(shared));
    }
}

fn typed_resolution(form: &mut Form, settings: &mut Settings) {
    let mut typed = settings.resolution;
    if !form.optional_length("Resolution", &mut typed, "automatic") {
        return;
    }
    match typed {
        Some(resolution) if resolution <= 0.0 => {
            let error = WindowError::ResolutionNotPositive { resolution };
            form.editor.notify(error, Severity::Error);
        }
        _ => settings.resolution = typed,
    }
}

fn slid_resolution(form: &mut Form, settings: &mut Settings) {
    if form.editor.state.tools.is_none() {
        return;
    }
    let width = form.editor.state.job().stock.width();
    let mut resolution = settings.resolution.unwrap_or(width / RESTING_STEPS);
    if form.unnamed(|ui| resolution_slider(ui, &mut resolution, width)) {
        settings.resolution = Some(to_two_digits(resolution));
    }
}

fn resolution_slider(ui: &mut Ui, resolution: &mut f64, stock_width: f64) -> Response {
    ui.spacing_mut().slider_width = control::CHOICE_WIDTH.clamp(ui.available_width());
    let range = stock_width / MOST_STEPS..=stock_width / FEWEST_STEPS;
    let slider = Slider::new(resolution, range)
        .logarithmic(true)
        .show_value(false)
        .clamping(SliderClamping::Edits);
    let response = ui.add(slider);
    response.widget_info(|| WidgetInfo::slider(true, *resolution, "Resolution slider"));
    response
}

fn to_two_digits(value: f64) -> f64 {
    let second_place = 10_f64.powf(value.log10().floor() - 1.0);
    (value / second_place).round() * second_place
}

fn one_pass(form: &mut Form, settings: &mut Settings) {
    let hint = "No search. The semi-discrete layout then follows the resolution slider.";
    let mut is_ticked = is_one_pass(settings);
    if form.unnamed(|ui| {
        ui.checkbox(&mut is_ticked, "One pass only")
            .on_hover_text(hint)
    }) {
        settings.iterations = is_ticked.then_some(0);
    }
}

fn seed(form: &mut Form, settings: &mut Settings) {
    let mut seed = settings.seed as usize;
    if form.count("Seed", &mut seed) {
        settings.seed = seed as u64;
    }
}
