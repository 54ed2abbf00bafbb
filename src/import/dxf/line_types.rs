//! Which line types are dashed or dotted.

use super::codes;
use super::record::Record;
use std::collections::HashMap;

/// Parts of the names that CAD programs give to broken lines.
const BROKEN_NAMES: [&str; 8] = [
    "DASH", "DOT", "HIDDEN", "CENTER", "CENTRE", "PHANTOM", "DIVIDE", "ACAD_ISO",
];
/// The one line of ISO 128 that is continuous.
const ISO_CONTINUOUS: &str = "ACAD_ISO01";

#[derive(Default)]
pub(super) struct LineTypes {
    /// Of those that have a pattern, by name in upper case.
    has_gaps: HashMap<String, bool>,
}

impl LineTypes {
    /// In a pattern, a gap has a negative length.
    pub fn add(&mut self, record: &Record) {
        if record.number(codes::DASH_LENGTH).is_some() {
            let name = record.name(codes::NAME).to_uppercase();
            let mut lengths = record.numbers(codes::DASH_LENGTH);
            self.has_gaps
                .insert(name, lengths.any(|length| length < 0.0));
        }
    }

    /// By its pattern, or by its name if the file gives none.
    pub fn is_dashed(&self, name: &str) -> bool {
        let name = name.to_uppercase();
        let by_pattern = self.has_gaps.get(&name).copied();
        by_pattern.unwrap_or_else(|| sounds_broken(&name))
    }
}

fn sounds_broken(name: &str) -> bool {
    !name.starts_with(ISO_CONTINUOUS) && BROKEN_NAMES.iter().any(|part| name.contains(part))
}
