//! Pan and zoom: which piece of the table a rectangle of the screen shows.

use crate::geometry::curve::Path;
use crate::geometry::flatten::polyline;
use crate::geometry::{Affine, Pos, Rect};
use crate::ui::style::sizes::canvas::{BORDER, CLOSE_UP_BORDER_SHARE, FRINGE, STRAY};
use eframe::egui::{
    self, CursorIcon, Event, InputState, Key, MouseWheelSource, MouseWheelUnit, PointerButton,
    Pos2, Response, Ui, Vec2, pos2,
};

/// How far zooming goes, against the scale at which everything is in sight.
const MOST_REDUCED: f64 = 20.0;
const MOST_ENLARGED: f64 = 20_000.0;
/// The wheel's travel that zooms by a factor of e.
const WHEEL_TRAVEL: f32 = 220.0;

#[derive(Clone, Copy)]
pub(crate) struct View {
    pub screen: egui::Rect,
    /// Screen points to a job unit.
    pub scale: f64,
    centre: Pos,
    /// Whether it keeps everything in sight, as it does until the operator pans or zooms.
    following: bool,
    fitted_scale: f64,
    /// Whether the last scrolling came from a trackpad, which pans, and not from a wheel, which zooms.
    is_trackpad: bool,
}

impl Default for View {
    fn default() -> Self {
        Self {
            screen: egui::Rect::ZERO,
            scale: 1.0,
            centre: Pos::ZERO,
            following: true,
            fitted_scale: 1.0,
            is_trackpad: false,
        }
    }
}

/// For a point that is already in screen points.
pub(crate) fn on_screen(point: Pos) -> Pos2 {
    pos2(point.x as f32, point.y as f32)
}

impl View {
    pub fn fitting(screen: egui::Rect, area: Rect, border: f32) -> Self {
        let room = screen.shrink(border).size().max(Vec2::splat(1.0));
        let scale = f64::min(
            f64::from(room.x) / area.width(),
            f64::from(room.y) / area.height(),
        );
        let mut view = Self {
            screen,
            ..Self::default()
        };
        if scale.is_normal() && scale > 0.0 {
            view.scale = scale;
            view.fitted_scale = scale;
            view.centre = area.center();
        }
        view
    }

    pub fn follow(&mut self) {
        self.following = true;
    }

    /// Call it each frame, with everything that there is to see.
    pub fn frame(&mut self, screen: egui::Rect, everything: Rect) {
        if self.following {
            *self = Self::fitting(screen, everything, BORDER);
        } else {
            self.screen = screen;
        }
    }

    pub fn look_at(&mut self, area: Rect) {
        self.show(area, CLOSE_UP_BORDER_SHARE * self.screen.height());
    }

    pub fn fill_with(&mut self, area: Rect) {
        self.show(area, BORDER);
    }

    fn show(&mut self, area: Rect, border: f32) {
        let close_up = Self::fitting(self.screen, area, border);
        self.scale = close_up.scale;
        self.centre = close_up.centre;
        self.following = false;
    }

    /// Pans only if the point is out of sight.
    pub fn reveal(&mut self, at: Pos) {
        if !self.screen.shrink(FRINGE).contains(self.point(at)) {
            self.centre = at;
            self.following = false;
        }
    }

    /// From job units, with y up, to the screen.
    pub fn transform(&self) -> Affine {
        let middle = self.screen.center();
        Affine::translate((f64::from(middle.x), f64::from(middle.y)))
            * Affine::scale_non_uniform(self.scale, -self.scale)
            * Affine::translate(-self.centre.to_vec2())
    }

    pub fn point(&self, point: Pos) -> Pos2 {
        on_screen(self.transform() * point)
    }

    pub fn rect(&self, area: Rect) -> egui::Rect {
        let far_corner = Pos::new(area.x1, area.y1);
        egui::Rect::from_two_pos(self.point(area.origin()), self.point(far_corner))
    }

    /// With enough points to look smooth at this zoom.
    pub fn path(&self, path: &Path) -> Vec<Pos2> {
        let points = polyline(path, STRAY / self.scale);
        points.into_iter().map(|point| self.point(point)).collect()
    }

    /// From the screen to job units.
    pub fn world(&self, point: Pos2) -> Pos {
        self.transform().inverse() * Pos::new(point.x.into(), point.y.into())
    }

    pub fn visible(&self) -> Rect {
        Rect::from_points(self.world(self.screen.min), self.world(self.screen.max))
    }

    /// What is under `about` stays there.
    pub fn zoom(&mut self, factor: f64, about: Pos2) {
        let anchor = self.world(about);
        self.scale = self.within_limits(self.scale * factor);
        self.centre += anchor - self.world(about);
        self.following = false;
    }

    fn within_limits(&self, scale: f64) -> f64 {
        scale.clamp(
            self.fitted_scale / MOST_REDUCED,
            self.fitted_scale * MOST_ENLARGED,
        )
    }

    /// The wheel or a pinch zooms at the pointer. Two fingers pan, as does a drag with Space or another button.
    pub fn navigate(&mut self, ui: &Ui, response: &Response) {
        let grabs = is_space_held(ui) && response.contains_pointer();
        if grabs {
            ui.ctx().set_cursor_icon(CursorIcon::Grab);
        }
        if response.dragged() && (grabs || !response.dragged_by(PointerButton::Primary)) {
            self.pan(response.drag_delta());
        }
        if let Some(pointer) = response.hover_pos() {
            ui.input(|input| self.scroll(input, pointer));
        }
    }

    fn scroll(&mut self, input: &InputState, pointer: Pos2) {
        if wheel_turns(input.modifiers) {
            return;
        }
        for event in &input.events {
            if let Event::MouseWheel {
                unit,
                delta,
                source,
                ..
            } = event
            {
                self.is_trackpad = match source {
                    MouseWheelSource::Wheel => false,
                    MouseWheelSource::Unknown => *unit == MouseWheelUnit::Point || delta.x != 0.0,
                    _ => true,
                };
            }
        }
        let travel = input.smooth_scroll_delta();
        let mut factor = input.zoom_delta();
        if !self.is_trackpad {
            factor *= (travel.y / WHEEL_TRAVEL).exp();
        } else if travel != Vec2::ZERO {
            self.pan(travel);
        }
        if factor != 1.0 {
            self.zoom(factor.into(), pointer);
        }
    }

    fn pan(&mut self, by: Vec2) {
        self.centre += self.world(Pos2::ZERO) - self.world(by.to_pos2());
        self.following = false;
    }
}

/// With these keys held, the wheel turns a part and does not zoom.
pub(crate) fn wheel_turns(modifiers: egui::Modifiers) -> bool {
    modifiers.shift || modifiers.alt
}

pub(crate) fn is_space_held(ui: &Ui) -> bool {
    ui.input(|input| input.key_down(Key::Space)) && !ui.ctx().text_edit_focused()
}
