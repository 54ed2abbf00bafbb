//! A run's use of the stock by time, and the semi-discrete pass's length and time by resolution.

use crate::editor::Editor;
use crate::editor::runs::Runs;
use crate::editor::sweep::{Sample, Sweep, sweep};
use crate::editor::worker::{Latest, Same};
use crate::model::{Job, Order, Result, number};
use crate::ui::style::colours::palette;
use crate::ui::style::lengths::DisplayUnit;
use crate::ui::style::sizes::{line, results as size};
use eframe::egui::{Color32, Ui};
use egui_plot::{Line, LineStyle, Plot, PlotUi, Points, VLine};
use std::sync::Arc;

/// Thick lines break up where their points are closer than a pixel.
const MAX_POINTS: f64 = 100.0;
const SHORTEST_SECONDS: f64 = 1e-9;

/// As egui_plot takes it: x, then y.
type Point = [f64; 2];

/// What a sweep must be made again for.
#[derive(Clone, PartialEq)]
struct SweepKey {
    job: Same<Job>,
    order: Order,
}

#[derive(Default)]
pub(super) struct Sweeps(Latest<SweepKey, Sweep>);

impl Sweeps {
    pub fn show(&mut self, ui: &mut Ui, editor: &Editor) {
        match self.samples(editor) {
            Some(Ok(sweep)) => length_and_time(ui, &sweep, editor),
            Some(Err(error)) => {
                ui.weak(error.to_string());
            }
            None => {
                ui.spinner();
            }
        }
    }

    fn samples(&mut self, editor: &Editor) -> Option<Result<Arc<Sweep>>> {
        let key = SweepKey {
            job: Same(editor.state.job().clone()),
            order: editor.state.settings().order,
        };
        let project = editor.state.project.clone();
        self.0.get(&key, &editor.wake, move |_| sweep(&project))
    }
}

/// It starts at 0, and cannot be moved.
fn plot<'a>(id: &str) -> Plot<'a> {
    Plot::new(id)
        .sense(eframe::egui::Sense::hover())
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

pub(super) fn by_time(ui: &mut Ui, runs: &Runs) {
    let Some(&[last_found, best]) = runs.trace.density.last() else {
        ui.weak("Press Nest to see the use of the stock rise.");
        return;
    };
    let active = runs.active.as_ref();
    let now = active.map_or(last_found, |run| run.started.elapsed().as_secs_f64());
    let density = thick_line(
        "density",
        thinned(&runs.trace.density, now),
        palette(ui).highlight,
    );
    let bound = thick_line(
        "bound",
        stepped(&runs.trace.bound, now),
        palette(ui).weak_text,
    );
    let colour = palette(ui).highlight;
    percent_by_seconds().show(ui, |plot| {
        plot.line(density);
        plot.line(bound.style(LineStyle::dashed_loose()));
        mark_present(plot, [now, best], colour);
    });
}

fn percent_by_seconds<'a>() -> Plot<'a> {
    plot("progress")
        .x_axis_label("Time, s")
        .y_axis_label("Used, %")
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

fn length_and_time(ui: &mut Ui, sweep: &Sweep, editor: &Editor) {
    let unit = DisplayUnit::of(editor);
    let present = editor.state.settings().resolution;
    let axis = Axis {
        name: with_unit("Resolution", unit),
        present: unit.convert(present.unwrap_or(sweep.automatic)),
    };
    let points = |value: &dyn Fn(&Sample) -> f64| {
        let point = |sample: &Sample| [unit.convert(sample.resolution), value(sample)];
        sweep.samples.iter().map(point).collect()
    };
    let lengths = points(&|sample| unit.convert(sample.length));
    let times = points(&|sample| 1e3 * sample.seconds);
    ui.columns_const(|[left, right]| {
        series(left, &axis, &with_unit("Length", unit), lengths);
        series(right, &axis, "Time, ms", times);
    });
}

/// The one along the bottom.
struct Axis {
    name: String,
    present: f64,
}

fn with_unit(name: &str, unit: DisplayUnit) -> String {
    match unit.symbol() {
        "" => name.into(),
        symbol => format!("{name}, {symbol}"),
    }
}

fn series(ui: &mut Ui, axis: &Axis, name: &str, points: Vec<Point>) {
    let palette = palette(ui);
    let axes = plot(name).x_axis_label(&axis.name).y_axis_label(name);
    let axes = axes.y_axis_formatter(|mark, _| number(mark.value));
    axes.show(ui, |plot| {
        plot.line(thick_line(name, points.clone(), palette.weak_text));
        let dots = Points::new(name, points).color(palette.weak_text);
        plot.points(dots.radius(size::POINT_RADIUS));
        let present = VLine::new("now", axis.present).color(palette.highlight);
        plot.vline(present.width(line::THICK));
    });
}

fn mark_present(plot: &mut PlotUi, at: Point, colour: Color32) {
    let dot = Points::new("now", vec![at]).color(colour);
    plot.points(dot.radius(size::PRESENT_RADIUS));
}
