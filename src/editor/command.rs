//! Every change that can be asked of a project.
//!
//! A command may wait behind others that reorder or shorten the lists. So it names things by id, and carries only
//! what it changes.

use super::table::Slot;
use super::turning::Turn;
use crate::geometry::{Point, Pos, Rect};
use crate::import::Import;
use crate::model::cutting::CutPoints;
use crate::model::origin::SourceFile;
use crate::model::tailoring::FoldEdge;
use crate::model::{
    Cloth, CopyId, Defect, Drawing, ExportOptions, Job, Layout, Material, Mirror, Part, PartId,
    Placement, Result, Rotations, Settings, Setup, Stock, StockItemId, Unit,
};
use crate::solve::lays::LayPlan;
use std::mem::discriminant;
use std::path::PathBuf;
use std::sync::Arc;

#[derive(Clone, Debug)]
pub(crate) enum Command {
    /// Finds the faults of a project that has just been opened.
    Recheck,
    /// Copies that are gone are skipped.
    Select(Vec<CopyId>),
    /// Chooses a part in the list.
    Pick(PartId),
    Put(Put),
    /// Puts a new copy in the leftmost free place.
    Add(PartId),
    /// Moves the selection along an axis by this distance, or until it touches.
    Slide(Point, f64),
    /// Moves the one selected part to the free place nearest to this position, at this angle.
    Type(Pos, f64),
    Turn(Turn),
    Duplicate,
    /// Puts new copies in the free place nearest to where they say.
    Paste(Vec<PartCopy>),
    Array(Array),
    /// Takes the selection off the stock, but for what is pinned.
    Remove,
    /// Takes every part that is not pinned off the stock.
    Clear,
    Pin,
    Unpin,
    Group,
    Ungroup,
    /// These three are for the garments that the selection has pieces of.
    SelectGarments,
    TurnGarments,
    RemoveGarments,
    /// Makes the one selected piece a half on the fold, or whole again.
    ToggleFold,
    /// Moves the parts at fault to the nearest free places.
    Resolve,
    /// Brings back a layout, with the job that it was made for.
    Restore(Arc<Job>, Arc<Layout>),
    EditParts(Vec<PartId>, PartEdit),
    /// Gives every part this one's angles, tilt and mirroring.
    ShareRules(PartId),
    /// Stands in for every part's own angles. `None` brings those back.
    SetRotations(Option<Rotations>),
    AddParts {
        more: Job,
        /// What their files had besides.
        left_out: Vec<String>,
    },
    DismissLeftOut,
    RemoveParts(Vec<PartId>),
    /// Replaces the parts from this file with a new reading of it.
    Reread(Arc<SourceFile>, Box<Import>),
    /// Reads again every drawing that has changed since it was read.
    ReadChanged,
    /// By its place in the project. It is no undo step.
    ShowMaterial(usize),
    RenameMaterial(String),
    /// To the material of this name.
    MoveParts(Vec<PartId>, String),
    /// Their parts join the materials of the same names.
    AddMaterials {
        more: Vec<Material>,
        left_out: Vec<String>,
    },
    /// For every material that has none yet.
    SetMissingStock(Stock),
    /// Gives every material its stock from a stock list.
    TakeStock(PathBuf),
    /// Moves a part in the list: in front of another, or else to the end.
    Reorder {
        part: PartId,
        before: Option<PartId>,
    },
    SetStock(Stock),
    /// One drawn sheet, beside the others.
    AddRemnant(Arc<Drawing>),
    SetGaps {
        spacing: f64,
        margin: f64,
    },
    SetCloth(Cloth),
    /// Sharing makes the spacing the kerf, and its end brings the spacing that the machine needs.
    ShareCuts(bool),
    /// Takes a profile from a file.
    LoadMachine(PathBuf),
    /// Its markers take the place of the material that is shown.
    TakeLays(Arc<LayPlan>),
    SetDefects(StockItemId, Vec<Defect>),
    SetSettings(Settings),
    SetCutting(ExportOptions),
    /// Whether equal sheets share a file, in every material.
    SetDistinct(bool),
    SetDisplayUnit(Unit),
    SetUp(Setup),
}

impl Command {
    pub fn edit_part(part: PartId, edit: PartEdit) -> Self {
        Self::EditParts(vec![part], edit)
    }

    /// Whether an earlier command of the same gesture need not be applied, now that this one has come.
    pub(super) fn supersedes(&self, earlier: &Self) -> bool {
        match (self, earlier) {
            (Self::EditParts(parts, edit), Self::EditParts(earlier_parts, earlier_edit)) => {
                parts == earlier_parts && discriminant(edit) == discriminant(earlier_edit)
            }
            _ => discriminant(self) == discriminant(earlier),
        }
    }
}

/// Fills an area of one sheet with copies of the selection.
#[derive(Clone, Debug)]
pub(crate) struct Array {
    pub slot: Slot,
    /// What the slot's sheet is of.
    pub item: StockItemId,
    /// On the sheet.
    pub area: Rect,
}

/// Puts copies on one sheet, exactly where they say.
#[derive(Clone, Debug)]
pub(crate) struct Put {
    /// The copies that move, in the order of `copies`. None, if those are new.
    pub replacing: Vec<CopyId>,
    pub copies: Vec<PartCopy>,
    /// What their sheet is of.
    pub item: StockItemId,
    pub overlap: Overlap,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct PartCopy {
    /// Counts in place of the placement's own `part`, which may be out of date.
    pub part: PartId,
    pub placement: Placement,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Overlap {
    Refused,
    Allowed,
}

/// A new value for one field of a part.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum PartEdit {
    Name(String),
    Quantity(usize),
    Rotations(Rotations),
    Tilt(f64),
    Mirror(Mirror),
    Priority(i32),
    Colour([u8; 3]),
    Buffer(f64),
    /// Empty: every size has it.
    Size(String),
    PerGarment(usize),
    Grain(Option<f64>),
    FoldEdge(Option<FoldEdge>),
    CutPoints(CutPoints),
}

impl PartEdit {
    pub(super) fn apply_to(self, part: &mut Part) -> Result<()> {
        match self {
            Self::Name(name) => part.name = name,
            Self::Quantity(quantity) => part.quantity = quantity,
            Self::Rotations(rotations) => part.set_own_rotations(rotations),
            Self::Tilt(tilt) => part.tilt = tilt,
            Self::Mirror(mirror) => part.mirror = mirror,
            Self::Priority(priority) => part.priority = priority,
            Self::Colour(colour) => part.colour = Some(colour),
            Self::Buffer(buffer) => part.buffer = buffer,
            Self::CutPoints(points) => part.cut_points = points,
            Self::Size(size) => {
                part.as_piece().size = Some(size.trim().into()).filter(|it: &String| !it.is_empty())
            }
            Self::PerGarment(count) => part.as_piece().per_garment = Some(count.max(1)),
            Self::Grain(grain) => part.tailor_as_piece(|it| it.grain = grain)?,
            Self::FoldEdge(edge) => part.tailor_as_piece(|it| it.fold_edge = edge)?,
        }
        Ok(())
    }
}
