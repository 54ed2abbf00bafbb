//! One sheet with every curve in its place: what every cut file is made from.

use crate::geometry::curve::Path;
use crate::geometry::{Pos, Rect, Vec2};
use crate::model::drawing::Curves;
use crate::model::{Drawing, Job, Label, Layout, Pen, Placement, Sheet, Stroke, palette};

const STOCK_LAYER: &str = "STOCK";
const NAME_LAYER: &str = "LABELS";
const AUTOCAD_GREY: u8 = 8;
const AUTOCAD_GREEN: u8 = 3;

const TOLERANCE_PER_SHEET_WIDTH: f64 = 5e-6;
const MAX_TOLERANCE: f64 = 0.01;

/// A name is no higher than if this many lines had to fit on its part.
const NAME_LINES_PER_PART: f64 = 8.0;
/// The length of part that each letter needs, in letter heights.
const ROOM_PER_LETTER: f64 = 1.5;
/// In letter heights.
const HALF_LETTER_WIDTH: f64 = 0.3;

pub(crate) struct Plan {
    pub metric: bool,
    pub bounds: Rect,
    pub spacing: f64,
    /// How far lines may stray from a curve that a format cannot hold.
    pub tolerance: f64,
    /// The stock's outline, then its defects.
    pub stock: Vec<Stroke>,
    pub parts: Vec<PlacedPart>,
}

impl Plan {
    pub fn of(job: &Job, layout: &Layout, sheet: usize) -> Self {
        Self::of_sheet(job, layout, &Sheet::alone(layout, sheet))
    }

    pub fn of_sheet(job: &Job, layout: &Layout, sheet: &Sheet) -> Self {
        let bounds = layout.sheet_bounds(job, sheet.number);
        let edges = stock_edges(job, sheet, bounds);
        Self {
            metric: job.metric,
            bounds,
            spacing: job.spacing,
            tolerance: tolerance_for(bounds.height()),
            stock: strokes(edges, &pen(STOCK_LAYER, AUTOCAD_GREY)),
            parts: placed_parts(job, layout, sheet),
        }
    }

    /// A sheet of this shape with no part on it.
    pub fn of_bare_sheet(job: &Job, shape: &Drawing) -> Self {
        Self {
            metric: job.metric,
            bounds: shape.bounds,
            spacing: 0.0,
            tolerance: 0.0,
            stock: strokes(contours(shape), &Pen::on(STOCK_LAYER)),
            parts: Vec::new(),
        }
    }

    pub fn write_names_on_parts(&mut self) {
        for part in &mut self.parts {
            part.curves.labels.push(part.name_label());
        }
    }
}

pub(crate) struct PlacedPart {
    pub name: String,
    pub fill: [u8; 3],
    pub curves: Curves,
    /// A point well inside its material.
    pub inner_point: Pos,
    bounds: Rect,
}

impl PlacedPart {
    /// `inner_point` is in the part's own coordinates.
    fn new(job: &Job, placement: &Placement, inner_point: Pos) -> Self {
        let part = &job.parts[placement.part];
        let transform = placement.transform();
        Self {
            name: part.name.clone(),
            fill: palette::fill(job, placement.part),
            curves: part.drawing.curves.transformed(transform),
            inner_point: transform * inner_point,
            bounds: placement.bounds(job),
        }
    }

    /// In an order that is safe to cut: the marks, the slits, the holes, and last the outline.
    pub fn strokes(&self) -> impl Iterator<Item = &Stroke> {
        let Curves {
            marks,
            slits,
            holes,
            outer,
            ..
        } = &self.curves;
        marks.iter().chain(slits).chain(holes).chain([outer])
    }

    /// Centred on the inner point.
    fn name_label(&self) -> Label {
        let letters = self.name.chars().count().max(1) as f64;
        let height_for_lines = self.bounds.height() / NAME_LINES_PER_PART;
        let height_for_letters = self.bounds.width() / letters / ROOM_PER_LETTER;
        let height = height_for_lines.min(height_for_letters);
        let to_centre = Vec2::new(HALF_LETTER_WIDTH * letters * height, height / 2.0);
        Label {
            text: self.name.clone(),
            at: self.inner_point - to_centre,
            height,
            degrees: 0.0,
            pen: pen(NAME_LAYER, AUTOCAD_GREEN),
        }
    }
}

pub(super) fn tolerance_for(sheet_width: f64) -> f64 {
    (TOLERANCE_PER_SHEET_WIDTH * sheet_width).min(MAX_TOLERANCE)
}

fn placed_parts(job: &Job, layout: &Layout, sheet: &Sheet) -> Vec<PlacedPart> {
    // An inner point is costly to find, so the copies of a part share one.
    let mut inner_points = vec![None; job.parts.len()];
    let mut parts = Vec::new();
    for placement in sheet.placements(layout) {
        let outline = &job.parts[placement.part].drawing.outline;
        let inner_point =
            *inner_points[placement.part].get_or_insert_with(|| outline.inner_point());
        parts.push(PlacedPart::new(job, placement, inner_point));
    }
    parts
}

/// The sheet's own contours, then the outline of each defect.
fn stock_edges(job: &Job, sheet: &Sheet, bounds: Rect) -> Vec<Path> {
    let mut edges = match job.stock.outline_of(sheet.stock.item) {
        Some(shape) => contours(shape),
        None => vec![Path::rectangle(bounds)],
    };
    for defect in job.stock.defects_on(sheet.stock) {
        edges.push(defect.drawing.curves.outer.path.clone());
    }
    edges
}

fn contours(shape: &Drawing) -> Vec<Path> {
    let contours = shape.curves.contours();
    contours.map(|contour| contour.path.clone()).collect()
}

fn strokes(paths: Vec<Path>, pen: &Pen) -> Vec<Stroke> {
    let stroke = |path| Stroke {
        path,
        pen: pen.clone(),
    };
    paths.into_iter().map(stroke).collect()
}

fn pen(layer: &str, colour: u8) -> Pen {
    Pen {
        colour,
        ..Pen::on(layer)
    }
}
