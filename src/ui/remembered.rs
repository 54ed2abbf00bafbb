//! What lasts from one start to the next, besides the window's size and theme.

use crate::model::Setup;
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

const MAX_RECENT: usize = 8;

#[derive(Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct Remembered {
    /// The newest first.
    pub recent: Vec<PathBuf>,
    /// The overlays of these names.
    pub labels: bool,
    pub region: bool,
    pub near_misses: bool,
    /// Of the job that was last open, other than a sample.
    pub setup: Option<Setup>,
    /// By name.
    pub presets: BTreeMap<String, Setup>,
    /// The last cut file. The next is offered in its folder and format.
    pub export: Option<PathBuf>,
    /// The one that was chosen last.
    pub stock_list: Option<PathBuf>,
}

impl Default for Remembered {
    fn default() -> Self {
        Self {
            recent: Vec::new(),
            labels: true,
            region: true,
            near_misses: true,
            setup: None,
            presets: BTreeMap::new(),
            export: None,
            stock_list: None,
        }
    }
}

impl Remembered {
    pub fn add_recent(&mut self, path: &Path) {
        if let Some(path) = fs::canonicalize(path).ok().and_then(storable) {
            self.recent.retain(|known| *known != path);
            self.recent.insert(0, path);
            self.recent.truncate(MAX_RECENT);
        }
    }

    pub fn note_stock_list(&mut self, path: &Path) {
        self.stock_list = std::path::absolute(path).ok().and_then(storable);
    }

    pub fn note_export(&mut self, path: &Path) {
        self.export = std::path::absolute(path).ok().and_then(storable);
    }
}

/// A path that is not Unicode cannot be stored.
fn storable(path: PathBuf) -> Option<PathBuf> {
    path.to_str().is_some().then_some(path)
}
