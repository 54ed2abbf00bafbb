//! Angles in degrees, and those that a part may take.

use super::errors::job::JobError;
use super::errors::job_file::JobFileError;
use super::errors::{Result, require};
use super::units::parse_number;
use super::words::number;
use std::fmt;

/// Angles closer than this many degrees are the same angle.
const SAME_ANGLE: f64 = 1e-6;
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
        let text = text.trim().replace('°', "");
        if text.eq_ignore_ascii_case("free") {
            return Ok(Self::Free);
        }
        let angles = angle_texts(&text)?.into_iter().map(parse_angle);
        let rotations = Self::Listed(angles.collect::<Result<_>>()?);
        rotations.validate()?;
        Ok(rotations)
    }

    /// Whether the angle is one of them, give or take the tilt.
    pub fn allow(&self, degrees: f64, tilt: f64) -> bool {
        let Self::Listed(angles) = self else {
            return degrees.is_finite();
        };
        let is_near = |angle: &f64| angle_between(*angle, degrees) <= tilt + SAME_ANGLE;
        angles.iter().any(is_near)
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

/// What a list's other separators say of a comma between two digits.
#[derive(Clone, Copy)]
enum Commas {
    /// Nothing else parts the angles.
    Only,
    /// Some commas have a space beside them, so they part angles.
    Spaced,
    /// Semicolons or bare spaces part the angles.
    Decimal,
}

impl Commas {
    fn of(text: &str, words: &[&str]) -> Self {
        let is_spaced = |word: &&str| word.starts_with(',') || word.ends_with(',');
        match words {
            _ if text.contains(';') => Self::Decimal,
            [_] => Self::Only,
            _ if words.iter().any(is_spaced) => Self::Spaced,
            _ => Self::Decimal,
        }
    }

    /// Whether the word is one angle. It is an error if its own digits say otherwise than the separators.
    fn is_decimal(self, word: &str) -> Result<bool> {
        let Some((before, after)) = digits_round_comma(word) else {
            return Ok(false);
        };
        let is_pair_of = |step: u32| before % step == 0 && after % step == 0 && after > 5;
        let is_clear = match self {
            Self::Only => true,
            Self::Spaced => is_pair_of(5) || after == 0,
            // Three quarters are likelier than 75 degrees.
            Self::Decimal => !is_pair_of(15) || after == 75,
        };
        require!(is_clear, JobFileError::AmbiguousComma { text: word.into() });
        Ok(matches!(self, Self::Decimal))
    }
}

/// The whole numbers on either side, if the word could be one number with a decimal comma.
fn digits_round_comma(word: &str) -> Option<(u32, u32)> {
    let (before, after) = word.trim_start_matches(['-', '−', '+']).split_once(',')?;
    let is_unsigned = after.bytes().all(|byte| byte.is_ascii_digit());
    // Nine digits are enough to tell a round angle from a fraction.
    let after = after.get(..9).unwrap_or(after).parse().ok()?;
    is_unsigned.then_some((before.parse().ok()?, after))
}

fn angle_texts(text: &str) -> Result<Vec<&str>> {
    let words = text.split(|letter: char| letter.is_whitespace() || letter == ';');
    let words: Vec<&str> = words.filter(|word| !word.is_empty()).collect();
    let commas = Commas::of(text, &words);
    let mut angles = Vec::new();
    for word in words {
        let word = word.trim_matches(',');
        if commas.is_decimal(word)? {
            angles.push(word);
        } else {
            angles.extend(word.split(',').filter(|angle| !angle.is_empty()));
        }
    }
    Ok(angles)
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
