//! Writing the project, and its cut files in the background.

use super::remark::Remark;
use super::runs::held;
use super::state::State;
use super::worker::{Wake, Worker};
use crate::export::{Exporter, write_remnant};
use crate::files;
use crate::model::errors::edit::EditError;
use crate::model::{Error, Material, Project, Result, require};
use crate::solve::Request;
use crate::solve::methods::dots::model_file;
use crate::stored::project::encode;
use std::io::ErrorKind;
use std::path::{Path, PathBuf};

/// The extension that asks for the dots solver's model in place of the layout.
const MODEL_EXTENSION: &str = "mps";

pub(super) fn save(project: &Project, path: &Path) -> Result<()> {
    files::write(path, &encode(project)?)
}

/// The exports that are being written.
#[derive(Default)]
pub(super) struct Exports {
    workers: Vec<Worker<Remark>>,
}

impl Exports {
    /// `seconds` is the time that a solver took to make the layout.
    pub fn start(
        &mut self,
        state: &State,
        seconds: f64,
        path: PathBuf,
        stale: Vec<PathBuf>,
        wake: &Wake,
    ) {
        let project = state.project.clone();
        self.workers.push(Worker::spawn(wake, move || {
            if files::extension(&path) == MODEL_EXTENSION {
                export_model(&project, path)
            } else {
                export_layout(&project, seconds, &path, &stale)
            }
        }));
    }

    pub fn start_remnant(&mut self, state: &State, path: PathBuf, wake: &Wake) {
        let state = state.clone();
        let worker = Worker::spawn(wake, move || export_remnant(&state, path));
        self.workers.push(worker);
    }

    pub fn take_finished(&mut self) -> Vec<Result<Remark>> {
        let mut finished = Vec::new();
        for worker in std::mem::take(&mut self.workers) {
            match worker.poll() {
                Some(result) => finished.push(result),
                None => self.workers.push(worker),
            }
        }
        finished
    }
}

fn export_layout(
    project: &Project,
    seconds: f64,
    path: &Path,
    stale: &[PathBuf],
) -> Result<Remark> {
    let Material { job, layout, .. } = project.material();
    require!(!layout.placements.is_empty(), EditError::NothingToExport);
    let exporter = Exporter {
        seconds,
        ..Exporter::of(project)
    };
    let written = exporter.write(path)?;
    for file in stale {
        remove_stale(file)?;
    }
    Ok(Remark::Exported {
        first_file: written[0].clone(),
        more_sheets: written.len() - 1,
        unplaced: job.copies().saturating_sub(layout.placements.len()),
    })
}

fn remove_stale(file: &Path) -> Result<()> {
    match std::fs::remove_file(file) {
        Err(failure) if failure.kind() != ErrorKind::NotFound => {
            let reason = failure.to_string();
            Err(Error::new(EditError::StaleSheetStays { reason }).within(file.display()))
        }
        _ => Ok(()),
    }
}

fn export_model(project: &Project, path: PathBuf) -> Result<Remark> {
    let Material { job, layout, .. } = project.material();
    let request = Request {
        start: held(layout),
        ..Request::new(job.clone(), project.settings.clone())
    };
    files::write(&path, model_file(&request, None)?.as_bytes())?;
    Ok(Remark::ExportedModel(path))
}

fn export_remnant(state: &State, path: PathBuf) -> Result<Remark> {
    state.tools()?;
    let last_sheet = state.layout().sheet_count().saturating_sub(1);
    write_remnant(state.job(), state.layout(), last_sheet, &path)?;
    Ok(Remark::SavedRemnant(path))
}
