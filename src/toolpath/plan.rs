//! One sheet with every curve in its place: what every cut file is made from.

use super::tag::{LARGEST_LETTERS, Tag, TagRoom};
use crate::geometry::curve::{Path, Segment};
use crate::geometry::{Affine, Pos, Rect, Vec2};
use crate::model::drawing::Curves;
use crate::model::names::{label, short_names};
use crate::model::{Drawing, Job, Label, Layout, Pen, Placement, Sheet, Stroke, palette};
use std::collections::{HashMap, HashSet};
use std::sync::Arc;

const STOCK_LAYER: &str = "STOCK";
const NAME_LAYER: &str = "LABELS";
const GRAIN_LAYER: &str = "GRAIN";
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
const HEADING_PITCH: f64 = 2.0;
const ENDLESS: f64 = 1e15;
/// Blue, red, magenta, cyan, orange and green.
const COLOURS_FOR_MARKS: [u8; 6] = [5, 1, 6, 4, 30, AUTOCAD_GREEN];
/// A chosen point belongs to a contour that is within this share of the part's size.
const REACH_OF_POINTS: f64 = 0.01;

pub(crate) struct Plan {
    pub metric: bool,
    pub bounds: Rect,
    /// Unlike `bounds`, that of a roll goes on past the layout's end.
    pub(super) stock_bounds: Rect,
    /// Whether the stock has an outline of its own.
    pub(super) is_irregular: bool,
    pub spacing: f64,
    pub shares_cuts: bool,
    /// How far lines may stray from a curve that a format cannot hold.
    pub tolerance: f64,
    /// The stock's outline, then its defects.
    pub stock: Vec<Stroke>,
    pub parts: Vec<PlacedPart>,
    /// It stands past the end of the layout.
    pub heading: Vec<Label>,
}

impl Plan {
    pub fn of_sheet(job: &Job, layout: &Layout, sheet: &Sheet) -> Self {
        let bounds = layout.sheet_bounds(job, sheet.number);
        let edges = stock_edges(job, sheet, bounds);
        let mut stock_bounds = bounds;
        if job.stock.is_roll() {
            stock_bounds.x1 = ENDLESS;
        }
        Self {
            metric: job.metric,
            bounds,
            stock_bounds,
            is_irregular: job.stock.outline_of(sheet.stock.item).is_some(),
            spacing: job.spacing,
            shares_cuts: job.shares_cuts,
            tolerance: tolerance_for(bounds.height()),
            stock: strokes(edges, &pen(STOCK_LAYER, AUTOCAD_GREY)),
            parts: placed_parts(job, layout, sheet),
            heading: Vec::new(),
        }
    }

    /// A sheet of this shape with no part on it.
    pub fn of_bare_sheet(job: &Job, shape: &Drawing) -> Self {
        Self {
            metric: job.metric,
            bounds: shape.bounds,
            stock_bounds: shape.bounds,
            is_irregular: true,
            spacing: 0.0,
            shares_cuts: false,
            tolerance: 0.0,
            stock: strokes(contours(shape), &Pen::on(STOCK_LAYER)),
            parts: Vec::new(),
            heading: Vec::new(),
        }
    }

    /// A garment's pieces get their tags, and other parts their names.
    pub fn write_names_on_parts(&mut self) {
        self.tag(|part| part.is_piece);
        for part in self.parts.iter_mut().filter(|part| !part.is_piece) {
            part.curves.labels.push(part.name_label());
        }
    }

    /// Every part gets a label that is small enough to plot quickly, and a piece its grain arrow too.
    pub fn tag_parts(&mut self) {
        self.tag(|_| true);
    }

    /// Each line runs across the stock.
    pub fn write_heading(&mut self, lines: &[String]) {
        let mut x = self.bounds.x1;
        for line in lines {
            let room = self.bounds.height() / (line.chars().count() + 2) as f64;
            let height = if self.metric {
                room.min(LARGEST_LETTERS)
            } else {
                room
            };
            x += HEADING_PITCH * height;
            self.heading.push(Label {
                text: line.clone(),
                at: Pos::new(x, self.bounds.y0 + height),
                height,
                degrees: 90.0,
                pen: pen(NAME_LAYER, AUTOCAD_GREEN),
            });
        }
    }

    /// Some programs tell a mark from a cut by its colour alone, so no mark keeps the colour of any cut.
    pub fn tell_marks_from_cuts(&mut self) {
        let cuts = self.parts.iter().flat_map(PlacedPart::cuts);
        let of_cuts: HashSet<u8> = cuts.map(|cut| cut.pen.colour).collect();
        let taken: Vec<[u8; 3]> = of_cuts.into_iter().map(palette::rgb_of_index).collect();
        let is_free = |colour: &u8| !taken.contains(&palette::rgb_of_index(*colour));
        let Some(free) = COLOURS_FOR_MARKS.into_iter().chain(10..250).find(is_free) else {
            return;
        };
        for part in &mut self.parts {
            let marks = part.curves.marks.iter_mut().map(|mark| &mut mark.pen);
            let labels = part.curves.labels.iter_mut().map(|label| &mut label.pen);
            for pen in marks.chain(labels).filter(|pen| !is_free(&pen.colour)) {
                pen.colour = free;
            }
        }
    }

