//! The Nest button, and how to nest.

use super::actions::{Action, ENTRIES};
use super::parts_list::grain_presets;
use super::{App, fields, theme};
use crate::editor::Command;
use crate::editor::runs::Scope;
use crate::model::settings::DEFAULT_SECONDS;
use crate::model::{MeshKind, Order, Rotations, Settings, SolverKind};
use eframe::egui::{self, Button, Color32, RichText, Ui, WidgetInfo, vec2};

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

impl App {
    pub(super) fn run_buttons(&mut self, ui: &mut Ui) {
        ui.add_space(6.0);
        let running = self
            .editor
            .runs
            .active
            .as_ref()
            .map(|active| (active.started.elapsed().as_secs_f64(), active.time_limit));
        let (name, fill, action) = if running.is_some() {
            ("Stop", theme::VERMILION, Action::Stop)
        } else {
            ("Nest", theme::ACCENT, Action::Run(Scope::Everything))
        };
        let button = ui.add_sized(
            vec2(ui.available_width(), 34.0),
            Button::new(RichText::new(name).size(17.0).color(Color32::WHITE)).fill(fill),
        );
        if let Some((elapsed, Some(limit))) = running {
            let bar = button
                .rect
                .shrink(2.0)
                .with_min_y(button.rect.bottom() - 5.0);
            ui.painter().rect_filled(
                bar.with_max_x(bar.left() + bar.width() * (elapsed / limit).min(1.0) as f32),
                1.0,
                Color32::WHITE,
            );
        }
        if button.clicked() {
            self.act(action);
        }
        ui.horizontal(|ui| {
            ui.menu_button("Nest part of it", |ui| {
                ENTRIES
                    .iter()
                    .filter(|entry| matches!(entry.action, Action::Run(scope) if scope != Scope::Everything))
                    .for_each(|entry| self.menu_item(ui, entry))
            });
            if ui.add_enabled(self.can(Action::Export), Button::new("Export…")).clicked() {
                self.act(Action::Export);
            }
        });
    }

    fn resolution_slider(&mut self, ui: &mut Ui, settings: &mut Settings) {
        let width = self.editor.state.job().stock.width();
        if self.editor.state.tools.is_none() {
            return;
        }
        let mut resolution = settings.resolution.unwrap_or(width / 100.0);
        ui.label("");
        ui.spacing_mut().slider_width = ui.available_width().clamp(90.0, 260.0);
        let slider = ui.add(
            egui::Slider::new(&mut resolution, width / 2000.0..=width / 8.0)
                .logarithmic(true)
                .show_value(false)
                .clamping(egui::SliderClamping::Edits),
        );
        slider.widget_info(|| WidgetInfo::slider(true, resolution, "Resolution slider"));
        ui.end_row();
        if slider.changed() {
            let digit = 10_f64.powf(resolution.log10().floor() - 1.0);
            settings.resolution = Some((resolution / digit).round() * digit);
        }
    }

    fn shared_rotations(&mut self, ui: &mut Ui) {
        let job = self.editor.state.job().clone();
        let Some(first) = job.parts.first() else {
            return;
        };
        let shared = Some(first.rotations.clone())
            .filter(|rotations| job.parts.iter().all(|part| part.rotations == *rotations));
        let presets: Vec<(Option<Rotations>, &str)> = grain_presets()
            .into_iter()
            .map(|(rotations, name)| (Some(rotations), name))
            .collect();
        if let Some(Some(rotations)) =
            fields::choice(ui, "Rotations", &shared, &presets, "Each part's own")
        {
            self.editor.send(Command::SetRotations(rotations));
        }
    }

    pub(super) fn solver_panel(&mut self, ui: &mut Ui) {
        theme::heading(ui, "Solver");
        let mut edited = self.editor.state.settings().clone();
        let (before, settings) = (edited.resolution, &mut edited);
        let mut live = false;
        fields::form(ui, "solver", |ui| {
            if let Some(solver) = fields::choice(ui, "Method", &settings.solver, &SOLVERS, "") {
                *settings = Settings {
                    solver,
                    resolution: None,
                    iterations: None,
                    ..settings.clone()
                };
                return;
            }
            let mut single_pass = settings.iterations == Some(0);
            if !single_pass
                && let Some(seconds) = fields::plain(
                    ui,
                    &mut self.editor,
                    "Time",
                    settings.seconds.unwrap_or(DEFAULT_SECONDS),
                    " s",
                )
            {
                (settings.seconds, settings.iterations) = (Some(seconds), None);
            }
            self.shared_rotations(ui);
            if settings.solver != SolverKind::Auto {
                settings.order = fields::choice(ui, "Order", &settings.order, &ORDERS, "")
                    .unwrap_or(settings.order);
            }
            if settings.solver == SolverKind::Dots {
                settings.mesh = fields::choice(ui, "Mesh", &settings.mesh, &MESHES, "")
                    .unwrap_or(settings.mesh);
            }
            if matches!(
                settings.solver,
                SolverKind::SemiDiscrete | SolverKind::Raster | SolverKind::Dots
            ) {
                match fields::optional_length(
                    ui,
                    &mut self.editor,
                    "Resolution",
                    settings.resolution,
                    "automatic",
                ) {
                    Some(Some(resolution)) if resolution <= 0.0 => self.editor.notify(
                        format!("the resolution must be a positive number, not {resolution}"),
                        crate::editor::Severity::Error,
                    ),
                    typed => settings.resolution = typed.unwrap_or(settings.resolution),
                }
                self.resolution_slider(ui, settings);
            }
            if settings.solver != SolverKind::Auto {
                ui.label("");
                if ui
                    .checkbox(&mut single_pass, "One pass only")
                    .on_hover_text(
                        "No search. The semi-discrete layout then follows the resolution slider.",
                    )
                    .changed()
                {
                    settings.iterations = single_pass.then_some(0);
                }
                ui.end_row();
            }
            live = single_pass
                && settings.solver == SolverKind::SemiDiscrete
                && settings.resolution != before;
            settings.seed = fields::optional_count(
                ui,
                &mut self.editor,
                "Seed",
                Some(settings.seed as usize),
                "",
            )
            .map_or(settings.seed, |seed| seed.unwrap_or(0) as u64);
            settings.threads = fields::optional_count(
                ui,
                &mut self.editor,
                "Threads",
                settings.threads,
                "all cores",
            )
            .unwrap_or(settings.threads);
        });
        if live {
            self.adjust(Command::Construct(edited.resolution))
        } else if edited != *self.editor.state.settings() {
            self.adjust(Command::SetSettings(edited))
        }
    }
}
