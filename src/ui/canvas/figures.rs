//! Drawing fits and solvers' diagrams, on the canvas or in the pair view.

use super::view::View;
use crate::geometry::Rect;
use crate::geometry::faces::Figure;
use crate::solve::explain::{Diagram, Ink};
use crate::ui::style::colours::Palette;
use crate::ui::style::marks;
use eframe::egui::{self, Mesh, Painter, Stroke, Vec2};

/// Lines that are closer than this on the screen would merge, so those of the background fade.
const CROWDED: f32 = 3.0;
/// A fading line's opacity is its gap over this, down to `FAINTEST`.
const FADE_GAP: f32 = 3.5;
const FAINTEST: f32 = 0.1;
/// The most of the gap that a line takes.
const LINE_SHARE: f32 = 0.6;
/// The most of the gap that a dot takes, for each point of its pen's width.
const DOT_SHARE: f32 = 0.25;

/// The places of a figure that have no area.
pub(crate) fn draw_fits(painter: &Painter, view: &View, figure: &Figure) {
    for edge in &figure.edges {
        marks::sliding_fit(painter, edge.map(|end| view.point(end)));
    }
    for &point in &figure.points {
        marks::exact_fit(painter, view.point(point));
    }
}

/// Plain rectangles keep a hundred thousand lines and dots quick to draw.
pub(crate) fn draw_diagram(painter: &Painter, view: &View, palette: &Palette, diagram: &Diagram) {
    let mut mesh = Mesh::default();
    add_lines(&mut mesh, view, palette, diagram);
    add_dots(&mut mesh, view, palette, diagram);
    painter.add(mesh);
}

/// Between the diagram's lines or dots, on the screen.
fn gap(view: &View, diagram: &Diagram) -> f32 {
    (diagram.resolution * view.scale) as f32
}

fn add_lines(mesh: &mut Mesh, view: &View, palette: &Palette, diagram: &Diagram) {
    let visible = view.visible();
    for &(ink, from, to) in &diagram.lines {
        if Rect::from_points(from, to).overlaps(visible) {
            let pen = line_pen(ink, palette, gap(view, diagram));
            let line = egui::Rect::from_two_pos(view.point(from), view.point(to));
            mesh.add_colored_rect(line.expand(pen.width / 2.0), pen.color);
        }
    }
}

fn add_dots(mesh: &mut Mesh, view: &View, palette: &Palette, diagram: &Diagram) {
    let visible = view.visible();
    for &(ink, at) in &diagram.dots {
        if visible.contains(at) {
            let pen = dot_pen(ink, palette, gap(view, diagram));
            let dot = egui::Rect::from_center_size(view.point(at), Vec2::splat(pen.width));
            mesh.add_colored_rect(dot, pen.color);
        }
    }
}

/// Lines thin out as the gap between them closes.
fn line_pen(ink: Ink, palette: &Palette, gap: f32) -> Stroke {
    let mut pen = marks::pen(ink, palette);
    pen.width = pen.width.min((LINE_SHARE * gap).max(1.0));
    let is_background = matches!(ink, Ink::Guide | Ink::Middle | Ink::Row | Ink::Column);
    if is_background && gap < CROWDED {
        pen.color = pen.color.gamma_multiply((gap / FADE_GAP).max(FAINTEST));
    }
    pen
}

/// Dots shrink likewise, but corners are few and keep their size.
fn dot_pen(ink: Ink, palette: &Palette, gap: f32) -> Stroke {
    let mut pen = marks::pen(ink, palette);
    if ink != Ink::Corner {
        pen.width = (pen.width + 1.0).min((DOT_SHARE * pen.width * gap).max(1.0));
    }
    pen
}
