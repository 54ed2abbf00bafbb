//! The signs that a rectangle round everything is the sheet or the page, and no plate with holes.

use super::containment::Forest;
use super::hues::{is_black, is_green};
use super::names::Name;
use super::strokes::enclosed_area;
use crate::geometry::Rect;
use crate::model::Stroke;

/// The long and short sides of ISO A4 to A0 and ANSI A to D, in mm.
const PAPERS: [[f64; 2]; 9] = [
    [297.0, 210.0],
    [420.0, 297.0],
    [594.0, 420.0],
    [841.0, 594.0],
    [1189.0, 841.0],
    [279.4, 215.9],
    [431.8, 279.4],
    [558.8, 431.8],
    [863.6, 558.8],
];
/// The sizes in which boards and metal are sold, and of common laser beds, in mm.
const SHEETS: [[f64; 2]; 12] = [
    [600.0, 300.0],
    [600.0, 400.0],
    [609.6, 304.8],
    [609.6, 457.2],
    [900.0, 600.0],
    [1220.0, 610.0],
    [2000.0, 1000.0],
    [2438.4, 1219.2],
    [2440.0, 1220.0],
    [2500.0, 1250.0],
    [3000.0, 1500.0],
    [3048.0, 1524.0],
];
/// In mm.
const SIZE_TOLERANCE: f64 = 1.0;
/// A rectangle fills this share of its box.
pub(super) const RECTANGLE_FILL: f64 = 0.9999;
/// Parts that are laid out on a sheet take at least this share of it.
const LEAST_COVER: f64 = 0.2;

pub(super) struct Signs {
    is_page: bool,
    is_named: bool,
    has_usual_size: bool,
    /// Nothing in it is drawn with its pen.
    has_own_pen: bool,
    /// What it holds is more than round holes and etching.
    has_shapes: bool,
    /// What it holds has holes of its own.
    has_islands: bool,
    is_covered: bool,
}

impl Signs {
    pub fn of(forest: &Forest, rectangle: usize, page: Option<Rect>) -> Self {
        let outline = &forest.outlines[rectangle];
        let pen = forest.pen(rectangle);
        let others = forest.live().filter(|&index| index != rectangle);
        let (held, deeper): (Vec<_>, Vec<_>) =
            others.partition(|&index| forest.holder(index) == Some(rectangle));
        let is_shape = |&index: &usize| !forest.is_circle(index) && !is_green(forest.pen(index));
        let cover: f64 = held.iter().map(|&index| forest.outlines[index].area).sum();
        Self {
            is_page: is_page(&outline.stroke, page),
            is_named: Name::of(&pen.layer).says_sheet(),
            has_usual_size: is_paper(outline.bounds) || has_size(outline.bounds, &SHEETS),
            has_own_pen: held.iter().all(|&index| is_apart(forest, index, rectangle)),
            has_shapes: held.iter().any(is_shape),
            has_islands: deeper.iter().any(|&index| is_hole(forest, index)),
            is_covered: cover >= LEAST_COVER * outline.area,
        }
    }

    /// A page is often cropped to a plate, so no one sign is enough.
    pub fn are_sure(&self) -> bool {
        let holds_parts = self.has_shapes && self.has_islands && self.is_covered;
        let is_sized = self.is_page || self.has_usual_size;
        if self.has_own_pen {
            self.is_named || holds_parts || (is_sized && self.has_shapes)
        } else {
            self.is_page && (holds_parts || (self.has_usual_size && self.has_shapes))
        }
    }

    pub fn raise_doubt(&self) -> bool {
        let is_sized = self.is_page || self.has_usual_size;
        let stands_apart = self.has_own_pen && self.is_covered;
        (self.has_shapes && (is_sized || stands_apart)) || (self.is_page && self.has_own_pen)
    }
}

/// Whether it looks like a hole in the outline round it. In a third colour, that outline may be an etched field.
fn is_hole(forest: &Forest, index: usize) -> bool {
    let round = forest.holder(index).map(|holder| forest.pen(holder));
    round.is_some_and(|round| round == forest.pen(index) || is_black(round))
}

/// Whether an outline has another pen than the rectangle, and not just because it is on a layer for holes.
fn is_apart(forest: &Forest, index: usize, rectangle: usize) -> bool {
    let pen = forest.pen(index);
    let own = forest.pen(rectangle);
    pen != own && !Name::of(&own.layer).says_cut() && !Name::of(&pen.layer).says_holes()
}

pub(super) fn is_page(stroke: &Stroke, page: Option<Rect>) -> bool {
    let bounds = stroke.path.bounds();
    let holds = |a: Rect, b| a.inflate(SIZE_TOLERANCE, SIZE_TOLERANCE).contains_rect(b);
    page.is_some_and(|page| holds(page, bounds) && holds(bounds, page))
        && enclosed_area(stroke) > RECTANGLE_FILL * bounds.area()
}

pub(super) fn is_paper(bounds: Rect) -> bool {
    has_size(bounds, &PAPERS)
}

fn has_size(bounds: Rect, sizes: &[[f64; 2]]) -> bool {
    let size = bounds.size();
    sizes.iter().any(|[long, short]| {
        (long - size.max_side()).abs() < SIZE_TOLERANCE
            && (short - size.min_side()).abs() < SIZE_TOLERANCE
    })
}
