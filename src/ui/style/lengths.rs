//! Lengths in the unit that the operator has chosen.

use crate::editor::Editor;
use crate::model::units::parse_length;
use crate::model::words::decimal;
use crate::model::{Result, Unit, number};

/// The decimal places that a field shows.
pub(super) const FIELD_PLACES: usize = 6;

/// `None` for a job whose numbers have no unit.
#[derive(Clone, Copy)]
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
        self.with_symbol(number(self.convert(length)))
    }

    pub(super) fn field_text(self, length: f64) -> String {
        self.with_symbol(decimal(self.convert(length), FIELD_PLACES))
    }

    /// To job units. The text may name a unit of its own.
    pub(super) fn parse(self, text: &str) -> Result<f64> {
        parse_length(text, self.size())
    }

    /// In job units.
    pub fn size(self) -> f64 {
        self.0.map_or(1.0, Unit::millimetres)
    }

    fn with_symbol(self, number: String) -> String {
        match self.0 {
            Some(unit) => format!("{number} {}", unit.symbol()),
            None => number,
        }
    }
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
