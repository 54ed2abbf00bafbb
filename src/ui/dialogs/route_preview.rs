//! The cutter's path on one sheet, which can be played.

use crate::editor::Editor;
use crate::editor::worker::{Latest, Same};
use crate::export::{Format, Toolpath};
use crate::geometry::Pos;
use crate::geometry::curve::{Measured, Path};
use crate::model::{ExportOptions, Job, Layout, Material, Result, Sheet};
use crate::toolpath::{Pass, Totals};
use crate::ui::canvas::view::View;
use crate::ui::style::colours::{DIAGRAM_FIRST, DIAGRAM_VERTEX, MARKED, Palette, opacity, palette};
use crate::ui::style::fonts;
use crate::ui::style::lengths::DisplayUnit;
use crate::ui::style::sizes::{export as size, line};
use crate::ui::style::widgets::{self, Picture};
use eframe::egui::{Align2, Color32, Painter, Slider, Ui, WidgetInfo};
use std::sync::Arc;

/// With more passes than this, only the latest shows its number.
const MAX_NUMBERED: usize = 60;
const MOST_WARNINGS: usize = 2;
/// Playing takes as long as the machine would, within these seconds.
const PLAYING_TIME: [f64; 2] = [4.0, 20.0];

#[derive(Clone, PartialEq)]
struct Query {
    job: Same<Job>,
    layout: Same<Layout>,
    sheet: usize,
    options: ExportOptions,
    format: Format,
}

struct Route {
    toolpath: Toolpath,
    totals: Totals,
    /// How far the tool has gone, on and off, when it has made each pass.
    ends: Vec<f64>,
}

impl Query {
    fn answer(self) -> Result<Route> {
        let material = Material {
            cutting: self.options,
            ..Material::new(self.job.0, self.layout.0)
        };
        let toolpath = Toolpath::of(
            &material,
            &Sheet::alone(&material.layout, self.sheet),
            self.format,
        )?;
        let mut route = Route {
            totals: toolpath.totals(),
            toolpath,
            ends: Vec::new(),
        };
        let mut gone = 0.0;
        for (index, pass) in route.toolpath.route.passes.iter().enumerate() {
            gone += route.before(index).distance(pass.path.start) + pass.path.length();
            route.ends.push(gone);
        }
        Ok(route)
    }
}

impl Route {
    fn passes(&self) -> &[Pass] {
        &self.toolpath.route.passes
    }

    fn length(&self) -> f64 {
        self.ends.last().copied().unwrap_or(0.0)
    }

    /// Where the cutter is before a pass.
    fn before(&self, pass: usize) -> Pos {
        match pass.checked_sub(1) {
            Some(previous) => self.passes()[previous].end(),
            None => self.toolpath.origin(),
        }
    }
}

#[derive(Default)]
pub(super) struct RoutePreview {
    routes: Latest<Query, Route>,
    sheet: usize,
    /// How far the tool has gone. `None`: all the way.
    gone: Option<f64>,
    is_playing: bool,
    view: View,
}

impl RoutePreview {
    pub fn show(&mut self, ui: &mut Ui, editor: &Editor, format: Format) {
        let size = size::PICTURE.within(ui.ctx().content_rect().size());
        let picture = Picture::new(ui, size, palette(ui).table);
        ui.set_max_width(picture.response.rect.width());
        match self.route(editor, format) {
            Some(Ok(route)) => self.show_route(ui, editor, &picture, &route),
            Some(Err(error)) => widgets::error(ui, error),
            None => {
                self.gone = None;
                self.is_playing = false;
                widgets::error(ui, "")
            }
        }
    }

    fn route(&mut self, editor: &Editor, format: Format) -> Option<Result<Arc<Route>>> {
        let state = &editor.state;
        self.sheet = self
            .sheet
            .min(state.layout().sheet_count().saturating_sub(1));
        let query = Query {
            job: Same(state.job().clone()),
            layout: Same(state.layout().clone()),
            sheet: self.sheet,
            options: state.cutting().clone(),
            format,
        };
        self.routes.get(&query, &editor.wake, Query::answer)
    }

    fn show_route(&mut self, ui: &mut Ui, editor: &Editor, picture: &Picture, route: &Route) {
        self.view
            .frame(picture.response.rect, route.toolpath.plan.bounds);
        self.view.navigate(ui, &picture.response);
        self.draw(&picture.painter, palette(ui), route);

        ui.horizontal_wrapped(|ui| {
            self.play(ui, route);
            self.order_slider(ui, route);
            self.sheet_button(ui, editor.state.layout().sheet_count());
        });
        let totals = route
            .totals
            .in_words(|length| DisplayUnit::of(editor).text(length));
        ui.weak(format!(
            "This sheet: {totals}. Marks are violet, and travel is turquoise."
        ));
        let warnings = &route.toolpath.route.warnings;
        for warning in warnings.iter().take(MOST_WARNINGS) {
            ui.colored_label(palette(ui).caution_text, warning.to_string());
        }
        if warnings.len() > MOST_WARNINGS {
            ui.weak(format!("…and {} more", warnings.len() - MOST_WARNINGS));
        }
    }

