//! Looks, in the background, for drawings that have changed since they were read.

use super::remark::Remark;
use super::worker::{Wake, Worker};
use crate::import::reread::changed_files;
use crate::model::Project;
use crate::model::origin::SourceFile;
use std::path::Path;
use std::sync::Arc;

#[derive(Default)]
pub(super) struct Watch {
    worker: Option<Worker<Vec<Arc<SourceFile>>>>,
    /// The operator knows of these, and is not told again.
    told: Vec<Arc<SourceFile>>,
}

impl Watch {
    pub fn look(&mut self, project: &Project, wake: &Wake) {
        if self.worker.is_none() {
            let project = project.clone();
            self.worker = Some(Worker::spawn(wake, move || Ok(changed_files(&project))));
        }
    }

    pub fn poll(&mut self) -> Option<Remark> {
        let found = self.worker.as_ref()?.poll()?;
        self.worker = None;
        let changed = found.ok()?;
        let is_news = changed.iter().any(|file| !self.told.contains(file));
        self.told = changed;
        is_news
            .then(|| Remark::DrawingsChanged(self.told.iter().map(|file| name_of(file)).collect()))
    }
}

fn name_of(file: &SourceFile) -> String {
    let name = Path::new(&file.path).file_name().unwrap_or_default();
    name.display().to_string()
}
