//! The usual sets of angles.

use crate::model::Rotations;

/// Each with its name.
pub(super) fn presets() -> [(Rotations, &'static str); 4] {
    [
        (Rotations::ways(1), "One-way"),
        (Rotations::ways(2), "Two-way"),
        (Rotations::ways(4), "Four-way"),
        (Rotations::Free, "Free"),
    ]
}
