//! The drawing as it was understood: each curve in the pen of its role, and a ring at each warning.

use crate::geometry::polygon::NO_BOUNDS;
use crate::geometry::{Pos, Rect};
use crate::import::outcome::Preview;
use crate::import::warning::Finding;
use crate::model::options::Role;
use crate::ui::canvas::view::View;
use crate::ui::style::colours::{CAUTION, MARKED, Palette, palette};
use crate::ui::style::sizes::{import as size, legend as key, line};
use crate::ui::style::widgets::Picture;
use eframe::egui::{Painter, Pos2, Sense, Stroke, Ui, Vec2};

/// The whole drawing is so many times as large as the close-up of a warning.
const CLOSE_UP: f64 = 30.0;
const ROLES: [(Role, &str); 3] = [
    (Role::Cut, "Cut"),
    (Role::Mark, "Marked"),
    (Role::Ignore, "Left out"),
];

pub(super) fn show(
    ui: &mut Ui,
    view: &mut View,
    size: Vec2,
    preview: &Preview,
    warnings: &[Finding],
) {
    let palette = palette(ui);
    let Picture { response, painter } = Picture::new(ui, size, palette.stock);
    view.frame(response.rect, extent(preview));
    view.navigate(ui, &response);
    for (stroke, role) in &preview.strokes {
        draw_curve(&painter, view.path(&stroke.path), pen(*role, palette));
    }
    ring_warnings(&painter, view, warnings);
    ui.horizontal(|ui| legend(ui, preview));
}

/// Each pen, and how many lines are drawn in it.
fn legend(ui: &mut Ui, preview: &Preview) {
    for (role, name) in ROLES {
        let (rect, _) = ui.allocate_exact_size(key::KEY, Sense::hover());
        ui.painter()
            .hline(rect.x_range(), rect.center().y, pen(role, palette(ui)));
        let lines = preview.strokes.iter().filter(|(_, its)| *its == role);
        ui.label(format!("{name}: {}", lines.count()));
        ui.add_space(key::GAP);
    }
}

pub(super) fn close_in(view: &mut View, preview: &Preview, place: Pos) {
    let size = extent(preview).size() / CLOSE_UP;
    view.look_at(Rect::from_center_size(place, size));
}

fn extent(preview: &Preview) -> Rect {
    let mut extent = NO_BOUNDS;
    for (stroke, _) in &preview.strokes {
        extent = extent.union(stroke.path.bounds());
    }
    extent
}

fn pen(role: Role, palette: &Palette) -> Stroke {
    match role {
        Role::Cut => Stroke::new(line::MEDIUM, palette.text),
        Role::Mark => Stroke::new(line::MEDIUM, MARKED),
        Role::Ignore => Stroke::new(line::THIN, CAUTION),
    }
}

/// A lone point, such as a drill mark, is drawn as a dot.
fn draw_curve(painter: &Painter, points: Vec<Pos2>, pen: Stroke) {
    match points[..] {
        [point] => painter.circle_filled(point, size::POINT_RADIUS, pen.color),
        _ => painter.line(points, pen),
    };
}

fn ring_warnings(painter: &Painter, view: &View, warnings: &[Finding]) {
    for finding in warnings {
        if let Some(place) = finding.warning.at() {
            painter.circle_stroke(
                view.point(place),
                size::WARNING_RADIUS,
                (line::THICK, CAUTION),
            );
        }
    }
}
