//! Warnings about what is cut and what is marked.

use crate::geometry::Pos;
use crate::import::alternative::Alternative;
use crate::model::options::{Frame, Role};
use crate::model::reading::Reading;
use crate::model::{Pen, number};
use std::fmt;

#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub(crate) enum RoleWarning {
    #[error("layer {layer} is marked, not cut: its name suggests text or guide lines")]
    GuideLayer { layer: String },
    #[error("dashed, centre or hidden lines are not cut: {0}")]
    DashedNotCut(Tally),
    #[error("open lines are cut through, as slits: {0}")]
    SlitsCut(Tally),
    #[error("open lines that would cut a piece off, or leave their part, are only marked: {0}")]
    SeveringLines(Tally),
    #[error("open lines that look like lettering are only marked: {0}")]
    Lettering(Tally),
    #[error(
        "open lines in another colour or on another layer than the outlines are only marked: {0}"
    )]
    OtherLines(Tally),
    #[error("outlines in {} are taken as etching, and not cut: {tally}", ink(pen))]
    Etching { pen: Pen, tally: Tally },
    #[error(
        "outlines in {} are cut as holes, though they may be etching: {tally}",
        ink(pen)
    )]
    ColouredHoles {
        pen: Pen,
        /// Whether the parts' outlines are on that layer too.
        shares_layer: bool,
        tally: Tally,
    },
    #[error("lines that follow a part's edge are marked as seam lines, not cut as holes: {0}")]
    SeamsMarked(Tally),
    #[error("holes that leave only a narrow rim are cut, though they may be seam lines: {0}")]
    RimsCut(Tally),
    #[error("shapes that are only filled or hatched are taken as parts: {0}")]
    FillsCut(Tally),
    #[error("the rectangle round everything is taken as the sheet or the page, and left out")]
    SheetLeftOut,
}

impl RoleWarning {
    pub fn alternative(&self) -> Option<Alternative> {
        let read = Alternative::Reading;
        let give = |layer: &str, role| Alternative::Layer {
            name: layer.into(),
            role,
        };
        Some(match self {
            Self::GuideLayer { layer } => give(layer, Role::Cut),
            Self::DashedNotCut(_) => read(Reading::CutDashedLines),
            Self::SlitsCut(_) => read(Reading::MarkOpenLines),
            Self::SeveringLines(_) | Self::Lettering(_) | Self::OtherLines(_) => {
                read(Reading::CutOpenLines)
            }
            Self::Etching { .. } => read(Reading::CutAllColours),
            Self::ColouredHoles {
                shares_layer: true, ..
            } => read(Reading::MarkOtherColours),
            Self::ColouredHoles { pen, .. } => give(&pen.layer, Role::Mark),
            Self::SeamsMarked(_) => read(Reading::CutSeamLines),
            Self::RimsCut(_) => read(Reading::MarkSeamLines),
            Self::FillsCut(_) => read(Reading::IgnoreFills),
            Self::SheetLeftOut => Alternative::Frame(Frame::Part),
        })
    }

    pub fn at(&self) -> Option<Pos> {
        match self {
            Self::GuideLayer { .. } | Self::SheetLeftOut => None,
            Self::DashedNotCut(tally)
            | Self::SlitsCut(tally)
            | Self::SeveringLines(tally)
            | Self::Lettering(tally)
            | Self::OtherLines(tally)
            | Self::Etching { tally, .. }
            | Self::ColouredHoles { tally, .. }
            | Self::SeamsMarked(tally)
            | Self::RimsCut(tally)
            | Self::FillsCut(tally) => Some(tally.first),
        }
    }

    pub fn is_loss(&self) -> bool {
        matches!(self, Self::SheetLeftOut)
    }
}

/// How many lines a warning is about, and where the first is.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Tally {
    count: usize,
    first: Pos,
}

impl Tally {
    pub fn of(places: impl IntoIterator<Item = Pos>) -> Option<Self> {
        let mut places = places.into_iter();
        let first = places.next()?;
        let count = 1 + places.count();
        Some(Self { count, first })
    }
}

impl fmt::Display for Tally {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let count = self.count;
        let which = if count == 1 { "" } else { " the first" };
        let x = number(self.first.x);
        let y = number(self.first.y);
        write!(formatter, "{count},{which} near ({x}, {y})")
    }
}

/// An SVG's layer is named after its colour.
fn ink(Pen { layer, colour }: &Pen) -> String {
    if layer.starts_with('#') {
        format!("the colour {layer}")
    } else {
        format!("colour {colour} on layer {layer}")
    }
}
