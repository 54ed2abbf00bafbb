//! Warnings about the entities, units and planes of a DXF or an SVG.

use crate::geometry::Pos;
use crate::import::alternative::Alternative;

#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub(crate) enum ReaderWarning {}

impl ReaderWarning {
    pub fn alternative(&self) -> Option<Alternative> {
        None
    }

    pub fn at(&self) -> Option<Pos> {
        None
    }

    pub fn is_loss(&self) -> bool {
        false
    }
}
