//! The rulers along the top and left of the canvas.

use super::view::View;
use crate::editor::table::Slot;
use crate::geometry::Pos;
use crate::model::number;
use crate::ui::style::fonts;
use crate::ui::style::lengths::{DisplayUnit, round_step};
use crate::ui::style::sizes::{line, ruler};
use eframe::egui::epaint::TextShape;
use eframe::egui::{Align2, Color32, Painter, Rect, Ui, Vec2, pos2};
use std::f32::consts::FRAC_PI_2;

const TICKS_PER_NUMBER: i64 = 5;
const MAX_TICKS: usize = 2000;

struct Tick {
    /// In the display unit.
    value: f64,
    /// In job units.
    distance: f64,
    is_numbered: bool,
}

impl Tick {
    fn length(&self) -> f32 {
        if self.is_numbered {
            ruler::MAJOR_TICK
        } else {
            ruler::MINOR_TICK
        }
    }
}

struct Rulers<'a> {
    painter: Painter,
    view: &'a View,
    /// The view's screen with the rulers.
    outer: Rect,
    unit: DisplayUnit,
    colour: Color32,
}

/// They lie outside the view's screen. They count from 0 in each row, and on each sheet of the row in the middle of the view.
pub(super) fn draw(ui: &Ui, outer: Rect, view: &View, unit: DisplayUnit, slots: &[Slot]) {
    let rulers = Rulers {
        painter: ui.painter_at(outer),
        view,
        outer,
        unit,
        colour: ui.visuals().weak_text_color(),
    };
    rulers.background(ui.visuals().panel_fill);
    let visible = view.visible();
    let row = row_nearest(slots, visible.center().y);
    for index in 0..row.len() {
        rulers.above_sheet(row, index);
    }
    let rows: Vec<&Slot> = rows_of(slots).map(|row| &row[0]).collect();
    for index in 0..rows.len() {
        rulers.beside_row(&rows, index);
    }
}

/// From the top down.
fn rows_of(slots: &[Slot]) -> impl Iterator<Item = &[Slot]> {
    slots.chunk_by(|left, right| left.on_table().x0 < right.on_table().x0)
}

fn row_nearest(slots: &[Slot], y: f64) -> &[Slot] {
    let distance = |row: &[Slot]| (row[0].on_table().center().y - y).abs();
    let nearest = rows_of(slots).min_by(|a, b| distance(a).total_cmp(&distance(b)));
    nearest.unwrap_or_default()
}

impl Rulers<'_> {
    /// With the unit in the corner.
    fn background(&self, fill: Color32) {
        let top = self.outer.with_max_y(self.view.screen.top());
        let left = self.outer.with_max_x(self.view.screen.left());
        self.painter.rect_filled(top, 0.0, fill);
        self.painter.rect_filled(left, 0.0, fill);
        let corner = self.outer.min + Vec2::splat(ruler::THICKNESS / 2.0);
        let symbol = self.unit.symbol();
        self.painter.text(
            corner,
            Align2::CENTER_CENTER,
            symbol,
            fonts::TINY,
            self.colour,
        );
    }

    /// Between two distances in job units.
    fn ticks(&self, from: f64, to: f64) -> impl Iterator<Item = Tick> {
        let unit = self.unit.size();
        let between_numbers = round_step(ruler::LEAST_MAJOR_GAP / self.view.scale / unit);
        let step = between_numbers / TICKS_PER_NUMBER as f64;
        let first = (from / unit / step).ceil() as i64;
        let last = (to / unit / step).floor() as i64;
        (first..=last).take(MAX_TICKS).map(move |index| Tick {
            value: index as f64 * step,
            distance: index as f64 * step * unit,
            is_numbered: index % TICKS_PER_NUMBER == 0,
        })
    }

    /// The first sheet's ticks run on to the left, and the last one's to the right.
    fn above_sheet(&self, slots: &[Slot], index: usize) {
        let mut span = self.view.visible();
        if index > 0 {
            span.x0 = span.x0.max(slots[index].on_table().x0);
        }
        if let Some(next) = slots.get(index + 1) {
            let gap = ruler::BEFORE_SHEET / self.view.scale;
            span.x1 = span.x1.min(next.on_table().x0 - gap);
        }
        let origin = slots[index].offset.x;
        for tick in self.ticks(span.x0 - origin, span.x1 - origin) {
            self.top_tick(origin, &tick);
        }
    }

    /// The first row's ticks run on upward, and the last one's downward.
    fn beside_row(&self, rows: &[&Slot], index: usize) {
        let mut span = self.view.visible();
        if index + 1 < rows.len() {
            span.y0 = span.y0.max(rows[index].on_table().y0);
        }
        if index > 0 {
            let gap = ruler::BEFORE_SHEET / self.view.scale;
            span.y1 = span.y1.min(rows[index - 1].on_table().y0 - gap);
        }
        let origin = rows[index].offset.y;
        for tick in self.ticks(span.y0 - origin, span.y1 - origin) {
            self.left_tick(origin, &tick);
        }
    }

    fn top_tick(&self, origin: f64, tick: &Tick) {
        let x = self.view.point(Pos::new(origin + tick.distance, 0.0)).x;
        let edge = self.view.screen.top();
        self.painter
            .vline(x, edge - tick.length()..=edge, (line::THIN, self.colour));
        if tick.is_numbered {
            let at = pos2(x, self.outer.top()) + ruler::TOP_NUMBER_OFFSET;
            let text = number(tick.value);
            self.painter
                .text(at, Align2::LEFT_TOP, text, fonts::TINY, self.colour);
        }
    }

    fn left_tick(&self, origin: f64, tick: &Tick) {
        let y = self.view.point(Pos::new(0.0, origin + tick.distance)).y;
        let edge = self.view.screen.left();
        self.painter
            .hline(edge - tick.length()..=edge, y, (line::THIN, self.colour));
        if tick.is_numbered && y > self.view.screen.top() + ruler::BELOW_CORNER {
            let at = pos2(self.outer.left(), y) + ruler::LEFT_NUMBER_OFFSET;
            let text = self
                .painter
                .layout_no_wrap(number(tick.value), fonts::TINY, self.colour);
            self.painter
                .add(TextShape::new(at, text, self.colour).with_angle(-FRAC_PI_2));
        }
    }
}
