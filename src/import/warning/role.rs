//! Warnings about what is cut and what is marked.

use crate::geometry::Pos;
use crate::import::alternative::Alternative;

#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub(crate) enum RoleWarning {}

impl RoleWarning {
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
