//! What a run ends with.

use super::leftovers::Leftover;
use super::stats::Stats;
use crate::model::Layout;

#[derive(Clone, Debug, Default)]
pub(crate) struct Outcome {
    pub layout: Layout,
    pub seconds: f64,
    pub stats: Stats,
    /// Empty unless the whole job was asked for.
    pub unplaced: Vec<Leftover>,
}
