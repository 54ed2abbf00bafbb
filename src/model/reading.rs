//! The less likely ways to read a drawing that is ambiguous.

use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Reading {
    MarkOpenLines,
    CutOpenLines,
    CutDashedLines,
    CutAllColours,
    MarkOtherColours,
    CutSeamLines,
    MarkSeamLines,
    IgnoreFills,
    NoRepairs,
    JoinedParts,
    SameHand,
    IgnorePieceRules,
    PlainDrawing,
}

impl Reading {
    pub const ALL: [Self; 13] = [
        Self::MarkOpenLines,
        Self::CutOpenLines,
        Self::CutDashedLines,
        Self::CutAllColours,
        Self::MarkOtherColours,
        Self::CutSeamLines,
        Self::MarkSeamLines,
        Self::IgnoreFills,
        Self::NoRepairs,
        Self::JoinedParts,
        Self::SameHand,
        Self::IgnorePieceRules,
        Self::PlainDrawing,
    ];

    /// Scripts know it by this, so it never changes.
    pub fn name(self) -> &'static str {
        match self {
            Self::MarkOpenLines => "mark-open-lines",
            Self::CutOpenLines => "cut-open-lines",
            Self::CutDashedLines => "cut-dashed-lines",
            Self::CutAllColours => "cut-all-colours",
            Self::MarkOtherColours => "mark-other-colours",
            Self::CutSeamLines => "cut-seam-lines",
            Self::MarkSeamLines => "mark-seam-lines",
            Self::IgnoreFills => "ignore-fills",
            Self::NoRepairs => "no-repairs",
            Self::JoinedParts => "joined-parts",
            Self::SameHand => "same-hand",
            Self::IgnorePieceRules => "ignore-piece-rules",
            Self::PlainDrawing => "plain-drawing",
        }
    }

    /// What it does, as an order.
    pub fn label(self) -> &'static str {
        match self {
            Self::MarkOpenLines => "Mark open lines, do not cut them",
            Self::CutOpenLines => "Cut every open line on a cut layer",
            Self::CutDashedLines => "Cut dashed lines too",
            Self::CutAllColours => "Cut every colour",
            Self::MarkOtherColours => "Mark outlines in other colours as etching",
            Self::CutSeamLines => "Cut a line that follows the outline as a hole",
            Self::MarkSeamLines => "Mark a line that follows the outline as a seam",
            Self::IgnoreFills => "Make no parts of shapes that are only filled",
            Self::NoRepairs => "Leave gaps and corners as they are drawn",
            Self::JoinedParts => "Keep shapes that share an edge as one part",
            Self::SameHand => "Cut a quantity of 2 as two equal pieces",
            Self::IgnorePieceRules => "Ignore the pieces' own rules for turning and flipping",
            Self::PlainDrawing => "Read it as a plain drawing, not a garment",
        }
    }
}
