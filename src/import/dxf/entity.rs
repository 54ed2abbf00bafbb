//! An entity of a DXF file, with its geometry read.

use super::placement::Placement;
use crate::geometry::curve::Path;
use crate::geometry::{Affine, Pos, Vec2};
use crate::import::warning::Skipped;
use crate::model::Label;
use std::sync::Arc;

/// The layer of an entity that names none. Within a block, it stands for the layer of the insert.
pub(super) const DEFAULT_LAYER: &str = "0";
/// White on a dark screen, and black on paper.
pub(super) const DEFAULT_COLOUR: u8 = 7;

pub(crate) struct Entity {
    pub layer: Arc<str>,
    pub colour: Colour,
    pub line_type: LineType,
    pub in_paper_space: bool,
    pub content: Content,
    pub(super) placement: Placement,
}

#[derive(Clone, Copy)]
pub(crate) enum Colour {
    ByBlock,
    ByLayer,
    Index(u8),
}

impl Colour {
    pub fn numbered(number: i32) -> Self {
        match u8::try_from(number) {
            Ok(0) => Self::ByBlock,
            Ok(index) => Self::Index(index),
            Err(_) => Self::ByLayer,
        }
    }
}

pub(crate) enum LineType {
    ByBlock,
    ByLayer,
    Named(Box<str>),
}

impl LineType {
    pub fn named(name: &str) -> Self {
        if name.is_empty() || name.eq_ignore_ascii_case("BYLAYER") {
            Self::ByLayer
        } else if name.eq_ignore_ascii_case("BYBLOCK") {
            Self::ByBlock
        } else {
            Self::Named(name.into())
        }
    }
}

pub(crate) enum Content {
    Curve(Path),
    /// A hatch or a solid.
    Fill {
        kind: String,
        boundaries: Vec<Path>,
    },
    Point {
        at: Pos,
        /// Its z: the depth of a notch, or the diameter of a drill hole.
        height: f64,
        /// The width of a notch.
        thickness: f64,
        degrees: Option<f64>,
    },
    Text(Label),
    Insert(Insert),
    Skipped(Skipped),
}

/// A grid of copies of a block, most often of just one.
pub(crate) struct Insert {
    pub block: String,
    /// How many inserts of this name come before it in the file.
    pub ordinal: usize,
    /// Takes the block's coordinates, less its base point, to those of the first copy.
    pub place: Affine,
    pub z_scale: f64,
    pub columns: usize,
    pub rows: usize,
    pub column_step: Vec2,
    pub row_step: Vec2,
}

impl Insert {
    pub fn copies(&self) -> usize {
        self.columns * self.rows
    }

    /// [`Self::place`] for any copy. They are counted row by row.
    pub fn place_of(&self, copy: usize) -> Affine {
        let column = (copy % self.columns) as f64;
        let row = (copy / self.columns) as f64;
        self.place
            .then_translate(self.column_step * column + self.row_step * row)
    }
}
