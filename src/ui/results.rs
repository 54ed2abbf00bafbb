//! Below the canvas: the figures, the plots and the finished runs.

use super::fields::{in_unit, length_text};
use super::{App, theme};
use crate::editor::Command;
use crate::editor::sweep::{Sample, sweep};
use crate::editor::worker::{Latest, Same};
use crate::model::{Job, Order, Stock, number};
use eframe::egui::{self, RichText, Ui};
use egui_plot::{Line, LineStyle, Plot, Points};
use std::sync::Arc;

#[derive(Default)]
pub(super) struct Results {
    by_resolution: bool,
    sweeps: Latest<(Same<Job>, Order), Vec<Sample>>,
}

fn plot<'a>(id: &str) -> Plot<'a> {
    Plot::new(id)
        .allow_zoom(false)
        .allow_drag(false)
        .allow_scroll(false)
        .allow_boxed_zoom(false)
        .y_axis_min_width(28.0)
        .set_margin_fraction(egui::vec2(0.03, 0.15))
}

/// Each value holds until the next.
fn stepped(points: &[[f64; 2]], until: f64) -> Vec<[f64; 2]> {
    points
        .iter()
        .enumerate()
        .flat_map(|(i, &[x, y])| {
            [
                [x, y],
                [points.get(i + 1).map_or(until.max(x), |next| next[0]), y],
            ]
        })
        .collect()
}

/// At most a hundred points, evenly spread in time: thick lines break up where points are closer than a pixel.
fn thinned(points: &[[f64; 2]], until: f64) -> Vec<[f64; 2]> {
    let slot = |point: &[f64; 2]| (100.0 * point[0] / until.max(1e-9)) as usize;
    let held: Vec<[f64; 2]> = points
        .iter()
        .copied()
        .chain(points.last().map(|&[x, y]| [until.max(x), y]))
        .collect();
    held.chunk_by(|a, b| slot(a) == slot(b))
        .map(|same| same[same.len() - 1])
        .collect()
}

impl App {
    fn figures(&self, ui: &mut Ui) {
        let (job, layout, runs) = (
            self.editor.state.job(),
            self.editor.state.layout(),
            &self.editor.runs,
        );
        let placed = !layout.placements.is_empty();
        ui.weak("Density");
        ui.label(
            RichText::new(if placed {
                format!("{:.2}%", 100.0 * layout.density(job))
            } else {
                "–".into()
            })
            .size(28.0)
            .strong(),
        );
        let seconds = runs
            .active
            .as_ref()
            .map(|active| active.started.elapsed().as_secs_f64())
            .or(runs.finished.last().map(|run| run.seconds));
        ui.spacing_mut().interact_size.y = 15.0;
        egui::Grid::new("figures").show(ui, |ui| {
            let sheets = job
                .stock
                .has_sheets()
                .then(|| ("Sheets", layout.used_sheets().len().to_string()));
            let rows = [
                placed.then(|| ("Length", length_text(layout.length(job), self.unit()))),
                sheets,
                seconds.map(|seconds| ("Time", format!("{seconds:.1} s"))),
            ];
            for (name, value) in rows.into_iter().flatten() {
                ui.weak(name);
                ui.label(value);
                ui.end_row();
            }
        });
    }

    fn progress_plot(&self, ui: &mut Ui) {
        let (runs, colour) = (&self.editor.runs, theme::palette(ui).highlight);
        if runs.trace.density.is_empty() {
            ui.weak("Press Nest to see the density rise.");
            return;
        }
        let now = runs.active.as_ref().map_or(
            runs.trace.density[runs.trace.density.len() - 1][0],
            |active| active.started.elapsed().as_secs_f64(),
        );
        let axes = plot("progress")
            .include_x(0.0)
            .x_axis_formatter(|mark, _| format!("{} s", number(mark.value)))
            .y_axis_formatter(|mark, _| format!("{}%", number(mark.value)));
        axes.show(ui, |plot| {
            plot.line(
                Line::new("density", thinned(&runs.trace.density, now))
                    .color(colour)
                    .width(2.0),
            );
            plot.line(
                Line::new("bound", stepped(&runs.trace.bound, now))
                    .color(theme::ORANGE)
                    .width(2.0)
                    .style(LineStyle::dashed_loose()),
            );
        });
    }

