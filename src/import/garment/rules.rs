//! A piece's own rules for how it may lie: its Rotation, Flip, Tilt and Fold texts.

use super::doubt::PieceDoubt;
use super::pieces::Piece;
use super::texts::Field;
use crate::model::units::parse_number;
use crate::model::{Mirror, Part, Rotations};

/// In degrees. No part may lean further.
const MOST_TILT: f64 = 45.0;
/// In degrees. A smaller number is more likely a tolerance than a step.
const LEAST_STEP: f64 = 30.0;

/// Changes the parts of a piece, and says what it did and what it could not.
pub(super) fn apply(piece: &Piece, parts: &mut [Part]) -> Vec<PieceDoubt> {
    let mut doubts = Vec::new();
    let mut followed = Vec::new();
    for field in [Field::Rotation, Field::Flip, Field::Tilt] {
        let Some(value) = piece.text(field) else {
            continue;
        };
        let text = format!("{}: {value}", field.name());
        match Rule::parse(field, value) {
            Some(rule) if rule.changes(parts) => followed.push(text),
            Some(_) => {}
            None => doubts.push(PieceDoubt::RuleUnknown { text }),
        }
    }
    if !followed.is_empty() {
        doubts.push(PieceDoubt::RulesFollowed { texts: followed });
    }
    doubts.extend(fold_doubt(piece, parts));
    doubts
}

/// Whether a piece lies on the fold follows from the fabric and the quantity.
fn fold_doubt(piece: &Piece, parts: &[Part]) -> Option<PieceDoubt> {
    let value = piece.text(Field::Fold)?;
    let is_unfolded = parts.first()?.drawing.curves.fold.is_some();
    match answer(value) {
        Some(false) => None,
        Some(true) if is_unfolded => Some(PieceDoubt::CutOpen),
        Some(true) => Some(PieceDoubt::NoFoldLine),
        None => Some(PieceDoubt::RuleUnknown {
            text: format!("{}: {value}", Field::Fold.name()),
        }),
    }
}

enum Rule {
    Rotations(Rotations),
    MayFlip(bool),
    Tilt(f64),
}

impl Rule {
    fn parse(field: Field, value: &str) -> Option<Self> {
        match field {
            Field::Rotation => rotations(value).map(Self::Rotations),
            Field::Flip => may_flip(value).map(Self::MayFlip),
            _ => tilt(value).map(Self::Tilt),
        }
    }

    /// Sets the rule, and says whether that made a difference.
    fn changes(&self, parts: &mut [Part]) -> bool {
        // With two parts, the file has said how many are cut of each hand.
        let [part] = parts else {
            return self.changes_each_hand(parts);
        };
        self.set(part)
    }

    fn changes_each_hand(&self, parts: &mut [Part]) -> bool {
        let mut has_changed = false;
        if !matches!(self, Self::MayFlip(_)) {
            for part in parts {
                has_changed |= self.set(part);
            }
        }
        has_changed
    }

    fn set(&self, part: &mut Part) -> bool {
        let before = part.clone();
        match self {
            Self::Rotations(rotations) => part.rotations = rotations.clone(),
            Self::Tilt(tilt) => part.tilt = *tilt,
            Self::MayFlip(true) if part.mirror == Mirror::Never => part.mirror = Mirror::Allowed,
            Self::MayFlip(_) => {}
        }
        (&part.rotations, part.tilt, part.mirror) != (&before.rotations, before.tilt, before.mirror)
    }
}

/// One angle is the step by which the piece may turn. Several are the angles that it may take.
fn rotations(value: &str) -> Option<Rotations> {
    let rotations = Rotations::parse(value).ok()?;
    let Rotations::Listed(angles) = &rotations else {
        return Some(rotations);
    };
    match angles[..] {
        [0.0] => Some(Rotations::ways(1)),
        // A whole turn may mean any angle, or none.
        [.., 360.0] if angles.len() <= 2 => None,
        [step] if step >= LEAST_STEP && 360.0 % step == 0.0 => {
            Some(Rotations::ways((360.0 / step) as u8))
        }
        [_] => None,
        _ => Some(rotations),
    }
}

/// An axis says that the piece may be turned over, as a yes does.
fn may_flip(value: &str) -> Option<bool> {
    let names_axis = matches!(value.to_uppercase().as_str(), "X" | "XY" | "X,Y");
    answer(value).or(names_axis.then_some(true))
}

fn tilt(value: &str) -> Option<f64> {
    let digits = value.trim_matches(['+', '-', '/', '±', '°', ' ']);
    parse_number(digits).filter(|degrees| (0.0..=MOST_TILT).contains(degrees))
}

fn answer(value: &str) -> Option<bool> {
    match value.to_uppercase().as_str() {
        "Y" | "YES" | "TRUE" | "1" => Some(true),
        "N" | "NO" | "NONE" | "FALSE" | "0" => Some(false),
        _ => None,
    }
}
