//! The keys of a legend: each a sample, and what it means.

use crate::geometry::faces::Figure;
use crate::model::counted;
use crate::solve::explain::{Diagram, Ink};
use crate::ui::style::colours::palette;
use crate::ui::style::marks;
use crate::ui::style::sizes::{legend, line};
use eframe::egui::{Color32, Rect, RichText, Sense, StrokeKind, Ui, Vec2};
use std::collections::BTreeSet;

/// Makes rows no taller than a key.
pub(crate) fn tighten(ui: &mut Ui) {
    ui.spacing_mut().interact_size.y = legend::KEY.y;
    ui.spacing_mut().item_spacing.x = legend::GAP;
}

pub(super) fn of_line(ui: &mut Ui, name: &str, colour: Color32) {
    let sample = key(ui, name);
    ui.painter()
        .hline(sample.x_range(), sample.center().y, (line::THICK, colour));
}

/// Counts the figures' faces, sliding fits and exact fits.
pub(crate) fn of_figures(ui: &mut Ui, figures: &[&Figure], face_name: &str, colour: Color32) {
    let faces = figures.iter().map(|figure| figure.faces.len()).sum();
    let edges = figures.iter().map(|figure| figure.edges.len()).sum();
    let points = figures.iter().map(|figure| figure.points.len()).sum();
    of_area(ui, &counted(faces, face_name), colour);
    of_sliding_fit(ui, &counted(edges, "sliding fit"));
    let sample = key(ui, &counted(points, "exact fit"));
    marks::exact_fit(ui.painter(), sample.center());
}

fn of_area(ui: &mut Ui, name: &str, colour: Color32) {
    let sample = key(ui, name);
    marks::stripes(&ui.painter_at(sample), sample, colour);
    ui.painter()
        .rect_stroke(sample, 0.0, (line::FIRM, colour), StrokeKind::Inside);
}

pub(super) fn of_patch(ui: &mut Ui, name: &str, colour: Color32) {
    let sample = key(ui, name);
    ui.painter().rect_filled(sample, 0.0, colour);
}

pub(super) fn of_no_fit(ui: &mut Ui) {
    let sample = key(ui, "no-fit polygon, ticked where forbidden");
    let ends =
        [sample.left_bottom(), sample.right_bottom()].map(|end| end + Vec2::UP * legend::GAP);
    let colour = palette(ui).weak_text;
    ui.painter().line_segment(ends, (line::MEDIUM, colour));
    marks::ticks_on_left(ui.painter(), ends, 0.0, colour);
}

fn of_sliding_fit(ui: &mut Ui, name: &str) {
    let bar = key(ui, name).shrink2(legend::SLIDING_FIT_INSET);
    marks::sliding_fit(ui.painter(), [bar.left_center(), bar.right_center()]);
}

pub(crate) fn of_diagram(ui: &mut Ui, diagram: &Diagram) {
    let of_lines = diagram.lines.iter().map(|&(ink, ..)| ink);
    let of_dots = diagram.dots.iter().map(|&(ink, _)| ink);
    for ink in BTreeSet::from_iter(of_lines.chain(of_dots)) {
        of_ink(ui, ink);
    }
    ui.small(&diagram.caption);
}

fn of_ink(ui: &mut Ui, ink: Ink) {
    let mut pen = marks::pen(ink, palette(ui));
    pen.width = pen.width.max(line::THICK);
    let sample = key(ui, meaning(ink));
    ui.painter()
        .vline(sample.right() - legend::GAP, sample.y_range(), pen);
}

fn meaning(ink: Ink) -> &'static str {
    match ink {
        Ink::Guide => "line",
        Ink::Middle => "M: both sides",
        Ink::Left => "L: left",
        Ink::Right => "R: right",
        Ink::Extension => "extension",
        Ink::Pixel => "pixels' edge",
        Ink::Row => "row",
        Ink::Column => "column",
        Ink::Corner => "corner",
        Ink::Dot => "dot",
        Ink::Open => "open to the part",
        Ink::Excluded => "excluded",
    }
}

/// Gives the place for the sample.
fn key(ui: &mut Ui, name: &str) -> Rect {
    let (sample, _) = ui.allocate_exact_size(legend::KEY, Sense::hover());
    ui.label(RichText::new(name).small());
    ui.add_space(legend::GAP);
    sample
}
