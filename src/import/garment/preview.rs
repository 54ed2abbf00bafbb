//! What the operator is shown of a garment file.

use super::layers::role;
use super::materials::Materials;
use super::pieces::Piece;
use super::sizes::Sizes;
use crate::geometry::polygon::diagonal;
use crate::geometry::{Affine, Rect, Vec2};
use crate::import::options::{ImportOptions, Role};
use crate::import::outcome::Preview;
use crate::model::{Part, Stroke};
use std::collections::BTreeMap;

/// Between pieces, as a share of a piece's size.
const GAP: f64 = 0.05;
/// A row is this many times as long as the side of a square that has the pieces' area.
const ROW_LENGTH: f64 = 1.4;

pub(super) fn make(
    pieces: &[Piece],
    parts: &[Part],
    sizes: Sizes,
    materials: Materials,
    options: &ImportOptions,
) -> Preview {
    Preview {
        strokes: side_by_side(parts),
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
fn side_by_side(parts: &[Part]) -> Vec<(Stroke, Role)> {
    let mut rows = Rows::for_parts(parts);
    let mut strokes = Vec::new();
    for part in parts {
        let shift = Affine::translate(rows.place(part.drawing.bounds));
        let curves = part.drawing.curves.transformed(shift);
        strokes.extend(curves.contours().map(|cut| (cut.clone(), Role::Cut)));
        strokes.extend(curves.marks.into_iter().map(|mark| (mark, Role::Mark)));
    }
    strokes
}

struct Rows {
    length: f64,
    /// Where the next piece goes.
    next: Vec2,
    /// Where the next row starts.
    top: f64,
}

impl Rows {
    fn for_parts(parts: &[Part]) -> Self {
        let area: f64 = parts.iter().map(|part| part.drawing.bounds.area()).sum();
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
