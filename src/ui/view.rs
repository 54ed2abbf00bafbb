//! Pan and zoom, and the rulers.

use super::fields::in_unit;
use crate::geometry::{Affine, Pos, Rect};
use crate::model::{Unit, number};
use eframe::egui::{self, Align2, FontId, Painter, PointerButton, Pos2, Response, Ui, pos2, vec2};

pub(super) const RULER: f32 = 20.0;

#[derive(Clone, Copy)]
pub(super) struct View {
    pub screen: egui::Rect,
    /// Screen points to a job unit.
    pub scale: f64,
    centre: Pos,
    /// Whether it keeps everything in sight, as it does until the operator pans or zooms.
    following: bool,
    fitted_scale: f64,
}

impl Default for View {
    fn default() -> Self {
        Self {
            screen: egui::Rect::ZERO,
            scale: 1.0,
            centre: Pos::ZERO,
            following: true,
            fitted_scale: 1.0,
        }
    }
}

/// The least of 1, 2 or 5 times a power of ten that is at least `least`.
pub(super) fn round_step(least: f64) -> f64 {
    let power = 10_f64.powf(least.log10().floor());
    [1.0, 2.0, 5.0]
        .into_iter()
        .map(|digit| digit * power)
        .find(|step| *step >= least)
        .unwrap_or(10.0 * power)
}

pub(super) fn on_screen(p: Pos) -> Pos2 {
    pos2(p.x as f32, p.y as f32)
}

impl View {
    pub fn fitting(screen: egui::Rect, area: Rect, border: f32) -> Self {
        let room = screen.shrink(border).size().max(vec2(1.0, 1.0));
        let scale = (f64::from(room.x) / area.width()).min(f64::from(room.y) / area.height());
        if scale.is_normal() && scale > 0.0 {
            Self {
                screen,
                scale,
                centre: area.center(),
                following: true,
                fitted_scale: scale,
            }
        } else {
            Self {
                screen,
                ..Self::default()
            }
        }
    }

    pub fn follow(&mut self) {
        self.following = true;
    }

    /// Call it each frame, with everything that there is to see.
    pub fn frame(&mut self, screen: egui::Rect, area: Rect) {
        if self.following {
            *self = Self::fitting(screen, area, 22.0)
        } else {
            self.screen = screen
        }
    }

    pub fn look_at(&mut self, area: Rect) {
        *self = Self {
            following: false,
            fitted_scale: self.fitted_scale,
            ..Self::fitting(self.screen, area, 0.25 * self.screen.height())
        };
    }

    /// Pans just if the point is out of sight.
    pub fn reveal(&mut self, at: Pos) {
        if !self.screen.shrink(20.0).contains(self.point(at)) {
            (self.centre, self.following) = (at, false);
        }
    }

    /// From job units, with y up, to the screen.
    pub fn transform(&self) -> Affine {
        let middle = self.screen.center();
        Affine::translate((f64::from(middle.x), f64::from(middle.y)))
            * Affine::scale_non_uniform(self.scale, -self.scale)
            * Affine::translate(-self.centre.to_vec2())
    }

    pub fn point(&self, p: Pos) -> Pos2 {
        on_screen(self.transform() * p)
    }

    pub fn rect(&self, area: Rect) -> egui::Rect {
        egui::Rect::from_two_pos(
            self.point(area.origin()),
            self.point(Pos::new(area.x1, area.y1)),
        )
    }

    pub fn world(&self, p: Pos2) -> Pos {
        self.transform().inverse() * Pos::new(p.x.into(), p.y.into())
    }

    pub fn visible(&self) -> Rect {
        Rect::from_points(self.world(self.screen.min), self.world(self.screen.max))
    }

    pub fn zoom(&mut self, factor: f64, about: Pos2) {
        let anchor = self.world(about);
        self.scale =
            (self.scale * factor).clamp(self.fitted_scale / 20.0, self.fitted_scale * 20_000.0);
        self.centre += anchor - self.world(about);
        self.following = false;
    }

    /// The wheel zooms at the pointer, and the right or middle button pans.
    pub fn navigate(&mut self, ui: &Ui, response: &Response) {
        if response.dragged_by(PointerButton::Secondary)
            || response.dragged_by(PointerButton::Middle)
        {
            self.centre += self.world(Pos2::ZERO) - self.world(response.drag_delta().to_pos2());
            self.following = false;
        }
        let (wheel, pinch, turning) = ui.input(|input| {
            (
                input.smooth_scroll_delta().y,
                input.zoom_delta(),
                input.modifiers.shift || input.modifiers.alt,
            )
        });
        if let Some(pointer) = response
            .hover_pos()
            .filter(|_| !turning && (wheel != 0.0 || pinch != 1.0))
        {
            self.zoom(f64::from(pinch * (wheel / 220.0).exp()), pointer);
        }
    }

    /// Along the top and left of `screen`, outside it. Each stretch of x counts from its own origin.
    pub fn rulers(&self, ui: &Ui, painter: &Painter, unit: Option<Unit>, stretches: &[(f64, f64)]) {
        let (outer, colour, font) = (
            egui::Rect::from_min_max(self.screen.min - vec2(RULER, RULER), self.screen.max),
            ui.visuals().weak_text_color(),
            FontId::proportional(10.0),
        );
        painter.rect_filled(
            outer.with_max_y(self.screen.top()),
            0.0,
            ui.visuals().panel_fill,
        );
        painter.rect_filled(
            outer.with_max_x(self.screen.left()),
            0.0,
            ui.visuals().panel_fill,
        );
        painter.text(
            outer.min + vec2(RULER, RULER) / 2.0,
            Align2::CENTER_CENTER,
            unit.map_or("", Unit::symbol),
            font.clone(),
            colour,
        );
        let (per_unit, visible) = (1.0 / in_unit(1.0, unit), self.visible());
        let minor = round_step(64.0 / self.scale / per_unit) / 5.0;
        let ticks = |from: f64, to: f64| {
            ((from / per_unit / minor).ceil() as i64..=(to / per_unit / minor).floor() as i64)
                .take(2000)
                .map(|tick| (tick as f64 * minor, tick % 5 == 0))
        };
        for (index, &(start, origin)) in stretches.iter().enumerate() {
            let end = stretches.get(index + 1).map_or(visible.x1, |next| {
                (next.0 - 30.0 / self.scale).min(visible.x1)
            });
            for (value, major) in ticks(start.max(visible.x0) - origin, end - origin) {
                let x = self.point(Pos::new(origin + value * per_unit, 0.0)).x;
                painter.vline(
                    x,
                    self.screen.top() - if major { 9.0 } else { 4.0 }..=self.screen.top(),
                    (1.0, colour),
                );
                if major {
                    painter.text(
                        pos2(x + 3.0, outer.top() + 2.0),
                        Align2::LEFT_TOP,
                        number(value),
                        font.clone(),
                        colour,
                    );
                }
            }
        }
        for (value, major) in ticks(visible.y0, visible.y1) {
            let y = self.point(Pos::new(0.0, value * per_unit)).y;
            painter.hline(
                self.screen.left() - if major { 9.0 } else { 4.0 }..=self.screen.left(),
                y,
                (1.0, colour),
            );
            if major && y > self.screen.top() + 24.0 {
                let text = painter.layout_no_wrap(number(value), font.clone(), colour);
                painter.add(
                    egui::epaint::TextShape::new(pos2(outer.left() + 2.0, y - 3.0), text, colour)
                        .with_angle(-std::f32::consts::FRAC_PI_2),
                );
            }
        }
    }
}
