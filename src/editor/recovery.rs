//! Keeping unsaved work on disk, and finding it again after a crash.

use super::autosave::Autosave;
use super::exports::save;
use super::state::is_unchanged;
use super::worker::{Wake, Worker};
use crate::import::{Import, ImportOptions};
use crate::model::errors::edit::EditError;
use crate::model::{Error, Project, Result};
use std::cmp::Reverse;
use std::io;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant, SystemTime};

/// A change is on disk within this long.
pub(crate) const INTERVAL: Duration = Duration::from_secs(3);
/// How long to wait for a write to end before its file is removed.
const WRITE_PATIENCE: Duration = Duration::from_secs(10);

/// Where autosaves go, unless `OFFCUT_STATE` names another folder.
pub(crate) fn state_folder() -> Option<PathBuf> {
    match std::env::var_os("OFFCUT_STATE") {
        Some(folder) => Some(folder.into()),
        None => Some(dirs::data_local_dir()?.join("offcut")),
    }
}

/// The autosave of a window that has died.
pub(crate) struct Orphan {
    pub title: String,
    pub saved: SystemTime,
    project_path: Option<PathBuf>,
    autosave: Autosave,
}

impl Orphan {
    fn at(path: PathBuf) -> Option<Self> {
        let saved = path.metadata().ok()?.modified().ok()?;
        let autosave = Autosave::take_over(path)?;
        let label = autosave.read_label();
        Some(Self {
            title: label.title,
            saved,
            project_path: label.project_path,
            autosave,
        })
    }

    pub(super) fn read(&self) -> Result<Project> {
        let paths = [self.autosave.path.clone()];
        Ok(Import::of_files(&paths, &ImportOptions::default())?.into_project())
    }

    pub(super) fn project_path(&self) -> Option<PathBuf> {
        self.project_path.clone()
    }
}

/// The newest first.
fn orphans_in(folder: &Path) -> Vec<Orphan> {
    let Ok(entries) = folder.read_dir() else {
        return Vec::new();
    };
    let mut orphans = Vec::new();
    for entry in entries.flatten() {
        orphans.extend(Orphan::at(entry.path()));
    }
    orphans.sort_by_key(|orphan| Reverse(orphan.saved));
    orphans
}

#[derive(Default)]
pub(crate) struct Recovery {
    pub orphans: Vec<Orphan>,
    /// `None`: nothing is kept.
    folder: Option<PathBuf>,
    own: Option<Autosave>,
    /// What is on disk, or on its way there.
    written: Option<Project>,
    writing: Option<Worker<()>>,
    last_attempt: Option<Instant>,
    is_failing: bool,
}

impl Recovery {
    pub fn new(state_folder: Option<PathBuf>) -> Self {
        let folder = state_folder.map(|folder| folder.join("recovery"));
        Self {
            orphans: folder.as_deref().map(orphans_in).unwrap_or_default(),
            folder,
            ..Self::default()
        }
    }

    /// Whether [`Self::keep`] still has something to write, and so must be called again soon.
    pub fn is_behind(&self, project: &Project) -> bool {
        let written = self.written.as_ref();
        self.folder.is_some() && !written.is_some_and(|written| is_unchanged(written, project))
    }

    /// Keeps `unsaved` on disk. `path` is the project's own file.
    pub(super) fn keep(
        &mut self,
        unsaved: Option<&Project>,
        path: Option<&Path>,
        wake: &Wake,
    ) -> Result<()> {
        let mut ending = self.finish_writing();
        match unsaved {
            None if self.own.is_some() => self.discard(),
            Some(project) if self.is_due() && self.is_behind(project) => {
                if let Err(error) = self.start_writing(project, path, wake) {
                    ending = Some(Err(error));
                }
            }
            _ => {}
        }
        ending.map_or(Ok(()), |result| self.note_attempt(result))
    }

    /// The work is saved, or the operator has chosen to drop it.
    pub fn discard(&mut self) {
        if let Some(worker) = self.writing.take() {
            worker.wait(WRITE_PATIENCE);
        }
        self.written = None;
        if let Some(autosave) = self.own.take() {
            autosave.remove();
        }
    }

    pub fn forget(&mut self, index: usize) {
        self.orphans.remove(index).autosave.remove();
    }

    /// Goes on with the same file, so that the work is never off the disk.
    pub(super) fn adopt(&mut self, orphan: Orphan) {
        self.own = Some(orphan.autosave);
    }

    fn is_due(&self) -> bool {
        let has_rested = self
            .last_attempt
            .is_none_or(|last| last.elapsed() >= INTERVAL);
        self.writing.is_none() && has_rested
    }

    fn start_writing(&mut self, project: &Project, path: Option<&Path>, wake: &Wake) -> Result<()> {
        let Some(folder) = self.folder.clone() else {
            return Ok(());
        };
        self.last_attempt = Some(Instant::now());
        self.written = Some(project.clone());
        let claimed = self.claim(&folder, &project.material().job.name, path);
        let file = claimed.map_err(|cause| folder_error(&folder, &cause))?;
        let project = project.clone();
        self.writing = Some(Worker::spawn(wake, move || save(&project, &file)));
        Ok(())
    }

    /// Labels this window's autosave, which is made if there is none yet, and gives its path.
    fn claim(&mut self, folder: &Path, title: &str, path: Option<&Path>) -> io::Result<PathBuf> {
        let autosave = match &mut self.own {
            Some(autosave) => autosave,
            none => none.insert(Autosave::create_in(folder)?),
        };
        autosave.write_label(title, path)?;
        Ok(autosave.path.clone())
    }

    fn finish_writing(&mut self) -> Option<Result<()>> {
        let result = self.writing.as_ref()?.poll()?;
        self.writing = None;
        Some(result)
    }

    /// A failed write is tried again. Of a run of failures, only the first is reported.
    fn note_attempt(&mut self, result: Result<()>) -> Result<()> {
        let was_failing = self.is_failing;
        self.is_failing = result.is_err();
        if self.is_failing {
            self.written = None;
        }
        if was_failing { Ok(()) } else { result }
    }
}

fn folder_error(folder: &Path, cause: &io::Error) -> Error {
    let reason = cause.to_string();
    Error::new(EditError::AutosaveFolder { reason }).within(folder.display())
}
