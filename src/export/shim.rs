// SHIM: use Exporter

use super::exporter::Exporter;
use super::format::Format;
use crate::model::{Job, Layout, Material, Project, Result};
use crate::stored::project::Preferences;
use std::path::{Path, PathBuf};
use std::sync::Arc;

pub(crate) struct Output<'a> {
    pub job: &'a Arc<Job>,
    pub layout: &'a Layout,
    pub preferences: &'a Preferences,
    pub seconds: f64,
    pub stats: &'a serde_json::Map<String, serde_json::Value>,
}

impl Output<'_> {
    pub fn write(&self, path: &Path) -> Result<Vec<PathBuf>> {
        let mut project = Project::of(Material::new(self.job.clone(), self.layout.clone()));
        project.settings = self.preferences.settings.clone();
        project.display_unit = self.preferences.display_unit;
        project.material_mut().cutting = self.preferences.export.clone();
        let exporter = Exporter {
            project: &project,
            seconds: self.seconds,
            stats: self.stats.clone(),
        };
        exporter.write(path)
    }
}

// SHIM: use Format::ALL
pub(crate) const FORMATS: [(&str, &str); 9] = {
    let mut formats = [("", ""); 9];
    let mut index = 0;
    while index < formats.len() {
        formats[index] = (Format::ALL[index].extension(), Format::ALL[index].name());
        index += 1;
    }
    formats
};
