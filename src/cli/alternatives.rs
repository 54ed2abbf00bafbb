//! Warnings, worded with the flag that gives the other reading.

use super::choices::{FrameChoice, RoleChoice, UnitChoice};
use crate::import::alternative::Alternative;
use crate::import::warning::Finding;
use crate::model::words::decimal;
use clap::ValueEnum;

const JOIN_PLACES: usize = 6;

pub(super) fn with_flag(finding: &Finding) -> String {
    match finding.warning.alternative() {
        Some(other) => format!("{finding}; to read it otherwise, use {}", flag(&other)),
        None => finding.to_string(),
    }
}

/// As it is typed in a shell.
pub(super) fn flag(alternative: &Alternative) -> String {
    match alternative {
        Alternative::Reading(reading) => format!("--read {}", reading.name()),
        Alternative::Units(unit) => format!("--units {}", name(UnitChoice::from(*unit))),
        Alternative::Frame(frame) => format!("--frame {}", name(FrameChoice::from(*frame))),
        Alternative::Layer { name: layer, role } => {
            let role = name(RoleChoice::from(*role));
            format!("--layer {}", quoted(&format!("{layer}={role}")))
        }
        Alternative::Join(gap) => format!("--join {}", rounded_up(*gap)),
    }
}

fn name(choice: impl ValueEnum) -> String {
    let value = choice.to_possible_value().unwrap_or_default();
    value.get_name().into()
}

/// Rounded down, it would leave the gap open.
fn rounded_up(gap: f64) -> String {
    let scale = 10_f64.powi(JOIN_PLACES as i32);
    decimal((gap * scale).ceil() / scale, JOIN_PLACES)
}

fn quoted(word: &str) -> String {
    let is_plain = |letter: char| letter.is_alphanumeric() || "=-_.".contains(letter);
    if word.chars().all(is_plain) {
        return word.into();
    }
    format!("'{}'", word.replace('\'', r"'\''"))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::Unit;
    use crate::model::options::{Frame, Role};
    use crate::model::reading::Reading;

    #[test]
    fn each_alternative_is_a_flag_that_can_be_pasted() {
        let layer = |name: &str| Alternative::Layer {
            name: name.into(),
            role: Role::Cut,
        };
        for (alternative, typed) in [
            (Alternative::Reading(Reading::SameHand), "--read same-hand"),
            (Alternative::Units(Unit::In), "--units in"),
            (Alternative::Frame(Frame::Part), "--frame part"),
            (Alternative::Join(0.123_456_1), "--join 0.123457"),
            (layer("TEXT"), "--layer TEXT=cut"),
            (layer("#f00 fill"), "--layer '#f00 fill=cut'"),
            (layer("it's"), r"--layer 'it'\''s=cut'"),
        ] {
            assert_eq!(flag(&alternative), typed);
        }
    }
}
