//! The forms that every version has: parts, placements and options.
//!
//! A field that is added here has a default and is left out when it holds it, so older forms stay as they were.

use super::convert::{convert, each};
use crate::geometry::Pos;
use crate::model::{self, Drawing, DxfVersion, ExportOptions, MeshKind, Order, SolverKind};
use crate::model::{garment, id};
use serde::{Deserialize, Serialize};
use std::sync::Arc;

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
enum Rotations {
    Free,
    Listed(Vec<f64>),
}

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
enum Mirror {
    Never,
    Allowed,
    Pairs,
}

#[derive(Serialize, Deserialize)]
struct Piece {
    name: String,
    size: Option<String>,
    fold: Option<[Pos; 2]>,
}

#[derive(Serialize, Deserialize)]
pub(super) struct Part<D = Arc<Drawing>> {
    name: String,
    pub drawing: D,
    quantity: usize,
    rotations: Rotations,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    own_rotations: Option<Rotations>,
    tilt: f64,
    mirror: Mirror,
    priority: i32,
    colour: Option<[u8; 3]>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    piece: Option<Piece>,
}

#[derive(Serialize, Deserialize)]
pub(super) struct Placement {
    part: usize,
    #[serde(default)]
    sheet: usize,
    #[serde(default)]
    mirrored: bool,
    rotation: f64,
    x: f64,
    y: f64,
    #[serde(default)]
    pinned: bool,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    group: Option<u32>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    garment: Option<u32>,
}

#[derive(Serialize, Deserialize)]
pub(super) struct Layout {
    pub placements: Vec<Placement>,
    /// Each sheet's place in the stock.
    #[serde(default)]
    pub sheet_sizes: Vec<usize>,
}

#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
pub(super) struct Settings {
    solver: SolverKind,
    seconds: Option<f64>,
    iterations: Option<u64>,
    seed: u64,
    threads: Option<usize>,
    resolution: Option<f64>,
    order: Order,
    mesh: MeshKind,
}

#[derive(Serialize, Deserialize)]
#[serde(default)]
pub(super) struct Cutting {
    dxf_version: DxfVersion,
    labels: bool,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    distinct: bool,
    feed: f64,
    tool_on: String,
    mark_on: String,
    tool_off: String,
    kerf: f64,
    lead_in: f64,
    price: f64,
}

impl Default for Cutting {
    fn default() -> Self {
        Self::from(ExportOptions::default())
    }
}

convert!(enum model::Rotations, Rotations: Free, Listed(angles));
convert!(enum model::Mirror, Mirror: Never, Allowed, Pairs);
convert!(struct model::Settings, Settings: solver, seconds, iterations, seed, threads, resolution, order, mesh);
convert!(struct ExportOptions, Cutting: dxf_version, labels, distinct, feed, tool_on, mark_on, tool_off, kerf, lead_in, price);

impl From<garment::Piece> for Piece {
    fn from(piece: garment::Piece) -> Self {
        Self {
            name: piece.name,
            size: piece.size,
            fold: piece.fold.map(|fold| [fold.from, fold.to]),
        }
    }
}

impl From<Piece> for garment::Piece {
    fn from(piece: Piece) -> Self {
        Self {
            name: piece.name,
            size: piece.size,
            fold: piece.fold.map(|[from, to]| garment::FoldLine { from, to }),
        }
    }
}

impl<D> Part<D> {
    pub fn with_drawing<E>(self, drawing: E) -> Part<E> {
        Part {
            name: self.name,
            drawing,
            quantity: self.quantity,
            rotations: self.rotations,
            own_rotations: self.own_rotations,
            tilt: self.tilt,
            mirror: self.mirror,
            priority: self.priority,
            colour: self.colour,
            piece: self.piece,
        }
    }
}

impl From<&model::Part> for Part {
    fn from(part: &model::Part) -> Self {
        let part = part.clone();
        Self {
            name: part.name,
            drawing: part.drawing,
            quantity: part.quantity,
            rotations: part.rotations.into(),
            own_rotations: part.own_rotations.map(Into::into),
            tilt: part.tilt,
            mirror: part.mirror.into(),
            priority: part.priority,
            colour: part.colour,
            piece: part.piece.map(Piece::from),
        }
    }
}

impl From<Part> for model::Part {
    fn from(part: Part) -> Self {
        Self {
            identity: id::Identity(id::PartId::fresh()),
            name: part.name,
            drawing: part.drawing,
            quantity: part.quantity,
            rotations: part.rotations.into(),
            own_rotations: part.own_rotations.map(Into::into),
            tilt: part.tilt,
            mirror: part.mirror.into(),
            priority: part.priority,
            colour: part.colour,
            piece: part.piece.map(garment::Piece::from),
            origin: id::Identity(None),
        }
    }
}

impl From<&model::Placement> for Placement {
    fn from(placement: &model::Placement) -> Self {
        Self {
            part: placement.part,
            sheet: placement.sheet,
            mirrored: placement.mirrored,
            rotation: placement.rotation,
            x: placement.x,
            y: placement.y,
            pinned: placement.pinned,
            group: placement.group,
            garment: placement.garment,
        }
    }
}

impl From<Placement> for model::Placement {
    fn from(placement: Placement) -> Self {
        Self {
            part: placement.part,
            sheet: placement.sheet,
            mirrored: placement.mirrored,
            rotation: placement.rotation,
            x: placement.x,
            y: placement.y,
            pinned: placement.pinned,
            group: placement.group,
            garment: placement.garment,
            identity: id::Identity(id::CopyId::fresh()),
        }
    }
}

impl From<&model::Layout> for Layout {
    fn from(layout: &model::Layout) -> Self {
        Self {
            placements: each(&layout.placements),
            sheet_sizes: layout.sheet_items.clone(),
        }
    }
}

impl From<Layout> for model::Layout {
    fn from(layout: Layout) -> Self {
        Self {
            placements: each(layout.placements),
            sheet_items: layout.sheet_sizes,
        }
    }
}
