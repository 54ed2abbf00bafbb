//! The forms that every version has: parts, placements and options.
//!
//! A field that is added here has a default and is left out when it holds it, so older forms stay as they were.

use super::convert::{convert, each};
use crate::geometry::Pos;
use crate::model::cutting::CutPoints;
use crate::model::drawing::FoldLine;
use crate::model::tailoring::{self, FoldEdge};
use crate::model::{
    self, Direction, Drawing, DxfVersion, ExportOptions, Fabric, Machine, MeshKind, Order,
    Shrinkage, SolverKind, garment, id,
};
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
    #[serde(default, skip_serializing_if = "is_default")]
    style: String,
    #[serde(default, skip_serializing_if = "is_default")]
    per_garment: Option<usize>,
}

#[derive(Serialize, Deserialize)]
struct Tailoring {
    drawn: Arc<Drawing>,
    fold: Option<[Pos; 2]>,
    grain: Option<f64>,
    fold_edge: Option<FoldEdge>,
    shrinkage: Shrinkage,
}

#[derive(Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub(super) struct Cloth {
    direction: Direction,
    fabric: Fabric,
    shrinkage: Shrinkage,
    layers: Option<usize>,
}

pub(super) fn is_default<T: Default + PartialEq>(value: &T) -> bool {
    *value == T::default()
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
    #[serde(default, skip_serializing_if = "is_default")]
    buffer: f64,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    tailoring: Option<Tailoring>,
    #[serde(default, skip_serializing_if = "is_default")]
    cut_points: CutPoints,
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
    #[serde(default, skip_serializing_if = "is_default")]
    on_fold: bool,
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
    #[serde(skip_serializing_if = "Option::is_none")]
    profile: Option<Arc<Machine>>,
    #[serde(skip_serializing_if = "is_default")]
    tab_width: f64,
    #[serde(skip_serializing_if = "is_usual_distance")]
    tab_every: f64,
    #[serde(skip_serializing_if = "is_default")]
    depth: f64,
}

fn is_usual_distance(tab_every: &f64) -> bool {
    *tab_every == ExportOptions::default().tab_every
}

impl Default for Cutting {
    fn default() -> Self {
        Self::from(ExportOptions::default())
    }
}

convert!(enum model::Rotations, Rotations: Free, Listed(angles));
convert!(struct model::Cloth, Cloth: direction, fabric, shrinkage, layers);
convert!(enum model::Mirror, Mirror: Never, Allowed, Pairs);
convert!(struct model::Settings, Settings: solver, seconds, iterations, seed, threads, resolution, order, mesh);
convert!(struct ExportOptions, Cutting: dxf_version, labels, distinct, feed, tool_on, mark_on, tool_off, kerf, lead_in, price,
    profile, tab_width, tab_every, depth);

/// A fold line is stored beside its drawing.
fn fold_of(drawing: &Drawing) -> Option<[Pos; 2]> {
    drawing.curves.fold.map(|fold| [fold.from, fold.to])
}

fn with_fold(drawing: Arc<Drawing>, fold: Option<[Pos; 2]>) -> Arc<Drawing> {
    if fold == fold_of(&drawing) {
        return drawing;
    }
    Arc::new(drawing.with_fold(fold.map(|[from, to]| FoldLine { from, to })))
}

impl From<tailoring::Tailoring> for Tailoring {
    fn from(tailoring: tailoring::Tailoring) -> Self {
        Self {
            fold: fold_of(&tailoring.drawn),
            drawn: tailoring.drawn,
            grain: tailoring.grain,
            fold_edge: tailoring.fold_edge,
            shrinkage: tailoring.shrinkage,
        }
    }
}

impl From<Tailoring> for tailoring::Tailoring {
    fn from(tailoring: Tailoring) -> Self {
        Self {
            drawn: with_fold(tailoring.drawn, tailoring.fold),
            grain: tailoring.grain,
            fold_edge: tailoring.fold_edge,
            shrinkage: tailoring.shrinkage,
        }
    }
}

impl Piece {
    fn new(piece: garment::Piece, drawing: &Drawing) -> Self {
        Self {
            name: piece.name,
            size: piece.size,
            fold: fold_of(drawing),
            style: piece.style,
            per_garment: piece.per_garment,
        }
    }
}

impl From<Piece> for garment::Piece {
    fn from(piece: Piece) -> Self {
        Self {
            name: piece.name,
            size: piece.size,
            style: piece.style,
            per_garment: piece.per_garment,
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
            buffer: self.buffer,
            tailoring: self.tailoring,
            cut_points: self.cut_points,
        }
    }
}

impl From<&model::Part> for Part {
    fn from(part: &model::Part) -> Self {
        let part = part.clone();
        let piece = part.piece.map(|piece| Piece::new(piece, &part.drawing));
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
            piece,
            buffer: part.buffer,
            tailoring: part.tailoring.map(Into::into),
            cut_points: part.cut_points,
        }
    }
}

impl From<Part> for model::Part {
    fn from(part: Part) -> Self {
        let fold = part.piece.as_ref().and_then(|piece| piece.fold);
        Self {
            identity: id::Identity(id::PartId::fresh()),
            name: part.name,
            drawing: with_fold(part.drawing, fold),
            quantity: part.quantity,
            rotations: part.rotations.into(),
            own_rotations: part.own_rotations.map(Into::into),
            tilt: part.tilt,
            mirror: part.mirror.into(),
            priority: part.priority,
            colour: part.colour,
            piece: part.piece.map(garment::Piece::from),
            buffer: part.buffer,
            tailoring: part.tailoring.map(Into::into),
            cut_points: part.cut_points,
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
            on_fold: placement.on_fold,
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
            on_fold: placement.on_fold,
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
