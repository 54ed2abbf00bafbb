//! What a reader guessed or left out. A warning carries its facts, and is worded only here.

mod garment;
mod job_file;
mod list;
mod reader;
mod repair;
mod role;

pub(crate) use garment::GarmentWarning;
pub(crate) use job_file::JobFileWarning;
pub(crate) use list::ListWarning;
pub(crate) use reader::ReaderWarning;
pub(crate) use repair::RepairWarning;
pub(crate) use role::{RoleWarning, Tally};

use crate::geometry::Pos;
use crate::import::alternative::Alternative;
use crate::model::options::{Frame, Role};
use crate::model::{Error, Unit, counted, number};
use std::fmt;
use std::sync::Arc;

/// To close wider gaps than this would join what does not belong together.
const WIDEST_JOIN_OFFERED: f64 = 5.0;

/// A warning, and the file that it is about.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Finding {
    pub file: Option<String>,
    pub warning: Warning,
}

impl Finding {
    pub fn without_folder(&self) -> String {
        let path = self.file.as_deref().map(std::path::Path::new);
        match path.and_then(|path| path.file_name()) {
            Some(name) => format!("{}: {}", name.display(), self.warning),
            None => self.warning.to_string(),
        }
    }

    pub fn in_file(file: &str, warning: Warning) -> Self {
        let mut finding = Self::from(warning);
        finding.name_file(file);
        finding
    }

    /// Unless it is about a file that this one names.
    pub fn name_file(&mut self, file: &str) {
        self.file.get_or_insert_with(|| file.into());
    }
}

impl From<Warning> for Finding {
    fn from(warning: Warning) -> Self {
        Self {
            file: None,
            warning,
        }
    }
}

impl From<ListWarning> for Finding {
    fn from(warning: ListWarning) -> Self {
        Warning::List(warning).into()
    }
}

impl fmt::Display for Finding {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match &self.file {
            Some(file) => write!(formatter, "{file}: {}", self.warning),
            None => self.warning.fmt(formatter),
        }
    }
}

#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub(crate) enum Warning {
    #[error(transparent)]
    Garment(#[from] GarmentWarning),
    #[error(transparent)]
    JobFile(#[from] JobFileWarning),
    #[error(transparent)]
    List(#[from] ListWarning),
    #[error(transparent)]
    Reader(#[from] ReaderWarning),
    #[error(transparent)]
    Repair(#[from] RepairWarning),
    #[error(transparent)]
    Role(#[from] RoleWarning),

    // Files that are taken together, and stock.
    #[error("only some of the files give a unit; the others are taken as mm")]
    MixedUnits,
    #[error("its stock differs from the first file's, which is used")]
    StockDiffers,
    #[error("it has {count} outlines; the largest is taken as the stock")]
    SeveralStockOutlines { count: usize },

    // The contents of a DXF or an SVG.
    #[error("left out: {count} × {what}")]
    Skipped { count: usize, what: Skipped },
    #[error("model space is empty, so paper space was read")]
    PaperSpaceRead,
    #[error("clipping and masks are not applied")]
    ClippingIgnored,
    #[error(
        "it gives no physical size, so {pixels_per_inch} px are taken as an inch, as {convention} does; check a part's size"
    )]
    NoPhysicalSize {
        pixels_per_inch: f64,
        convention: &'static str,
    },

    // Making parts of a drawing.
    #[error("layer {layer} is left out; set its role to cut or mark to keep it")]
    LayerLeftOut { layer: String },
    #[error("there is nothing on a layer {layer}")]
    UnknownLayer { layer: String },
    #[error(
        "the drawing measures {} × {}{}, which suggests the wrong unit; set the unit if so",
        number(*length), number(*width), unit_suffix(*metric)
    )]
    DoubtfulSize {
        length: f64,
        width: f64,
        metric: bool,
        /// The unit that would give a usual size.
        likely: Option<Unit>,
    },
    #[error("{} dropped", counted(*count, "doubled piece"))]
    DoubledPieces { count: usize },
    #[error(
        "the rectangle round everything is taken as a plate with holes; if it is a drawing frame, set the frame to ignore"
    )]
    FrameTakenAsPlate,
    #[error(
        "a drawing frame and its title block are left out; if it is a plate with holes, set the frame to part"
    )]
    FrameLeftOut,
    #[error("open lines, points or texts that lie on no part are left out: {count}")]
    Strays { count: usize },
    #[error("{oddity} near ({}, {})", number(at.x), number(at.y))]
    Odd { oddity: Oddity, at: Pos },
    /// The oddities of one kind that were too many to list.
    #[error("and {count} more {kind}")]
    MoreOddities { count: usize, kind: OddityKind },

    // Garments.
    #[error("{piece} has no grain line, so it is taken as drawn")]
    NoGrainLine { piece: String },
    #[error("{piece} is left out: {cause}")]
    PieceLeftOut { piece: String, cause: Error },
    #[error("only the pieces of material {taken} were taken; the materials are {}", materials.join(", "))]
    OneMaterialTaken {
        taken: String,
        materials: Vec<String>,
    },
    #[error("one garment of size {taken} was taken; the sizes are {}", sizes.join(", "))]
    OneSizeTaken { taken: String, sizes: Vec<String> },
}

