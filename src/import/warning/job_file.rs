//! Warnings about job files.

use crate::geometry::Pos;
use crate::import::alternative::Alternative;
use crate::model::{Error, counted, number};

#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub(crate) enum JobFileWarning {
    #[error(
        "the layout is {} long, and outruns the file's {} of {} in all",
        number(*length), counted(*count, "board"), number(*total)
    )]
    PastBoards {
        length: f64,
        count: usize,
        total: f64,
    },
    #[error(
        "the layout is one strip {} long, and outruns each of the file's boards, which are at most {} long; nest on sheets to keep parts off the joins",
        number(*length), number(*longest)
    )]
    AcrossBoards { length: f64, longest: f64 },
    #[error(
        "“{part}” has components inside its outline; they are taken as holes, though their type is not negative"
    )]
    InnerComponents { part: String },
    #[error("“{part}” may take only some angles of its intervals: their ends, and every {} degrees", number(*step))]
    IntervalsSampled { part: String, step: f64 },
    #[error(
        "“{part}” is not reflected about the axis at {} degrees: that would need other angles than it has face up",
        number(*axis)
    )]
    ReflectionUnused { part: String, axis: f64 },
    #[error("every part keeps off {} of lower quality, though some parts may lie there", counted(*count, "zone"))]
    ZonesAvoided { count: usize },
    #[error("the layout in the file is left out: {cause}")]
    LayoutUnread { cause: Error },
}

impl JobFileWarning {
    pub fn alternative(&self) -> Option<Alternative> {
        None
    }

    pub fn at(&self) -> Option<Pos> {
        None
    }

    pub fn is_loss(&self) -> bool {
        matches!(self, Self::LayoutUnread { .. })
    }
}
