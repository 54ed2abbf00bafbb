//! How cloth is spread, and what that asks of the pieces on it.

use super::errors::job::JobError;
use super::errors::{Result, require};
use super::words::counted;
use crate::geometry::Affine;
use serde::{Deserialize, Serialize};
use std::ops::RangeInclusive;

/// In percent. Less than nothing is for cloth that relaxes.
const SHRINKAGES: RangeInclusive<f64> = -20.0..=50.0;
/// Half a turn of angles from here faces backward. No usual angle lies near either end, so a tilt does not cross one.
const FIRST_BACKWARD: f64 = 112.5;

/// Which way along the cloth the pieces may point.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Direction {
    #[default]
    Any,
    /// All the pieces of one garment face the same way.
    Garment,
    /// All face forward.
    One,
}

/// Forward is as drawn, with the grain toward x.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Facing {
    Forward,
    Backward,
}

impl Facing {
    pub fn of(degrees: f64) -> Self {
        if (degrees - FIRST_BACKWARD).rem_euclid(360.0) < 180.0 {
            Self::Backward
        } else {
            Self::Forward
        }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Fabric {
    #[default]
    Open,
    /// Two plies, with their faces together.
    FaceToFace,
    Folded,
    Tubular,
}

/// An edge of the cloth at which it is folded.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Fold {
    /// At y = 0.
    Near,
    Far,
}

impl Fold {
    /// On cloth of this width.
    pub fn y(self, width: f64) -> f64 {
        match self {
            Self::Near => 0.0,
            Self::Far => width,
        }
    }
}

impl Fabric {
    /// Whether one placement cuts a piece and its mirror image.
    pub fn is_doubled(self) -> bool {
        self != Self::Open
    }

    pub fn folds(self) -> &'static [Fold] {
        match self {
            Self::Open | Self::FaceToFace => &[],
            Self::Folded => &[Fold::Near],
            Self::Tubular => &[Fold::Near, Fold::Far],
        }
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Open => "open",
            Self::FaceToFace => "face to face",
            Self::Folded => "folded",
            Self::Tubular => "tubular",
        }
    }
}

/// What cloth loses after cutting, in percent.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Shrinkage {
    pub along: f64,
    pub across: f64,
}

impl Shrinkage {
    /// What makes up for it, on a drawing whose grain runs along x.
    pub fn enlargement(self) -> Affine {
        let factor = |percent: f64| 1.0 / (1.0 - percent / 100.0);
        Affine::scale_non_uniform(factor(self.along), factor(self.across))
    }

    pub fn validate(self) -> Result<()> {
        require!(
            SHRINKAGES.contains(&self.along) && SHRINKAGES.contains(&self.across),
            JobError::Shrinkage {
                least: *SHRINKAGES.start(),
                most: *SHRINKAGES.end()
            }
        );
        Ok(())
    }
}

/// The default asks nothing, and so suits any other material too.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Cloth {
    pub direction: Direction,
    pub fabric: Fabric,
    pub shrinkage: Shrinkage,
    /// How often the marker is cut in its lay, if it has one. Doubled cloth counts once.
    pub layers: Option<usize>,
}

impl Cloth {
    /// Whether any piece may lie wherever it fits.
    pub fn is_plain(self) -> bool {
        self.direction == Direction::Any && self.fabric == Fabric::Open
    }

    /// How many times the marker's length is taken off the roll.
    pub fn lengths_spread(self) -> usize {
        let in_layer = if self.fabric == Fabric::FaceToFace {
            2
        } else {
            1
        };
        in_layer * self.layers.unwrap_or(1)
    }

    /// A spreader counts a doubled layer once, so both counts are given.
    pub fn plies_in_words(self) -> String {
        let plies = counted(self.plies(), "ply");
        if self.fabric.is_doubled() {
            format!("{} ({plies})", counted(self.plies() / 2, "doubled layer"))
        } else {
            plies
        }
    }

    /// The thicknesses under the knife.
    pub fn plies(self) -> usize {
        let in_layer = if self.fabric.is_doubled() { 2 } else { 1 };
        in_layer * self.layers.unwrap_or(1)
    }
}
