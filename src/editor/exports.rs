//! Writing the project; and its cut files and stock list, in the background.

use super::remark::Remark;
use super::runs::{Runs, held};
use super::state::State;
use super::worker::{Wake, Worker};
use crate::export::{Exporter, Format, Paper, Solved, Targets, write_remnant};
use crate::files;
use crate::model::errors::edit::EditError;
use crate::model::{Error, Material, Project, Result, require};
use crate::rack::{mark_as_cut, undo_marking};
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

/// What the operator wants to have written.
#[derive(Clone)]
pub(crate) struct Export {
    pub path: PathBuf,
    /// Places in the project.
    pub materials: Vec<usize>,
    /// Whether the report goes beside the cut files.
    pub with_report: bool,
    /// With one, a PDF is the layout at its true size.
    pub paper: Option<Paper>,
}

impl Export {
    pub fn report_path(&self) -> Option<PathBuf> {
        let path = self.path.with_extension(Format::Report.extension());
        self.with_report.then_some(path)
    }

    pub fn targets(&self, project: &Project) -> Result<Targets> {
        let materials: Vec<&Material> = self
            .materials
            .iter()
            .map(|&it| &project.materials[it])
            .collect();
        let mut targets = Targets::of_materials(&materials, &self.path)?;
        targets.written.extend(self.report_path());
        Ok(targets)
    }
}

/// The files that are being written.
#[derive(Default)]
pub(super) struct Exports {
    workers: Vec<Worker<Remark>>,
}

impl Exports {
    /// The `stale` files are removed once the new ones are written.
    pub fn start(
        &mut self,
        state: &State,
        runs: &Runs,
        export: Export,
        stale: Vec<PathBuf>,
        wake: &Wake,
    ) {
        let project = state.project.clone();
        let solved = |place: usize| Solved {
            seconds: runs.seconds_spent_on(&project.materials[place].layout),
            ..Solved::default()
        };
        let solved = export
            .materials
            .iter()
            .map(|&it| (it, solved(it)))
            .collect();
        self.workers.push(Worker::spawn(wake, move || {
            if files::extension(&export.path) == MODEL_EXTENSION {
                return export_model(&project, export.path);
            }
            let exporter = Exporter {
                project: &project,
                chosen: export.materials.clone(),
                solved,
                cut_file: export.with_report.then(|| export.path.clone()),
                paper: export.paper,
            };
            export_layouts(&exporter, &export, &stale)
        }));
    }

    pub fn start_marking(&mut self, state: &State, wake: &Wake) {
        let project = state.project.clone();
        let mark = move || mark_as_cut(&project).map(Remark::Marked);
        self.workers.push(Worker::spawn(wake, mark));
    }

    pub fn start_unmarking(&mut self, list: PathBuf, wake: &Wake) {
        let undo = move || undo_marking(&list).map(|()| Remark::MarkingUndone);
        self.workers.push(Worker::spawn(wake, undo));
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

fn export_layouts(exporter: &Exporter, export: &Export, stale: &[PathBuf]) -> Result<Remark> {
    let materials = exporter.materials();
    let placed: usize = materials.iter().map(|it| it.layout.placed(&it.job)).sum();
    let wanted: usize = materials.iter().map(|it| it.job.copies()).sum();
    require!(placed > 0, EditError::NothingToExport);
    let mut made = exporter.write(&export.path)?;
    for file in stale {
        remove_stale(file)?;
    }
    if let Some(report) = export.report_path() {
        made.files.extend(exporter.write(&report)?.files);
    }
    Ok(Remark::Exported {
        first_file: made.files[0].path.clone(),
        more_files: made.files.len() - 1,
        warnings: Vec::from_iter(made.warnings),
        unplaced: wanted.saturating_sub(placed),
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
