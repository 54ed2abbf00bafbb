//! Angles in degrees, and those that a part may take.

use super::errors::job::JobError;
use super::errors::{Result, require};
use super::units::parse_number;
use super::words::number;
use std::fmt;

/// Angles closer than this many degrees are the same angle.
pub(super) const SAME_ANGLE: f64 = 1e-6;
pub(crate) const MAX_ANGLES: usize = 360;
const MAX_DEGREES: f64 = 3600.0;

/// How far apart two angles are, in degrees.
pub(crate) fn angle_between(a: f64, b: f64) -> f64 {
    ((a - b + 180.0).rem_euclid(360.0) - 180.0).abs()
}

pub(crate) fn same_angle(a: f64, b: f64) -> bool {
    angle_between(a, b) <= SAME_ANGLE
}

/// The same angle within [0, 360), less the noise of arithmetic.
pub(crate) fn tidy_angle(degrees: f64) -> f64 {
    let rounded = (degrees * 1e9).round() / 1e9;
    // Adding zero turns −0 into 0.
    rounded.rem_euclid(360.0) + 0.0
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Rotations {
    Free,
    /// Degrees counter-clockwise.
    Listed(Vec<f64>),
}

impl Rotations {
    /// So many angles, evenly spaced from 0.
    pub fn ways(count: u8) -> Self {
        let angles = (0..count).map(|way| f64::from(way) * 360.0 / f64::from(count));
        Self::Listed(angles.collect())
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
        let angles = text.split(separators).filter(|angle| !angle.is_empty());
        let rotations = Self::Listed(angles.map(parse_angle).collect::<Result<_>>()?);
        rotations.validate()?;
        Ok(rotations)
    }

    pub fn validate(&self) -> Result<()> {
        let Self::Listed(angles) = self else {
            return Ok(());
        };
        require!(
            (1..=MAX_ANGLES).contains(&angles.len()),
            JobError::AngleCount { limit: MAX_ANGLES }
        );
        for angle in angles {
            require!(angle.abs() <= MAX_DEGREES, JobError::AngleOutOfRange);
        }
        Ok(())
    }
}

fn parse_angle(text: &str) -> Result<f64> {
    parse_number(text).ok_or_else(|| JobError::NotAnAngle { text: text.into() }.into())
}

impl fmt::Display for Rotations {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let Self::Listed(angles) = self else {
            return formatter.write_str("free");
        };
        let angles: Vec<String> = angles.iter().copied().map(number).collect();
        formatter.write_str(&angles.join(", "))
    }
}
