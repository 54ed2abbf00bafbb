//! Resolution, rotations and order. A change of any shows the semi-discrete pass as a preview.

use crate::editor::Command;
use crate::model::Settings;
use crate::model::errors::window::WindowError;
use crate::ui::desk::{Desk, Request};
use crate::ui::form::Form;
use crate::ui::style::sizes::{control, scale};
use crate::ui::style::widgets::{named, title};
use crate::ui::words;
use eframe::egui::{Align, Button, Layout, Response, Slider, SliderClamping, Ui};

/// The resolution slider's ends, and where it rests while the resolution is automatic, as steps across the stock.
const MOST_STEPS: f64 = 2000.0;
const FEWEST_STEPS: f64 = 8.0;
const RESTING_STEPS: f64 = 100.0;

pub(super) fn show(ui: &mut Ui, desk: &mut Desk) {
    ui.add_space(scale::SMALL);
    ui.horizontal(|ui| heading(ui, desk));
    let before = desk.editor.state.settings();
    let mut settings = before.clone();
    let has_new_rotations = Form::show(ui, desk, "quick pass", |form| {
        typed_resolution(form, &mut settings);
        slid_resolution(form, &mut settings);
        let has_new_rotations = shared_rotations(form);
        form.choice("Order", &mut settings.order, &words::ORDERS);
        has_new_rotations
    });
    let has_new_settings = settings != *before;
    if has_new_settings {
        desk.adjust(Command::SetSettings(settings));
    }
    if has_new_settings || has_new_rotations {
        desk.ask(Request::ShowPreview);
    }
    ui.add_space(scale::TIGHT);
}

fn heading(ui: &mut Ui, desk: &mut Desk) {
    title(ui, "Quick pass");
    ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
        let is_shown = desk.editor.preview.is_some();
        let can_show = desk.editor.runs.active.is_none() && desk.editor.state.tools.is_some();
        let button = ui.add_enabled(can_show, Button::new("Preview").selected(is_shown));
        let hint =
            "One semi-discrete pass and its intervals. Your layout stays unless you take it.";
        match button.on_hover_text(hint).clicked() {
            true if is_shown => desk.ask(Request::DropPreview),
            true => desk.ask(Request::ShowPreview),
            false => {}
        }
    });
}

fn shared_rotations(form: &mut Form) -> bool {
    let mut shared = form.desk.editor.state.job().shared_rotations().cloned();
    let listed = shared.as_ref().map(words::rotations).unwrap_or_default();
    let mut options = vec![(None, "Each part's own")];
    options.extend(words::usual_rotations().map(|(rotations, name)| (Some(rotations), name)));
    let is_chosen = form.choice_or("Rotations", &mut shared, &options, &listed);
    if is_chosen {
        form.desk.send(Command::SetRotations(shared));
    }
    is_chosen
}

fn typed_resolution(form: &mut Form, settings: &mut Settings) {
    let mut typed = settings.resolution;
    if !form.optional_length("Resolution", &mut typed, "automatic") {
        return;
    }
    match typed {
        Some(resolution) if resolution <= 0.0 => {
            let error = WindowError::ResolutionNotPositive { resolution };
            form.desk.ask(Request::Refuse(error.into()));
        }
        _ => settings.resolution = typed,
    }
}

fn slid_resolution(form: &mut Form, settings: &mut Settings) {
    let state = &form.desk.editor.state;
    if state.tools.is_none() {
        return;
    }
    let width = state.job().stock.width();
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
    named(ui.add(slider), "Resolution slider")
}

fn to_two_digits(value: f64) -> f64 {
    let second_place = 10_f64.powf(value.log10().floor() - 1.0);
    (value / second_place).round() * second_place
}
