//! How a layout is to be cut.

use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum DxfVersion {
    /// What most cutters take; it has no unit and no splines
    R12,
    #[default]
    R2000,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct ExportOptions {
    pub dxf_version: DxfVersion,
    /// Whether each part's name is written on it.
    pub labels: bool,
    /// Whether equal sheets share one file, with their count in its name.
    pub distinct: bool,
    /// In millimetres a minute.
    pub feed: f64,
    pub tool_on: String,
    /// Starts a mark rather than a cut. Blank: marks are left out.
    pub mark_on: String,
    pub tool_off: String,
    /// The width of the cut.
    pub kerf: f64,
    pub lead_in: f64,
    /// Of a square metre of stock.
    pub price: f64,
}

impl Default for ExportOptions {
    fn default() -> Self {
        Self {
            dxf_version: DxfVersion::default(),
            labels: false,
            distinct: false,
            feed: 1000.0,
            tool_on: "M3 S1000".into(),
            mark_on: "M3 S100".into(),
            tool_off: "M5".into(),
            kerf: 0.0,
            lead_in: 0.0,
            price: 0.0,
        }
    }
}
