//! A run's density by time, or the semi-discrete pass's length and time by resolution.

use crate::editor::Editor;
use crate::editor::runs::Runs;
use crate::editor::sweep::{Sample, sweep};
use crate::editor::worker::{Latest, Same};
use crate::model::{Job, Order, Result, number};
use crate::ui::style::colours::{ORANGE, palette};
use crate::ui::style::lengths::DisplayUnit;
use crate::ui::style::sizes::{line, results as size};
use eframe::egui::{Color32, TextStyle, Ui};
use egui_plot::{Corner, Legend, Line, LineStyle, Plot, Points};
use std::sync::Arc;

/// Thick lines break up where their points are closer than a pixel.
const MAX_POINTS: f64 = 100.0;
const SHORTEST_SECONDS: f64 = 1e-9;

/// As egui_plot takes it: x, then y.
type Point = [f64; 2];

#[derive(Clone, Copy, Default, PartialEq)]
enum Tab {
    #[default]
    ByTime,
    ByResolution,
}

/// What a sweep must be made again for.
#[derive(Clone, PartialEq)]
struct SweepKey {
    job: Same<Job>,
    order: Order,
}

#[derive(Default)]
pub(super) struct Plots {
    tab: Tab,
    sweeps: Latest<SweepKey, Vec<Sample>>,
}

impl Plots {
    pub fn show(&mut self, ui: &mut Ui, editor: &Editor) {
        ui.horizontal(|ui| {
            ui.selectable_value(&mut self.tab, Tab::ByTime, "Density by time");
            ui.selectable_value(&mut self.tab, Tab::ByResolution, "By resolution")
                .on_hover_text("Length and time of the semi-discrete pass");
        });
        match self.tab {
            Tab::ByTime => by_time(ui, &editor.runs),
            Tab::ByResolution => self.by_resolution(ui, editor),
        }
    }

    fn by_resolution(&mut self, ui: &mut Ui, editor: &Editor) {
        match self.samples(editor) {
            Some(Ok(samples)) => length_and_time(ui, &samples, DisplayUnit::of(editor)),
            Some(Err(error)) => {
                ui.weak(error.to_string());
            }
            None => {
                ui.spinner();
            }
        }
    }

    fn samples(&mut self, editor: &Editor) -> Option<Result<Arc<Vec<Sample>>>> {
        let key = SweepKey {
            job: Same(editor.state.job().clone()),
            order: editor.state.settings().order,
        };
        let project = editor.state.project.clone();
        self.sweeps
            .get(&key, &editor.wake, move |_| sweep(&project))
    }
}

/// It starts at 0, and cannot be moved.
fn plot<'a>(id: &str) -> Plot<'a> {
    Plot::new(id)
        .allow_zoom(false)
        .allow_drag(false)
        .allow_scroll(false)
        .allow_boxed_zoom(false)
        .include_x(0.0)
        .y_axis_min_width(size::AXIS_WIDTH)
        .set_margin_fraction(size::PLOT_MARGIN_SHARE)
}

fn thick_line<'a>(name: &str, points: Vec<Point>, colour: Color32) -> Line<'a> {
    Line::new(name, points).color(colour).width(line::THICK)
}

fn by_time(ui: &mut Ui, runs: &Runs) {
    let Some(&[last_found, _]) = runs.trace.density.last() else {
        ui.weak("Press Nest to see the density rise.");
        return;
    };
    let active = runs.active.as_ref();
    let now = active.map_or(last_found, |run| run.started.elapsed().as_secs_f64());
    let density = thick_line(
        "density",
        thinned(&runs.trace.density, now),
        palette(ui).highlight,
    );
    let bound = thick_line("bound", stepped(&runs.trace.bound, now), ORANGE);
    percent_by_seconds().show(ui, |plot| {
        plot.line(density);
        plot.line(bound.style(LineStyle::dashed_loose()));
    });
}

fn percent_by_seconds<'a>() -> Plot<'a> {
    plot("progress")
        .x_axis_formatter(|mark, _| format!("{} s", number(mark.value)))
        .y_axis_formatter(|mark, _| format!("{}%", number(mark.value)))
}

/// Each value holds until the next, and the last until `now`.
fn stepped(points: &[Point], now: f64) -> Vec<Point> {
    let mut steps = Vec::new();
    for (index, &[from, value]) in points.iter().enumerate() {
        let until = points.get(index + 1).map_or(now.max(from), |next| next[0]);
        steps.push([from, value]);
        steps.push([until, value]);
    }
    steps
}

/// The last point of each equal span of time. The last value holds until `now`.
fn thinned(points: &[Point], now: f64) -> Vec<Point> {
    let mut held = points.to_vec();
    if let Some(&[seconds, value]) = points.last() {
        held.push([now.max(seconds), value]);
    }
    let span = |point: &Point| (MAX_POINTS * point[0] / now.max(SHORTEST_SECONDS)) as usize;
    let spans = held.chunk_by(|a, b| span(a) == span(b));
    spans.filter_map(<[Point]>::last).copied().collect()
}

fn length_and_time(ui: &mut Ui, samples: &[Sample], unit: DisplayUnit) {
    let mut lengths = Vec::new();
    let mut times = Vec::new();
    for sample in samples {
        let resolution = unit.convert(sample.resolution);
        lengths.push([resolution, unit.convert(sample.length)]);
        times.push([resolution, 1e3 * sample.seconds]);
    }
    let highlight = palette(ui).highlight;
    ui.columns_const(|[left, right]| {
        series(left, "length", "", lengths, highlight);
        series(right, "time", " ms", times, ORANGE);
    });
}

fn series(ui: &mut Ui, name: &str, suffix: &str, points: Vec<Point>, colour: Color32) {
    let legend = Legend::default()
        .position(Corner::RightBottom)
        .text_style(TextStyle::Small);
    let axes = plot(name).y_axis_formatter(|mark, _| number(mark.value) + suffix);
    axes.legend(legend).show(ui, |plot| {
        plot.line(thick_line(name, points.clone(), colour));
        plot.points(
            Points::new(name, points)
                .color(colour)
                .radius(size::POINT_RADIUS),
        );
    });
}
