//! Units of length, and numbers as people write them.

use super::{Result, ensure, error};
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, clap::ValueEnum)]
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
    let with_unit = Unit::ALL
        .into_iter()
        .find_map(|unit| Some((lower.strip_suffix(unit.symbol())?, unit.millimetres())));
    let (digits, scale) = with_unit.unwrap_or((&lower, bare));
    let value = parse_number(digits).ok_or_else(|| {
        error!("“{text}” is not a number; write a length such as 12.5, 60in or 1.5m")
    })?;
    ensure!(value.abs() < 1e12, "“{text}” is too large");
    Ok(value * scale)
}

/// Up to six significant digits, with no exponent and no trailing zeros.
pub(crate) fn number(value: f64) -> String {
    decimal(
        value,
        (5.0 - value.abs().max(1e-6).log10().floor()).max(0.0) as usize,
    )
}

/// "1 part", "2 parts", "2 copies".
pub(crate) fn counted(count: usize, noun: &str) -> String {
    match noun.strip_suffix('y') {
        _ if count == 1 => format!("1 {noun}"),
        Some(stem) => format!("{count} {stem}ies"),
        None => format!("{count} {noun}s"),
    }
}

/// Up to so many decimal places.
pub(crate) fn decimal(value: f64, places: usize) -> String {
    let text = format!("{value:.places$}");
    let text = if text.contains('.') {
        text.trim_end_matches('0').trim_end_matches('.')
    } else {
        &text
    };
    if text == "-0" {
        "0".into()
    } else {
        text.into()
    }
}

#[cfg(test)]
mod tests {
    use super::counted;

    #[test]
    fn only_one_of_a_thing_is_singular() {
        assert_eq!(
            [0, 1, 2].map(|count| counted(count, "part")),
            ["0 parts", "1 part", "2 parts"]
        );
        assert_eq!(
            [1, 30].map(|count| counted(count, "copy")),
            ["1 copy", "30 copies"]
        );
    }
}