impl Warning {
    /// The other way to read the file, where this warning is of a guess.
    pub fn alternative(&self) -> Option<Alternative> {
        match self {
            Self::Garment(warning) => warning.alternative(),
            Self::JobFile(warning) => warning.alternative(),
            Self::Reader(warning) => warning.alternative(),
            Self::Repair(warning) => warning.alternative(),
            Self::Role(warning) => warning.alternative(),
            Self::LayerLeftOut { layer } => Some(Alternative::Layer {
                name: layer.clone(),
                role: Role::Cut,
            }),
            Self::DoubtfulSize { likely, .. } => likely.map(Alternative::Units),
            Self::Odd {
                oddity: Oddity::Open { gap, .. },
                ..
            } => wider_join(*gap),
            Self::FrameTakenAsPlate => Some(Alternative::Frame(Frame::Ignore)),
            Self::FrameLeftOut => Some(Alternative::Frame(Frame::Part)),
            _ => None,
        }
    }

    /// Whether something of the file is not in the job, so that the operator must keep it in mind.
    pub fn is_loss(&self) -> bool {
        match self {
            Self::Garment(warning) => warning.is_loss(),
            Self::JobFile(warning) => warning.is_loss(),
            Self::Reader(warning) => warning.is_loss(),
            Self::Repair(warning) => warning.is_loss(),
            Self::Role(warning) => warning.is_loss(),
            Self::Odd { oddity, .. } => oddity.kind().is_loss(),
            Self::MoreOddities { kind, .. } => kind.is_loss(),
            Self::Skipped { .. }
            | Self::SeveralStockOutlines { .. }
            | Self::LayerLeftOut { .. }
            | Self::FrameLeftOut
            | Self::Strays { .. }
            | Self::PieceLeftOut { .. }
            | Self::OneMaterialTaken { .. } => true,
            _ => false,
        }
    }

    /// The place that it is about, in the coordinates of the preview.
    pub fn at(&self) -> Option<Pos> {
        match self {
            Self::Garment(warning) => warning.at(),
            Self::JobFile(warning) => warning.at(),
            Self::Reader(warning) => warning.at(),
            Self::Repair(warning) => warning.at(),
            Self::Role(warning) => warning.at(),
            Self::Odd { at, .. } => Some(*at),
            _ => None,
        }
    }
}

/// Something in a file that gives no curve and no label.
#[derive(Clone, Debug, PartialEq, Eq, Hash, thiserror::Error)]
pub(crate) enum Skipped {
    /// A kind of DXF entity or SVG element that is not read.
    #[error("{kind}")]
    Unsupported { kind: String },
    #[error("{kind} (damaged)")]
    Damaged { kind: String },
    #[error("{kind} (damaged, or not flat)")]
    DamagedOrNotFlat { kind: String },
    #[error("invisible {kind}")]
    Invisible { kind: String },
    #[error("on the hidden layer {layer}")]
    OnHiddenLayer { layer: Arc<str> },
    #[error("INSERT of the missing block “{block}”")]
    MissingBlock { block: String },
    #[error("in paper space")]
    InPaperSpace,
    #[error("hidden shape or background")]
    HiddenShape,
}

/// Something wrong with the outlines at one place in a drawing.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub(crate) enum Oddity {
    #[error("two outlines are taken as separate parts, though they cross")]
    PartsCross,
    #[error("a doubled outline was dropped")]
    Doubled,
    #[error("an outline on layer {layer} is open by {}{}", number(*gap), unit_suffix(*metric))]
    Open {
        layer: Arc<str>,
        gap: f64,
        metric: bool,
    },
    #[error("an outline on layer {layer} is kept as a mark, not cut: it meets another")]
    KeptAsMark { layer: Arc<str> },
    #[error(
        "lines that hang on a closed outline were taken into one part with it, and the edge between kept as a mark; if they are separate parts, close each one"
    )]
    HungOn,
    #[error("an outline on layer {layer} is left out: it crosses itself or a hole")]
    CrossesItself { layer: Arc<str> },
    #[error("an outline on layer {layer} is left out: {cause}")]
    Unusable { layer: Arc<str>, cause: Error },
    #[error("an outline with no area was dropped")]
    NoArea,
}

/// Oddities that are counted together, in the order in which their counts are given.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, thiserror::Error)]
pub(crate) enum OddityKind {
    #[error("crossings")]
    PartsCross,
    #[error("doubled outlines")]
    Doubled,
    #[error("open outlines")]
    Open,
    #[error("outlines kept as marks")]
    KeptAsMark,
    #[error("outlines that others hang on")]
    HungOn,
    #[error("outlines that were left out")]
    LeftOut,
    #[error("outlines with no area")]
    NoArea,
}

impl OddityKind {
    /// Whether an outline that was drawn to be cut is not.
    fn is_loss(self) -> bool {
        matches!(self, Self::Open | Self::KeptAsMark | Self::LeftOut)
    }
}

impl Oddity {
    pub fn kind(&self) -> OddityKind {
        match self {
            Self::PartsCross => OddityKind::PartsCross,
            Self::Doubled => OddityKind::Doubled,
            Self::Open { .. } => OddityKind::Open,
            Self::KeptAsMark { .. } => OddityKind::KeptAsMark,
            Self::HungOn => OddityKind::HungOn,
            Self::CrossesItself { .. } | Self::Unusable { .. } => OddityKind::LeftOut,
            Self::NoArea => OddityKind::NoArea,
        }
    }
}

/// A tolerance that closes the gap, and is short to write.
fn wider_join(gap: f64) -> Option<Alternative> {
    let tenths = (gap * 10.0).floor() + 1.0;
    (gap <= WIDEST_JOIN_OFFERED).then_some(Alternative::Join(tenths / 10.0))
}

fn unit_suffix(metric: bool) -> &'static str {
    if metric { " mm" } else { "" }
}
