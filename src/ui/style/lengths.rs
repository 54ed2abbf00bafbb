//! Lengths in the unit that the operator has chosen, to the precision that a shop uses.

use crate::editor::Editor;
use crate::model::units::parse_length;
use crate::model::words::decimal;
use crate::model::{Result, Unit};

/// The decimal places that a field shows of a number that has no more.
pub(crate) const FIELD_PLACES: usize = 3;
/// The digits of a length with no unit, and the least of a gap or a depth.
const PLAIN_DIGITS: i32 = 4;
const FINE_DIGITS: i32 = 2;
const MILLIMETRES_IN_YARD: f64 = 914.4;

/// `None` for a job whose numbers have no unit.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct DisplayUnit(pub Option<Unit>);

impl DisplayUnit {
    pub fn of(editor: &Editor) -> Self {
        let state = &editor.state;
        Self(state.job().metric.then_some(state.project.display_unit))
    }

    pub fn symbol(self) -> &'static str {
        self.0.map_or("", Unit::symbol)
    }

    /// From job units.
    pub fn convert(self, length: f64) -> f64 {
        length / self.size()
    }

    pub fn text(self, length: f64) -> String {
        self.with_symbol(self.bare(length))
    }

    /// With no symbol.
    pub fn bare(self, length: f64) -> String {
        let value = self.convert(length);
        decimal(value, self.places(value))
    }

    /// With no symbol, for a narrow column.
    pub fn rough(self, length: f64) -> String {
        let value = self.convert(length);
        decimal(value, places_for(value, PLAIN_DIGITS - 1))
    }

    /// For a gap or a depth, which must not read as 0.
    pub fn fine(self, length: f64) -> String {
        let value = self.convert(length);
        let places = self.places(value).max(places_for(value, FINE_DIGITS));
        self.with_symbol(decimal(value, places))
    }

    /// "720 × 525 mm".
    pub fn extent(self, along: f64, across: f64) -> String {
        format!("{} × {}", self.bare(along), self.text(across))
    }

    /// Cloth is measured in metres or yards.
    pub fn of_roll(self, length: f64) -> String {
        match self.0 {
            Some(Unit::In) if length >= MILLIMETRES_IN_YARD => {
                format!("{:.2} yd", length / MILLIMETRES_IN_YARD)
            }
            Some(Unit::Mm | Unit::Cm | Unit::M) if length >= Unit::M.millimetres() => {
                format!("{:.3} m", length / Unit::M.millimetres())
            }
            _ => self.text(length),
        }
    }

    /// A round value is shown whole. The field keeps the full value of any other until it is edited.
    pub fn field_text(self, length: f64) -> String {
        let value = self.convert(length);
        let short = decimal(value, FIELD_PLACES);
        if short == decimal(value, 2 * FIELD_PLACES) {
            self.with_symbol(short)
        } else {
            self.fine(length)
        }
    }

    /// To job units. The text may name a unit of its own.
    pub fn parse(self, text: &str) -> Result<f64> {
        parse_length(text, self.size())
    }

    /// In job units.
    pub fn size(self) -> f64 {
        self.0.map_or(1.0, Unit::millimetres)
    }

    fn places(self, value: f64) -> usize {
        match self.0 {
            Some(Unit::Mm) => 1,
            Some(Unit::Cm | Unit::In) => 2,
            Some(Unit::M) => 4,
            None => places_for(value, PLAIN_DIGITS),
        }
    }

    fn with_symbol(self, number: String) -> String {
        match self.0 {
            Some(unit) => format!("{number} {}", unit.symbol()),
            None => number,
        }
    }
}

/// The decimal places that show so many digits.
fn places_for(value: f64, digits: i32) -> usize {
    let leading_place = value.abs().max(1e-6).log10().floor() as i32;
    (digits - 1 - leading_place).max(0) as usize
}

/// Of a share from 0 to 1.
pub(crate) fn percent(share: f64) -> String {
    format!("{:.1}%", 100.0 * share)
}

/// The least of 1, 2 or 5 times a power of ten that is at least `least`.
pub(crate) fn round_step(least: f64) -> f64 {
    let power = 10_f64.powf(least.log10().floor());
    for digit in [1.0, 2.0, 5.0] {
        if digit * power >= least {
            return digit * power;
        }
    }
    10.0 * power
}

#[cfg(test)]
mod tests {
    use super::{DisplayUnit, Unit};

    #[test]
    fn lengths_have_the_precision_of_a_shop() {
        let mm = DisplayUnit(Some(Unit::Mm));
        let inches = DisplayUnit(Some(Unit::In));
        assert_eq!(mm.text(65.53068), "65.5 mm");
        assert_eq!(mm.field_text(65.53068), "65.5 mm");
        assert_eq!(mm.field_text(0.125), "0.125 mm");
        assert_eq!(mm.fine(0.0412), "0.041 mm");
        assert_eq!(mm.of_roll(4246.48), "4.246 m");
        assert_eq!(inches.text(65.53068), "2.58 in");
        assert_eq!(inches.of_roll(4246.48), "4.64 yd");
    }
}
