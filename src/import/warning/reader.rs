//! Warnings about the entities, units and planes of a DXF or an SVG.

use crate::geometry::Pos;
use crate::import::alternative::Alternative;
use crate::model::counted;

#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub(crate) enum ReaderWarning {
    #[error(
        "{blocks} blocks are named “{name}”, which has {}; they are paired in the order of the file",
        counted(*inserts, "insert")
    )]
    SharedBlockName {
        name: String,
        blocks: usize,
        inserts: usize,
    },
}

impl ReaderWarning {
    pub fn alternative(&self) -> Option<Alternative> {
        None
    }

    pub fn at(&self) -> Option<Pos> {
        None
    }

    pub fn is_loss(&self) -> bool {
        matches!(self, Self::SharedBlockName { blocks, inserts, .. } if inserts < blocks)
    }
}
