//! How a layout is to be cut.

use super::machine::{Machine, Tabs};
use crate::geometry::Pos;
use serde::{Deserialize, Serialize};
use std::sync::Arc;

/// Two cuts that lie within this of each other are one.
pub(crate) const SHARING_SLACK: f64 = 0.02;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum DxfVersion {
    /// For older cutters; it has no unit and no splines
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
    /// The fields above, and those below, stand in for its own values.
    pub profile: Option<Arc<Machine>>,
    /// 0: none.
    pub tab_width: f64,
    pub tab_every: f64,
    pub depth: f64,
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
            profile: None,
            tab_width: 0.0,
            tab_every: Tabs::default().every,
            depth: 0.0,
        }
    }
}

impl ExportOptions {
    /// Takes all its values. `None` brings back those of the plain G-code.
    pub fn take_machine(&mut self, profile: Option<Machine>) {
        let plain = Self {
            dxf_version: self.dxf_version,
            labels: self.labels,
            distinct: self.distinct,
            price: self.price,
            ..Self::default()
        };
        *self = match profile {
            None => plain,
            Some(machine) => Self {
                feed: machine.feeds.cut,
                tool_on: machine.code.cut_on.clone(),
                mark_on: machine.code.mark_on.clone(),
                tool_off: machine.code.off.clone(),
                kerf: machine.cut.kerf,
                lead_in: machine.leads.lead_in,
                tab_width: machine.tabs.width,
                tab_every: machine.tabs.every,
                depth: machine.depths.cut,
                profile: Some(machine.into()),
                ..plain
            },
        };
    }

    /// It then holds even on a machine that would take its own.
    pub fn set_feed(&mut self, feed: f64) {
        self.feed = feed;
        if let Some(profile) = self.profile.as_mut().filter(|it| !it.code.feed.is_empty()) {
            Arc::make_mut(profile).code.feed.clear();
        }
    }

    /// The profile, with the values that stand in for its own.
    pub fn machine(&self) -> Machine {
        let mut machine = self.profile.as_deref().cloned().unwrap_or_default();
        if self.profile.is_none() {
            machine.feeds.mark = self.feed;
        }

        machine.feeds.cut = self.feed;
        machine.code.cut_on = self.tool_on.clone();
        machine.code.mark_on = self.mark_on.clone();
        machine.code.off = self.tool_off.clone();
        machine.cut.kerf = self.kerf;
        machine.leads.lead_in = self.lead_in;
        machine.tabs.width = self.tab_width;
        machine.tabs.every = self.tab_every;
        machine.depths.cut = self.depth;
        machine
    }
}

/// Where the operator wants a part's cuts to start, and its tabs to be, in its drawing's coordinates.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct CutPoints {
    pub starts: Vec<Pos>,
    pub tabs: Vec<Pos>,
}
