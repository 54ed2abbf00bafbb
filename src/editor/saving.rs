//! Saving the project and exporting cut files.

use super::worker::Worker;
use super::{Editor, Severity};
use crate::export::{Output, write_remnant};
use crate::files;
use crate::model::{Project, Result, counted, ensure};
use crate::stored::project;
use std::path::{Path, PathBuf};

pub(super) fn save(project: &Project, path: &Path) -> Result<()> {
    files::write(path, &project::encode(project)?)
}

impl Editor {
    pub fn is_modified(&self) -> bool {
        !super::state::is_unchanged(&self.saved, &self.state.project)
    }

    /// On an error the document stays open and modified, and the file as it was.
    pub fn save(&mut self, path: &Path) -> Result<()> {
        self.settle();
        save(&self.state.project, path)?;
        (self.saved, self.path) = (self.state.project.clone(), Some(path.into()));
        self.recovery.discard();
        Ok(())
    }

    pub fn export(&mut self, path: PathBuf) {
        self.settle();
        let job = self.state.job().clone();
        let layout = self.state.layout().clone();
        let preferences = project::Preferences {
            settings: self.state.settings().clone(),
            export: self.state.cutting().clone(),
            display_unit: self.state.project.display_unit,
        };
        let run = self
            .runs
            .finished
            .iter()
            .rfind(|run| std::sync::Arc::ptr_eq(&run.layout, &layout));
        let seconds = run.map_or(0.0, |run| run.seconds);
        self.exports.push(Worker::spawn(&self.wake, move || {
            if files::extension(&path) == "mps" {
                let request = crate::solve::Request {
                    start: super::runs::held(&layout),
                    ..crate::solve::Request::new(job, preferences.settings)
                };
                files::write(
                    &path,
                    crate::solve::methods::dots::model_file(&request, None)?.as_bytes(),
                )?;
                return Ok(format!(
                    "Exported the dots solver's model as {}.",
                    path.display()
                ));
            }
            ensure!(
                !layout.placements.is_empty(),
                "there is nothing to export: no part is placed"
            );
            let written = Output {
                job: &job,
                layout: &layout,
                preferences: &preferences,
                seconds,
                stats: &Default::default(),
            }
            .write(&path)?;
            let more = if written.len() > 1 {
                format!(" and {}", counted(written.len() - 1, "more sheet"))
            } else {
                String::new()
            };
            let missing = job.copies().saturating_sub(layout.placements.len());
            let warning = if missing > 0 {
                format!(" It leaves out {}.", counted(missing, "unplaced part"))
            } else {
                String::new()
            };
            Ok(format!("Exported {}{more}.{warning}", written[0].display()))
        }));
    }

    /// What is left of the last sheet.
    pub fn export_remnant(&mut self, path: PathBuf) {
        self.settle();
        let (tools, layout) = (self.state.tools(), self.state.layout().clone());
        self.exports.push(Worker::spawn(&self.wake, move || {
            write_remnant(
                &tools?.atlas.job,
                &layout,
                layout.sheet_count().saturating_sub(1),
                &path,
            )?;
            Ok(format!(
                "Saved the remnant as {}. Load it as stock for the next job.",
                path.display()
            ))
        }));
    }

    pub(super) fn poll_files(&mut self) {
        let mut results = Vec::new();
        self.exports
            .retain(|worker| worker.poll().map(|result| results.push(result)).is_none());
        for result in results {
            self.report(result)
                .into_iter()
                .for_each(|text| self.notify(text, Severity::Info));
        }
        let unsaved = self.is_modified().then_some(&self.state.project);
        let autosaved = self
            .recovery
            .keep(unsaved, self.path.as_deref(), &self.wake);
        self.report(
            autosaved.map_err(|error| error.within("autosave failed, so save your work soon")),
        );
    }

    /// Opens an autosave as unsaved work.
    pub fn recover(&mut self, index: usize) {
        let restored = self.recovery.restore(index);
        if let Some((document, path, orphan)) = self.report(restored) {
            self.replace(document, path);
            self.saved = Project::default();
            self.recovery.adopt(orphan);
        }
    }
}
