//! What the operator is shown of a garment file.

use super::layers::role;
use super::materials::Materials;
use super::outcome::Outcome;
use super::pieces::Piece;
use super::sizes::Sizes;
use crate::geometry::polygon::diagonal;
use crate::geometry::{Affine, Rect, Vec2};
use crate::import::outcome::Preview;
use crate::model::options::{ImportOptions, Role};
use crate::model::{Part, Stroke};
use std::collections::BTreeMap;

/// Between pieces, as a share of a piece's size.
const GAP: f64 = 0.05;
/// A row is this many times as long as the side of a square that has the pieces' area.
const ROW_LENGTH: f64 = 1.4;

pub(super) fn make(
    pieces: &[Piece],
    outcomes: &[Outcome],
    sizes: Sizes,
    materials: Materials,
    options: &ImportOptions,
) -> Preview {
    Preview {
        strokes: side_by_side(outcomes),
        layers: layer_roles(pieces, options),
        has_frame: false,
        materials: materials.names,
        material: materials.taken,
        sizes: sizes.into_counts(),
    }
}

fn layer_roles(pieces: &[Piece], options: &ImportOptions) -> BTreeMap<String, Role> {
    pieces
        .iter()
        .flat_map(|piece| &piece.block.entities)
        .map(|entity| (entity.layer.to_string(), role(&entity.layer, options)))
        .collect()
}

/// Sizes are drawn on top of each other in the file, so the preview sets the pieces out in rows.
fn side_by_side(outcomes: &[Outcome]) -> Vec<(Stroke, Role)> {
    let figures: Vec<Figure> = outcomes.iter().flat_map(figures).collect();
    let mut rows = Rows::for_figures(&figures);
    let mut strokes = Vec::new();
    for figure in figures {
        let bounds = bounds(&figure);
        let shift = Affine::translate(rows.place(bounds) - bounds.origin().to_vec2());
        for (stroke, role) in figure {
            strokes.push((stroke.transformed(shift), role));
        }
    }
    strokes
}

/// Strokes that are shown together.
type Figure = Vec<(Stroke, Role)>;

/// One for each part. What is left out is shown on the first, or alone if the piece gave no part.
fn figures(outcome: &Outcome) -> Vec<Figure> {
    let mut figures: Vec<Figure> = outcome.parts.iter().map(figure_of).collect();
    let left_out = with_role(&outcome.left_out, Role::Ignore);
    match figures.first_mut() {
        Some(first) => first.extend(left_out),
        None => figures.push(left_out.collect()),
    }
    figures.retain(|figure| !figure.is_empty());
    figures
}

fn figure_of(part: &Part) -> Figure {
    let curves = &part.drawing.curves;
    let (cut, mark) = match part.quantity {
        0 => (Role::Ignore, Role::Ignore),
        _ => (Role::Cut, Role::Mark),
    };
    let cuts = with_role(curves.contours().chain(&curves.slits), cut);
    cuts.chain(with_role(&curves.marks, mark)).collect()
}

fn with_role<'a>(
    strokes: impl IntoIterator<Item = &'a Stroke>,
    role: Role,
) -> impl Iterator<Item = (Stroke, Role)> {
    strokes
        .into_iter()
        .map(move |stroke| (stroke.clone(), role))
}

fn bounds(figure: &Figure) -> Rect {
    let boxes = figure.iter().map(|(stroke, _)| stroke.path.bounds());
    boxes
        .reduce(|all, next| all.union(next))
        .unwrap_or_default()
}

struct Rows {
    length: f64,
    /// Where the next piece goes.
    next: Vec2,
    /// Where the next row starts.
    top: f64,
}

impl Rows {
    fn for_figures(figures: &[Figure]) -> Self {
        let area: f64 = figures.iter().map(|figure| bounds(figure).area()).sum();
        Self {
            length: ROW_LENGTH * area.sqrt(),
            next: Vec2::ZERO,
            top: 0.0,
        }
    }

    /// Makes room for a box, and returns where its corner goes.
    fn place(&mut self, bounds: Rect) -> Vec2 {
        let corner = self.next;
        let gap = GAP * diagonal(bounds);
        self.top = self.top.max(corner.y + bounds.height() + gap);
        self.next.x += bounds.width() + gap;
        if self.next.x > self.length {
            self.next = Vec2::new(0.0, self.top);
        }
        corner
    }
}
