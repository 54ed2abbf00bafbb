//! A picture of the cutter's order and travel on one sheet.

use crate::editor::Editor;
use crate::editor::worker::{Latest, Same};
use crate::geometry::{Pos, Rect};
use crate::model::{ExportOptions, Job, Layout, Result};
use crate::toolpath::{self, Pass, Plan};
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

#[derive(Clone, PartialEq)]
struct Query {
    job: Same<Job>,
    layout: Same<Layout>,
    sheet: usize,
    options: ExportOptions,
}

struct Route {
    /// The cutter starts at its origin.
    sheet: Rect,
    passes: Vec<Pass>,
}

impl Query {
    fn answer(self) -> Result<Route> {
        let plan = Plan::of(&self.job.0, &self.layout.0, self.sheet);
        Ok(Route {
            sheet: plan.bounds,
            passes: toolpath::route(&plan, &self.options)?,
        })
    }
}

impl Route {
    /// Where the cutter is before a pass.
    fn before(&self, pass: usize) -> Pos {
        match pass.checked_sub(1) {
            Some(previous) => self.passes[previous].path.end(),
            None => self.sheet.origin(),
        }
    }

    /// The distance with the tool off.
    fn travel(&self) -> f64 {
        let mut travel = 0.0;
        for (index, pass) in self.passes.iter().enumerate() {
            travel += self.before(index).distance(pass.path.start);
        }
        travel
    }
}

#[derive(Default)]
pub(super) struct RoutePreview {
    routes: Latest<Query, Route>,
    sheet: usize,
    /// While the slider is pulled back, how many passes are done.
    done: Option<usize>,
    view: View,
}

impl RoutePreview {
    pub fn show(&mut self, ui: &mut Ui, editor: &Editor) {
        let size = size::PICTURE.within(ui.ctx().content_rect().size());
        let picture = Picture::new(ui, size, palette(ui).table);
        ui.set_max_width(picture.response.rect.width());
        match self.route(editor) {
            Some(Ok(route)) => self.show_route(ui, editor, &picture, &route),
            Some(Err(error)) => widgets::error(ui, error),
            None => widgets::error(ui, ""),
        }
    }

    fn route(&mut self, editor: &Editor) -> Option<Result<Arc<Route>>> {
        let state = &editor.state;
        self.sheet = self
            .sheet
            .min(state.layout().sheet_count().saturating_sub(1));
        let query = Query {
            job: Same(state.job().clone()),
            layout: Same(state.layout().clone()),
            sheet: self.sheet,
            options: state.cutting().clone(),
        };
        self.routes.get(&query, &editor.wake, Query::answer)
    }

    fn show_route(&mut self, ui: &mut Ui, editor: &Editor, picture: &Picture, route: &Route) {
        self.view.frame(picture.response.rect, route.sheet);
        self.view.navigate(ui, &picture.response);
        self.draw(&picture.painter, palette(ui), route);
        ui.horizontal(|ui| {
            self.order_slider(ui, route);
            self.sheet_button(ui, editor.state.layout().sheet_count());
        });
        let travel = DisplayUnit::of(editor).text(route.travel().round());
        ui.weak(format!("Marks are violet. Travel is turquoise: {travel}."));
    }

    fn passes_done(&self, route: &Route) -> usize {
        self.done.unwrap_or(usize::MAX).min(route.passes.len())
    }

    fn draw(&self, painter: &Painter, palette: &Palette, route: &Route) {
        painter.rect_filled(self.view.rect(route.sheet), 0.0, palette.stock);
        let (done, to_come) = route.passes.split_at(self.passes_done(route));
        for (index, pass) in done.iter().enumerate() {
            self.draw_pass(painter, pass, colour_when_done(pass, palette));
            self.draw_travel(painter, route.before(index), pass.path.start);
            let number = index + 1;
            if number == done.len() || route.passes.len() <= MAX_NUMBERED {
                self.draw_number(painter, pass, number);
            }
        }
        for pass in to_come {
            self.draw_pass(
                painter,
                pass,
                palette.edge.gamma_multiply(opacity::PASS_TO_COME),
            );
        }
    }

    fn draw_pass(&self, painter: &Painter, pass: &Pass, colour: Color32) {
        painter.line(self.view.path(&pass.path), (line::THIN, colour));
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
        let all = route.passes.len();
        let mut done = self.passes_done(route);
        ui.label("Cuts shown");
        let response = ui.add(Slider::new(&mut done, 0..=all).trailing_fill(true));
        response.widget_info(|| WidgetInfo::slider(true, done as f64, "Cuts shown"));
        self.done = (done < all).then_some(done);
    }

    fn sheet_button(&mut self, ui: &mut Ui, sheets: usize) {
        let name = format!("Sheet {} of {sheets}: next", self.sheet + 1);
        if sheets > 1 && ui.button(name).clicked() {
            self.sheet = (self.sheet + 1) % sheets;
        }
    }
}

fn colour_when_done(pass: &Pass, palette: &Palette) -> Color32 {
    if pass.is_mark { MARKED } else { palette.text }
}
