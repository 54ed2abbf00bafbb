//! Warnings about outlines that had to be mended.

use crate::geometry::Pos;
use crate::import::alternative::Alternative;
use crate::model::reading::Reading;
use crate::model::{counted, number};

/// A join tolerance that is offered is so many times the gap, and rounded up to so many steps to the unit.
const JOIN_MARGIN: f64 = 1.02;
const JOIN_STEPS: f64 = 100.0;

/// Each stands for all of its kind in a drawing. `at` is the widest or the first.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub(crate) enum RepairWarning {
    #[error("{} in outlines closed, up to {} wide, {}", counted(*count, "gap"), length(*widest, *metric), near(at))]
    GapsClosed {
        count: usize,
        widest: f64,
        metric: bool,
        at: Pos,
    },
    #[error("{} trimmed where lines ran on past each other, {}", counted(*count, "corner"), near(at))]
    CornersTrimmed { count: usize, at: Pos },
    #[error("{} undone in the corners of outlines, {}", counted(*count, "tiny loop"), near(at))]
    LoopsRemoved { count: usize, at: Pos },
    #[error(
        "{count} outlines share edges that are drawn twice, and are taken as separate, {}",
        near(at)
    )]
    SharedEdges { count: usize, at: Pos },
    #[error(
        "{} left open, as gaps up to {} wide look like tabs, {}",
        counted(*count, "cut-out"), length(*widest, *metric), near(at)
    )]
    TabsKept {
        count: usize,
        widest: f64,
        metric: bool,
        at: Pos,
    },
}

impl RepairWarning {
    pub fn alternative(&self) -> Option<Alternative> {
        Some(match self {
            Self::GapsClosed { .. } | Self::CornersTrimmed { .. } | Self::LoopsRemoved { .. } => {
                Alternative::Reading(Reading::NoRepairs)
            }
            Self::SharedEdges { .. } => Alternative::Reading(Reading::JoinedParts),
            Self::TabsKept { widest, .. } => {
                Alternative::Join((widest * JOIN_MARGIN * JOIN_STEPS).ceil() / JOIN_STEPS)
            }
        })
    }

    pub fn at(&self) -> Option<Pos> {
        let (Self::GapsClosed { at, .. }
        | Self::CornersTrimmed { at, .. }
        | Self::LoopsRemoved { at, .. }
        | Self::SharedEdges { at, .. }
        | Self::TabsKept { at, .. }) = self;
        Some(*at)
    }

    pub fn is_loss(&self) -> bool {
        false
    }
}

fn length(value: f64, metric: bool) -> String {
    number(value) + if metric { " mm" } else { "" }
}

fn near(at: &Pos) -> String {
    format!("as near ({}, {})", number(at.x), number(at.y))
}
