//! What lasts from one start to the next, besides the window's size and theme.

use serde::{Deserialize, Serialize};
use std::fs;
use std::path::{Path, PathBuf};

const MAX_RECENT: usize = 8;

#[derive(Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct Remembered {
    /// The newest first.
    pub recent: Vec<PathBuf>,
    /// Whether parts show their names and grain.
    pub labels: bool,
    /// Whether the canvas shows where the part in hand fits.
    pub region: bool,
    /// Whether the results panel is shown.
    pub results: bool,
}

impl Default for Remembered {
    fn default() -> Self {
        Self {
            recent: Vec::new(),
            labels: true,
            region: true,
            results: true,
        }
    }
}

impl Remembered {
    pub fn add_recent(&mut self, path: &Path) {
        let Ok(path) = fs::canonicalize(path) else {
            return;
        };
        // A path that is not Unicode cannot be stored.
        if path.to_str().is_some() {
            self.put_first(path);
        }
    }

    fn put_first(&mut self, path: PathBuf) {
        self.recent.retain(|known| *known != path);
        self.recent.insert(0, path);
        self.recent.truncate(MAX_RECENT);
    }
}
