//! What reading a file gives.

use super::options::Role;
use super::warning::Finding;
use crate::model::{Job, Layout, Stroke};
use crate::stored::project::Preferences;
use std::collections::BTreeMap;

#[derive(Clone, Debug, Default)]
pub(crate) struct Import {
    pub job: Job,
    pub layout: Layout,
    /// Only a project has these.
    pub preferences: Option<Preferences>,
    pub warnings: Vec<Finding>,
    /// Only a drawing has one.
    pub preview: Option<Preview>,
}

/// A drawing as it was understood, in job units, and the choices that it offers.
#[derive(Clone, Debug, Default)]
pub(crate) struct Preview {
    pub strokes: Vec<(Stroke, Role)>,
    pub layers: BTreeMap<String, Role>,
    pub has_frame: bool,
    pub materials: Vec<String>,
    pub material: Option<String>,
    /// Each size of a garment, with the number ordered.
    pub sizes: Vec<(String, usize)>,
}
