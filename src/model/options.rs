//! What the operator can choose about how a file is read.

use super::columns::Field;
use super::reading::Reading;
use super::units::Unit;
use serde::{Deserialize, Serialize};
use std::collections::{BTreeMap, BTreeSet};

/// In place of a garment's material: all of them in one job, and a job for each.
pub(crate) const ALL_MATERIALS: &str = "all";
pub(crate) const EACH_MATERIAL: &str = "each";
pub(crate) const DEFAULT_JOIN: f64 = 0.05;

/// What a rectangle round a whole drawing is.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Frame {
    /// A frame if it has a title block, else a part.
    #[default]
    Auto,
    /// A plate with holes.
    Part,
    /// A drawing frame.
    Ignore,
}

/// What a layer's curves are for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Role {
    Cut,
    Mark,
    Ignore,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct ImportOptions {
    pub units: Option<Unit>,
    /// The widest gap that is closed, in job units.
    pub join: f64,
    /// By layer name, in any case.
    pub roles: BTreeMap<String, Role>,
    pub frame: Frame,
    /// Of a garment file. `None`: the one with the most area.
    pub material: Option<String>,
    /// Garments of each size. Empty: one of the sample size.
    pub sizes: BTreeMap<String, usize>,
    /// Leave parts where they are drawn, as stock must be.
    pub in_place: bool,
    /// Taken in place of the likelier ones.
    pub readings: BTreeSet<Reading>,
    /// Of an order list: the heading of the column to take for a field. Empty: none.
    pub columns: BTreeMap<Field, String>,
    pub worksheet: Option<String>,
}

impl Default for ImportOptions {
    fn default() -> Self {
        Self {
            units: None,
            join: DEFAULT_JOIN,
            roles: BTreeMap::new(),
            frame: Frame::Auto,
            material: None,
            sizes: BTreeMap::new(),
            in_place: false,
            readings: BTreeSet::new(),
            columns: BTreeMap::new(),
            worksheet: None,
        }
    }
}

impl ImportOptions {
    pub fn for_stock(self) -> Self {
        Self {
            in_place: true,
            frame: Frame::Part,
            ..self
        }
    }

    pub fn reads(&self, reading: Reading) -> bool {
        self.readings.contains(&reading)
    }

    /// The role that the operator has given to a layer.
    pub fn chosen_role(&self, layer: &str) -> Option<Role> {
        self.roles
            .iter()
            .find(|(name, _)| same_layer(name, layer))
            .map(|(_, role)| *role)
    }
}

pub(crate) fn same_layer(first: &str, second: &str) -> bool {
    first.to_lowercase() == second.to_lowercase()
}
