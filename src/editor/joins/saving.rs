//! Saving, exporting and recovery.

use crate::editor::state::is_unchanged;
use crate::editor::{Editor, Export, Severity, exports};
use crate::model::{Project, Result};
use std::path::{Path, PathBuf};

impl Editor {
    pub fn is_modified(&self) -> bool {
        !is_unchanged(&self.saved, &self.state.project)
    }

    /// On an error the project stays open and modified, and the file as it was.
    pub fn save(&mut self, path: &Path) -> Result<()> {
        self.settle();
        exports::save(&self.with_runs(), path)?;
        self.saved = self.state.project.clone();
        self.path = Some(path.into());
        self.recovery.discard();
        Ok(())
    }

    /// The project as it is stored.
    pub(in crate::editor) fn with_runs(&self) -> Project {
        Project {
            runs: self.runs.finished.clone(),
            ..self.state.project.clone()
        }
    }

    /// The `stale` files are removed once the new ones are written.
    pub fn export(&mut self, export: Export, stale: Vec<PathBuf>) {
        self.settle();
        self.exports
            .start(&self.state, &self.runs, export, stale, &self.wake);
    }

    /// Takes the used sheets off the stock list, and adds their remnants.
    pub fn mark_as_cut(&mut self) {
        self.settle();
        self.exports.start_marking(&self.state, &self.wake);
    }

    pub fn undo_marking(&mut self) {
        if let Some(list) = &self.state.project.stock_list {
            self.exports
                .start_unmarking(list.path.clone().into(), &self.wake);
        }
    }

    /// What is left of the last sheet.
    pub fn export_remnant(&mut self, path: PathBuf) {
        self.settle();
        self.exports.start_remnant(&self.state, path, &self.wake);
    }

    /// Opens an autosave as unsaved work.
    pub fn recover(&mut self, index: usize) {
        let read = self.recovery.orphans[index].read();
        if let Some(project) = self.report(read) {
            let orphan = self.recovery.orphans.remove(index);
            self.replace(project, orphan.project_path());
            self.saved = Project::default();
            self.recovery.adopt(orphan);
        }
    }

    pub(in crate::editor) fn poll_exports(&mut self) {
        for result in self.exports.take_finished() {
            if let Some(remark) = self.report(result) {
                self.forget_errors();
                self.remark(&remark);
            }
        }
    }

    pub(in crate::editor) fn autosave(&mut self) {
        let unsaved = self.is_modified().then(|| self.with_runs());
        let path = self.path.as_deref();
        if let Err(error) = self.recovery.keep(unsaved.as_ref(), path, &self.wake) {
            let error = error.within("autosave failed, so save your work soon");
            self.notify(error, Severity::Alarm);
        }
    }
}
