//! The variables of a DXF file that say how large it is.

use super::codes;
use super::record::Record;
use crate::geometry::{Pos, Rect};

/// The limits that a new drawing has. They say nothing of what is drawn.
const IMPERIAL_LIMITS: Rect = Rect::new(0.0, 0.0, 12.0, 9.0);
const METRIC_LIMITS: Rect = Rect::new(0.0, 0.0, 420.0, 297.0);

#[derive(Default)]
pub(super) struct Header {
    /// Whether `$MEASUREMENT` is given, and is not metric.
    pub is_imperial: bool,
    unit_code: i32,
    lower_limit: Pos,
    upper_limit: Pos,
}

impl Header {
    /// The header has no records of its own, so its variables are pairs of the record that opens it.
    pub fn read(&mut self, record: &Record) {
        for variable in record.parts(codes::VARIABLE) {
            match variable.name(codes::VARIABLE).to_uppercase().as_str() {
                "$INSUNITS" => self.unit_code = variable.first_number().unwrap_or(0.0) as i32,
                "$MEASUREMENT" => self.is_imperial = variable.first_number() == Some(0.0),
                "$LIMMIN" => self.lower_limit = variable.point(),
                "$LIMMAX" => self.upper_limit = variable.point(),
                _ => {}
            }
        }
    }

    fn limits(&self) -> Rect {
        Rect::from_points(self.lower_limit, self.upper_limit)
    }

    pub fn has_imperial_preset(&self) -> bool {
        self.limits() == IMPERIAL_LIMITS
    }

    /// The drawing's limits, if someone has set them.
    pub fn page(&self) -> Option<Rect> {
        let limits = self.limits();
        let is_preset = [IMPERIAL_LIMITS, METRIC_LIMITS].contains(&limits);
        (limits.is_finite() && limits.area() > 0.0 && !is_preset).then_some(limits)
    }

    /// Millimetres to the file's unit.
    pub fn unit(&self) -> Option<f64> {
        Some(match self.unit_code {
            1 => 25.4,        // inch
            2 => 304.8,       // foot
            3 => 1_609_344.0, // mile
            4 => 1.0,         // millimetre
            5 => 10.0,        // centimetre
            6 => 1e3,         // metre
            7 => 1e6,         // kilometre
            8 => 25.4e-6,     // microinch
            9 => 0.0254,      // mil
            10 => 914.4,      // yard
            11 => 1e-7,       // ångström
            12 => 1e-6,       // nanometre
            13 => 1e-3,       // micrometre
            14 => 100.0,      // decimetre
            15 => 1e4,        // decametre
            16 => 1e5,        // hectometre
            _ => return None,
        })
    }
}