    fn resolution_plots(&mut self, ui: &mut Ui) {
        let (document, unit) = (self.editor.state.project.clone(), self.unit());
        let key = (
            Same(document.material().job.clone()),
            document.settings.order,
        );
        let samples = match self
            .results
            .sweeps
            .get(&key, &self.editor.wake, move |_| sweep(&document))
        {
            Some(Ok(samples)) => samples,
            Some(Err(error)) => {
                ui.weak(error.to_string());
                return;
            }
            None => {
                ui.spinner();
                return;
            }
        };
        let series = |value: &dyn Fn(&Sample) -> f64| {
            samples
                .iter()
                .map(|sample| [in_unit(sample.resolution, unit), value(sample)])
                .collect::<Vec<_>>()
        };
        let charts = [
            (
                "length",
                "",
                series(&|sample| in_unit(sample.length, unit)),
                theme::palette(ui).highlight,
            ),
            (
                "time",
                " ms",
                series(&|sample| 1e3 * sample.seconds),
                theme::ORANGE,
            ),
        ];
        ui.columns(2, |columns| {
            for (ui, (name, suffix, points, colour)) in columns.iter_mut().zip(charts) {
                plot(name)
                    .include_x(0.0)
                    .y_axis_formatter(|mark, _| number(mark.value) + suffix)
                    .legend(
                        egui_plot::Legend::default()
                            .position(egui_plot::Corner::RightBottom)
                            .text_style(egui::TextStyle::Small),
                    )
                    .show(ui, |plot| {
                        plot.line(Line::new(name, points.clone()).color(colour).width(2.0));
                        plot.points(Points::new(name, points).color(colour).radius(2.5));
                    });
            }
        });
    }

    fn finished_runs(&mut self, ui: &mut Ui) {
        ui.weak(if self.editor.runs.finished.is_empty() {
            "Finished runs are listed here."
        } else {
            "Runs: click one to bring it back"
        });
        let (mut chosen, unit) = (None, self.unit());
        egui::ScrollArea::vertical()
            .auto_shrink(false)
            .show(ui, |ui| {
                ui.spacing_mut().item_spacing.y = 1.0;
                for (index, run) in self.editor.runs.finished.iter().enumerate().rev() {
                    let proof = if run.optimal {
                        " · optimal on this mesh"
                    } else {
                        ""
                    };
                    let text = format!(
                        "{}. {} · {} · {:.2}% · {:.1} s{proof}",
                        index + 1,
                        run.solver,
                        length_text(run.length, unit),
                        100.0 * run.density,
                        run.seconds
                    );
                    if ui
                        .add(
                            egui::Button::selectable(
                                Arc::ptr_eq(&run.layout, self.editor.state.layout()),
                                text,
                            )
                            .truncate(),
                        )
                        .clicked()
                    {
                        chosen = Some(Command::Restore(run.job.clone(), run.layout.clone()));
                    }
                }
            });
        chosen
            .into_iter()
            .for_each(|command| self.editor.send(command));
    }

    pub(super) fn results_panel(&mut self, ui: &mut Ui) {
        let frame = egui::Frame::NONE.inner_margin(egui::Margin::symmetric(6, 4));
        egui::Panel::left("figures")
            .resizable(false)
            .exact_size(150.0)
            .frame(frame)
            .show(ui, |ui| self.figures(ui));
        egui::Panel::right("runs")
            .resizable(false)
            .exact_size((0.38 * ui.available_width()).min(330.0))
            .frame(frame)
            .show(ui, |ui| self.finished_runs(ui));
        egui::CentralPanel::default().frame(frame).show(ui, |ui| {
            ui.horizontal(|ui| {
                ui.selectable_value(&mut self.results.by_resolution, false, "Density by time");
                ui.selectable_value(&mut self.results.by_resolution, true, "By resolution")
                    .on_hover_text("Length and time of the semi-discrete pass");
            });
            if self.results.by_resolution {
                self.resolution_plots(ui)
            } else {
                self.progress_plot(ui)
            }
        });
    }
}
