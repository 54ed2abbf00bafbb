//! Units of length, and lengths as people write them.

use super::errors::job::JobError;
use super::errors::{Result, require};
use serde::{Deserialize, Serialize};

const LONGEST: f64 = 1e12;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Unit {
    #[default]
    Mm,
    Cm,
    M,
    In,
}

impl Unit {
    pub const ALL: [Self; 4] = [Self::Mm, Self::Cm, Self::M, Self::In];

    pub fn millimetres(self) -> f64 {
        match self {
            Self::Mm => 1.0,
            Self::Cm => 10.0,
            Self::M => 1000.0,
            Self::In => 25.4,
        }
    }

    pub fn symbol(self) -> &'static str {
        match self {
            Self::Mm => "mm",
            Self::Cm => "cm",
            Self::M => "m",
            Self::In => "in",
        }
    }
}

/// A finite number, with a decimal point or a decimal comma.
pub(crate) fn parse_number(text: &str) -> Option<f64> {
    text.trim()
        .replace(',', ".")
        .replace('−', "-")
        .parse()
        .ok()
        .filter(|value: &f64| value.is_finite())
}

/// A length in job units. A bare number is multiplied by `bare`; one with a unit gives millimetres.
pub(crate) fn parse_length(text: &str, bare: f64) -> Result<f64> {
    let lower = text.trim().to_lowercase().replace('"', "in");
    let unit = Unit::ALL
        .into_iter()
        .find(|unit| lower.ends_with(unit.symbol()));
    let digits = &lower[..lower.len() - unit.map_or(0, |unit| unit.symbol().len())];
    let Some(value) = parse_number(digits) else {
        return Err(JobError::NotALength { text: text.into() }.into());
    };
    require!(
        value.abs() < LONGEST,
        JobError::LengthTooLarge { text: text.into() }
    );
    Ok(value * unit.map_or(bare, Unit::millimetres))
}
