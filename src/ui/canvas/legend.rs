//! The keys of a legend: each a sample, and what it means.

use crate::geometry::faces::Figure;
use crate::model::counted;
use crate::solve::explain::{Diagram, Ink};
use crate::ui::style::colours::{opacity, palette};
use crate::ui::style::marks;
use crate::ui::style::sizes::{legend, line};
use eframe::egui::{Color32, Rect, RichText, Sense, StrokeKind, Ui};
use std::collections::BTreeSet;

/// Makes rows no taller than a key.
pub(crate) fn tighten(ui: &mut Ui) {
    ui.spacing_mut().interact_size.y = legend::KEY.y;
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
    let fill = colour.gamma_multiply(opacity::LEGEND_FACE);
    ui.painter()
        .rect(sample, 0.0, fill, (line::FIRM, colour), StrokeKind::Inside);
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
        Ink::Guide => "resolution line",
        Ink::Middle => "M: material both sides",
        Ink::Left => "L: material on the left",
        Ink::Right => "R: material on the right",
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
