//! A part and its rules.

use super::units::parse_number;
use super::{Drawing, Result, ensure, error, number};
use serde::{Deserialize, Serialize};
use std::sync::Arc;

/// Angles closer than this many degrees are the same angle.
const SAME_ANGLE: f64 = 1e-6;
pub(crate) const MAX_ANGLES: usize = 360;

/// How far apart two angles are, in degrees.
pub(crate) fn angle_between(a: f64, b: f64) -> f64 {
    ((a - b + 180.0).rem_euclid(360.0) - 180.0).abs()
}

pub(crate) fn same_angle(a: f64, b: f64) -> bool {
    angle_between(a, b) <= SAME_ANGLE
}

/// The same angle within [0, 360), less the noise of arithmetic.
pub(crate) fn tidy_angle(degrees: f64) -> f64 {
    ((degrees * 1e9).round() / 1e9).rem_euclid(360.0) + 0.0
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Rotations {
    Free,
    /// Degrees counter-clockwise.
    Listed(Vec<f64>),
}

impl Rotations {
    /// So many angles, evenly spaced from 0.
    pub fn ways(count: u8) -> Self {
        Self::Listed(
            (0..count)
                .map(|i| f64::from(i) * 360.0 / f64::from(count))
                .collect(),
        )
    }

    /// `free`, or angles between commas. Between semicolons or spaces they may have decimal commas.
    pub fn parse(text: &str) -> Result<Self> {
        let text = text.trim().replace('°', "").replace(", ", " ");
        if text.eq_ignore_ascii_case("free") {
            return Ok(Self::Free);
        }
        let separators: &[char] = if text.contains([';', ' ']) {
            &[';', ' ']
        } else {
            &[',']
        };
        let angles = text
            .split(separators)
            .filter(|angle| !angle.is_empty())
            .map(|angle| {
                parse_number(angle).ok_or_else(|| {
                    error!("“{angle}” is not an angle; give a list such as 0,180, or “free”")
                })
            });
        let rotations = Self::Listed(angles.collect::<Result<_>>()?);
        rotations.validate()?;
        Ok(rotations)
    }

    pub fn validate(&self) -> Result<()> {
        if let Self::Listed(angles) = self {
            ensure!(
                (1..=MAX_ANGLES).contains(&angles.len()),
                "list between 1 and {MAX_ANGLES} allowed angles"
            );
            ensure!(
                angles.iter().all(|angle| angle.abs() <= 3600.0),
                "an allowed angle is not a number of degrees"
            );
        }
        Ok(())
    }
}

impl std::fmt::Display for Rotations {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        match self {
            Self::Free => f.write_str("free"),
            Self::Listed(angles) => f.write_str(
                &angles
                    .iter()
                    .map(|a| number(*a))
                    .collect::<Vec<_>>()
                    .join(", "),
            ),
        }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Mirror {
    #[default]
    Never,
    Allowed,
    /// Left and right: half the copies, rounded down, are mirrored.
    Pairs,
}

/// The grain runs along x in the drawing.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Part {
    pub name: String,
    pub drawing: Arc<Drawing>,
    pub quantity: usize,
    pub rotations: Rotations,
    /// Degrees by which the part may lean from a listed angle.
    pub tilt: f64,
    pub mirror: Mirror,
    /// Higher goes first when stock runs out.
    pub priority: i32,
    pub colour: Option<[u8; 3]>,
}

impl Part {
    pub fn new(
        name: impl Into<String>,
        drawing: Drawing,
        quantity: usize,
        rotations: Rotations,
    ) -> Self {
        let (name, drawing) = (name.into(), Arc::new(drawing));
        Self {
            name,
            drawing,
            quantity,
            rotations,
            tilt: 0.0,
            mirror: Mirror::Never,
            priority: 0,
            colour: None,
        }
    }

    pub fn allows(&self, degrees: f64) -> bool {
        match &self.rotations {
            Rotations::Free => degrees.is_finite(),
            Rotations::Listed(angles) => angles
                .iter()
                .any(|a| angle_between(*a, degrees) <= self.tilt + SAME_ANGLE),
        }
    }

    /// How many copies may lie this side up.
    pub fn copies_allowed(&self, mirrored: bool) -> usize {
        match (self.mirror, mirrored) {
            (Mirror::Never, true) => 0,
            (Mirror::Pairs, true) => self.quantity / 2,
            (Mirror::Pairs, false) => self.quantity.div_ceil(2),
            _ => self.quantity,
        }
    }
}
