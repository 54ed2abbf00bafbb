//! Points as keys.

use crate::geometry::Pos;
use crate::geometry::curve::Path;

/// Equal for points that are exactly the same, as those of joined pieces are.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Spot([u64; 2]);

impl Spot {
    pub fn at(point: Pos) -> Self {
        // Adding zero makes −0 into 0.
        Self([point.x, point.y].map(|value| (value + 0.0).to_bits()))
    }

    /// Where each segment ends.
    pub fn along(path: &Path) -> impl Iterator<Item = Self> {
        path.steps.iter().map(|&(_, to)| Self::at(to))
    }
}