    fn tag(&mut self, is_wanted: impl Fn(&PlacedPart) -> bool) {
        let largest = if self.metric {
            LARGEST_LETTERS
        } else {
            self.bounds.height()
        };
        // Finding room is costly, so the copies of a drawing share that.
        let mut rooms = HashMap::new();
        for part in self.parts.iter_mut().filter(|part| is_wanted(part)) {
            let drawing = &part.drawing;
            let room = rooms
                .entry(Arc::as_ptr(drawing))
                .or_insert_with(|| TagRoom::of(&drawing.outline));
            if let Some(tag) = room.tag(part.label.clone(), part.is_piece, part.transform, largest)
            {
                part.write(&tag);
            }
        }
    }
}

pub(crate) struct PlacedPart {
    pub name: String,
    pub fill: [u8; 3],
    pub curves: Curves,
    /// A point well inside its material.
    pub inner_point: Pos,
    pub bounds: Rect,
    /// Of a half on the fold: what is cut of its outline. `None` for a whole part.
    pub open_outline: Option<Vec<Stroke>>,
    /// Whether it belongs to a garment.
    is_piece: bool,
    label: String,
    pub(super) drawing: Arc<Drawing>,
    pub(super) transform: Affine,
    /// The y of the fold that it lies on.
    pub(super) fold: Option<f64>,
    /// Those that the operator has chosen, on the sheet.
    pub(super) starts: Vec<Pos>,
    pub(super) tabs: Vec<Pos>,
}

impl PlacedPart {
    /// `inner_point` is in the part's own coordinates.
    fn new(job: &Job, placement: &Placement, inner_point: Pos, short_name: &str) -> Self {
        let part = &job.parts[placement.part];
        let transform = placement.transform();
        let drawing = placement.drawing(job);
        let curves = drawing.curves.transformed(transform);
        let fold = placement.fold_line(job);
        let slack = tolerance_for(job.stock.width());
        let on_sheet = |points: &[Pos]| points.iter().map(|&point| transform * point).collect();
        Self {
            open_outline: fold.map(|line| off_the_fold(&curves.outer, line.from.y, slack)),
            fold: fold.map(|line| line.from.y),
            starts: on_sheet(&part.cut_points.starts),
            tabs: on_sheet(&part.cut_points.tabs),
            is_piece: part.piece.is_some(),
            label: label(job, placement, short_name),
            drawing: drawing.clone(),
            transform,
            name: part.name.clone(),
            fill: palette::fill(job, placement.part),
            curves,
            inner_point: transform * inner_point,
            bounds: placement.bounds(job),
        }
    }

    /// In an order that is safe to cut: the marks, and then the cuts.
    pub fn strokes(&self) -> impl Iterator<Item = &Stroke> {
        self.curves.marks.iter().chain(self.cuts())
    }

    /// The slits, the holes, and last the outline.
    pub fn cuts(&self) -> impl Iterator<Item = &Stroke> {
        let Curves {
            slits,
            holes,
            outer,
            ..
        } = &self.curves;
        let outline = self
            .open_outline
            .as_deref()
            .unwrap_or(std::slice::from_ref(outer));
        slits.iter().chain(holes).chain(outline)
    }

    pub(super) fn reach_of_points(&self) -> f64 {
        REACH_OF_POINTS * self.bounds.size().max_side()
    }

    fn write(&mut self, tag: &Tag) {
        self.curves
            .labels
            .push(tag.label(pen(NAME_LAYER, AUTOCAD_GREEN)));
        let pen = pen(GRAIN_LAYER, AUTOCAD_GREEN);
        self.curves
            .marks
            .extend(tag.arrow().map(|path| Stroke { path, pen }));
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

/// The runs of a half's outline that do not lie on the fold at `y`.
fn off_the_fold(outline: &Stroke, y: f64, slack: f64) -> Vec<Stroke> {
    let is_fold = |side: &Segment| {
        [side.from, side.to]
            .iter()
            .all(|end| (end.y - y).abs() <= slack)
    };
    let mut sides: Vec<Segment> = outline.path.segments().collect();
    let first_fold = sides.iter().position(is_fold).unwrap_or(0);
    sides.rotate_left(first_fold);
    let runs = sides.split(is_fold).filter(|run| !run.is_empty());
    strokes(runs.map(Path::of_segments).collect(), &outline.pen)
}

fn placed_parts(job: &Job, layout: &Layout, sheet: &Sheet) -> Vec<PlacedPart> {
    // An inner point is costly to find, so the copies of a drawing share one.
    let mut inner_points = HashMap::new();
    let names = short_names(&job.parts);
    let mut parts = Vec::new();
    for copy in sheet.placements(layout) {
        let drawing = copy.drawing(job);
        let known = inner_points.entry(Arc::as_ptr(drawing));
        let inner_point = *known.or_insert_with(|| drawing.outline.inner_point());
        parts.push(PlacedPart::new(job, copy, inner_point, &names[copy.part]));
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