    fn play(&mut self, ui: &mut Ui, route: &Route) {
        self.is_playing ^= ui
            .button(if self.is_playing { "Pause" } else { "Play" })
            .clicked();
        if self.is_playing {
            let [least, most] = PLAYING_TIME;
            let speed = route.length() / route.totals.seconds.clamp(least, most);
            let gone =
                self.gone.unwrap_or(0.0) + speed * f64::from(ui.input(|input| input.stable_dt));
            self.gone = (gone < route.length()).then_some(gone);
            self.is_playing = self.gone.is_some();
            ui.ctx().request_repaint();
        }
    }

    fn passes_done(&self, route: &Route) -> usize {
        route
            .ends
            .partition_point(|&end| self.gone.is_none_or(|gone| end <= gone))
    }

    fn draw(&self, painter: &Painter, palette: &Palette, route: &Route) {
        painter.rect_filled(
            self.view.rect(route.toolpath.plan.bounds),
            0.0,
            palette.stock,
        );
        let (done, to_come) = route.passes().split_at(self.passes_done(route));
        for (index, pass) in done.iter().enumerate() {
            self.draw_path(painter, &pass.path, colour_when_done(pass, palette));
            self.draw_travel(painter, route.before(index), pass.path.start);
            let number = index + 1;
            if number == done.len() || route.passes().len() <= MAX_NUMBERED {
                self.draw_number(painter, pass, number);
            }
        }
        for pass in to_come {
            self.draw_path(
                painter,
                &pass.path,
                palette.edge.gamma_multiply(opacity::PASS_TO_COME),
            );
        }
        if let (Some(gone), Some(pass)) = (self.gone, to_come.first()) {
            let left = route.ends[done.len()] - gone;
            self.draw_tool(
                painter,
                palette,
                route.before(done.len()),
                pass,
                pass.path.length() - left,
            );
        }
    }

    /// It is so far `into` the pass, or, if that is negative, still on its way there.
    fn draw_tool(&self, painter: &Painter, palette: &Palette, from: Pos, pass: &Pass, into: f64) {
        let start = pass.path.start;
        let mut tool = start.lerp(
            from,
            (-into).max(0.0) / from.distance(start).max(f64::MIN_POSITIVE),
        );
        self.draw_travel(painter, from, tool);
        if into > 0.0 {
            let made = Measured::of(&pass.path).stretch(0.0, into);
            self.draw_path(painter, &made, colour_when_done(pass, palette));
            tool = made.end();
        }
        painter.circle_filled(self.view.point(tool), size::HANDLE_RADIUS, DIAGRAM_VERTEX);
    }

    fn draw_path(&self, painter: &Painter, path: &Path, colour: Color32) {
        painter.line(self.view.path(path), (line::THIN, colour));
    }

    fn draw_number(&self, painter: &Painter, pass: &Pass, number: usize) {
        let at = self.view.point(pass.path.start);
        painter.text(at, Align2::LEFT_BOTTOM, number, fonts::TINY, DIAGRAM_VERTEX);
    }

    fn draw_travel(&self, painter: &Painter, from: Pos, to: Pos) {
        let pierce = self.view.point(to);
        painter.line_segment([self.view.point(from), pierce], (line::THIN, DIAGRAM_FIRST));
        painter.circle_filled(pierce, size::PIERCE_RADIUS, DIAGRAM_VERTEX);
    }

    fn order_slider(&mut self, ui: &mut Ui, route: &Route) {
        let all = route.passes().len();
        let mut done = self.passes_done(route);
        ui.label("Cuts shown");
        let response = ui.add(Slider::new(&mut done, 0..=all).trailing_fill(true));
        response.widget_info(|| WidgetInfo::slider(true, done as f64, "Cuts shown"));
        if response.changed() {
            let gone = done.checked_sub(1).map_or(0.0, |last| route.ends[last]);
            self.gone = (done < all).then_some(gone);
        }
    }

    fn sheet_button(&mut self, ui: &mut Ui, sheets: usize) {
        let name = format!("Sheet {} of {sheets}: next", self.sheet + 1);
        if sheets > 1 && ui.button(name).clicked() {
            self.sheet = (self.sheet + 1) % sheets;
        }
    }
}

fn colour_when_done(pass: &Pass, palette: &Palette) -> Color32 {
    if pass.is_mark() { MARKED } else { palette.text }
}
