//! What a reader or a writer has to say, though it did not fail.

use crate::import::warning::{self as reading, Finding};
use crate::toolpath;
use std::fmt;

/// What a [`Warning`] is about. A later release may give a new kind to some warnings of a broad one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum WarningKind {
    /// Something in a file is not in the job.
    LeftOut,
    /// A file's unit or scale is in doubt, so parts may have the wrong size.
    DoubtfulSize,
    /// A file could be read in more than one way, or was repaired.
    Guess,
    /// A slot or a corner is narrower than the kerf, and is not cut.
    NarrowerThanKerf,
    /// A cut has no room for its lead-in.
    NoLeadIn,
    /// A part has no scrap beside it for some of its tabs.
    NoTab,
    /// A cut runs off the stock.
    OffStock,
    /// The machine cannot make a part's marks.
    MarksLeftOut,
}

/// Something that a person should look at before the parts are cut. Its text names the file or the part.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Warning {
    /// What it is about.
    pub kind: WarningKind,
    text: String,
}

impl Warning {
    pub(super) fn of_reading(finding: &Finding) -> Self {
        use reading::Warning::{DoubtfulSize, MixedUnits, NoPhysicalSize};
        let kind = match &finding.warning {
            DoubtfulSize { .. } | MixedUnits | NoPhysicalSize { .. } => WarningKind::DoubtfulSize,
            warning if warning.is_loss() => WarningKind::LeftOut,
            _ => WarningKind::Guess,
        };
        Self {
            kind,
            text: finding.to_string(),
        }
    }

    pub(super) fn of_cutting(warning: &toolpath::Warning) -> Self {
        let kind = match warning {
            toolpath::Warning::Narrow(_) => WarningKind::NarrowerThanKerf,
            toolpath::Warning::NoLead(_) => WarningKind::NoLeadIn,
            toolpath::Warning::NoTab(_) => WarningKind::NoTab,
            toolpath::Warning::OffStock(_) => WarningKind::OffStock,
            toolpath::Warning::NoMarker(_) => WarningKind::MarksLeftOut,
        };
        Self {
            kind,
            text: warning.to_string(),
        }
    }
}

impl fmt::Display for Warning {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(&self.text)
    }
}
