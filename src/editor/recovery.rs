//! Autosave, and recovery after a crash.
//!
//! Each window writes `NAME.offcut` and holds a lock on `NAME.lock`, which also names the project's own file. An
//! autosave whose lock is free belongs to a window that has died.

use super::state::is_unchanged;
use super::worker::{Wake, Worker};
use crate::import::Import;
use crate::import::ImportOptions;
use crate::model::{Project, Result, error};
use std::fs::File;
use std::io::{Seek, Write};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant, SystemTime};

/// A change is on disk within this long.
pub(crate) const INTERVAL: Duration = Duration::from_secs(3);

pub(crate) struct Orphan {
    pub title: String,
    pub saved: SystemTime,
    stem: PathBuf,
    project: Option<PathBuf>,
    lock: File,
}

pub(crate) struct Recovery {
    pub orphans: Vec<Orphan>,
    folder: Option<PathBuf>,
    /// This window's autosave, less the extension, and its lock.
    own: Option<(PathBuf, File)>,
    written: Option<Project>,
    writing: Option<Worker<()>>,
    last_attempt: Option<Instant>,
    failing: bool,
}

/// Where autosaves go, unless `OFFCUT_STATE` names another folder.
pub(crate) fn state_folder() -> Option<PathBuf> {
    std::env::var_os("OFFCUT_STATE")
        .map(PathBuf::from)
        .or_else(|| Some(dirs::data_local_dir()?.join("offcut")))
}

fn orphan(path: &Path) -> Option<Orphan> {
    let stem = path.with_extension("");
    let saved = path
        .metadata()
        .ok()
        .filter(|_| {
            path.extension()
                .is_some_and(|extension| extension == "offcut")
        })?
        .modified()
        .ok()?;
    let lock = File::options()
        .read(true)
        .write(true)
        .create(true)
        .truncate(false)
        .open(stem.with_extension("lock"))
        .ok()?;
    lock.try_lock().ok()?;
    let (title, project): (String, Option<PathBuf>) =
        serde_json::from_reader(&lock).unwrap_or(("Untitled".into(), None));
    Some(Orphan {
        title,
        saved,
        stem,
        project,
        lock,
    })
}

fn remove(stem: &Path, lock: File) {
    let _ = std::fs::remove_file(stem.with_extension("offcut"));
    drop(lock);
    let _ = std::fs::remove_file(stem.with_extension("lock"));
}

impl Recovery {
    pub fn new(folder: Option<PathBuf>) -> Self {
        let folder = folder.map(|folder| folder.join("recovery"));
        let entries = folder
            .iter()
            .filter_map(|folder| folder.read_dir().ok())
            .flatten()
            .flatten();
        let mut orphans: Vec<Orphan> = entries.filter_map(|entry| orphan(&entry.path())).collect();
        orphans.sort_by_key(|orphan| std::cmp::Reverse(orphan.saved));
        Self {
            orphans,
            folder,
            own: None,
            written: None,
            writing: None,
            last_attempt: None,
            failing: false,
        }
    }

    /// Whether [`Self::keep`] still has something to write, and so must be called again soon.
    pub fn is_behind(&self, document: &Project) -> bool {
        self.folder.is_some()
            && self
                .written
                .as_ref()
                .is_none_or(|written| !is_unchanged(written, document))
    }

    fn claim(
        &mut self,
        folder: &Path,
        title: &str,
        project: Option<&Path>,
    ) -> std::io::Result<PathBuf> {
        let (stem, lock) = match &mut self.own {
            Some(own) => own,
            own @ None => {
                std::fs::create_dir_all(folder)?;
                let stem = folder.join(format!("{:016x}", fastrand::u64(..)));
                let lock = File::create_new(stem.with_extension("lock"))?;
                lock.lock()?;
                own.insert((stem, lock))
            }
        };
        lock.set_len(0)?;
        lock.rewind()?;
        lock.write_all(&serde_json::to_vec(&(
            title,
            project.and_then(Path::to_str),
        ))?)?;
        Ok(stem.with_extension("offcut"))
    }

    /// Keeps `unsaved` on disk. A run of failures is reported once.
    pub(super) fn keep(
        &mut self,
        unsaved: Option<&Project>,
        project: Option<&Path>,
        wake: &Wake,
    ) -> Result<()> {
        let mut result = self
            .writing
            .as_ref()
            .and_then(Worker::poll)
            .inspect(|_| self.writing = None);
        let due = self.writing.is_none()
            && self
                .last_attempt
                .is_none_or(|last| last.elapsed() >= INTERVAL);
        match (unsaved, self.folder.clone()) {
            (None, _) if self.own.is_some() => self.discard(),
            (Some(document), Some(folder)) if due && self.is_behind(document) => {
                (self.last_attempt, self.written) = (Some(Instant::now()), Some(document.clone()));
                match (
                    self.claim(&folder, &document.material().job.name, project),
                    document.clone(),
                ) {
                    (Ok(path), document) => {
                        self.writing = Some(Worker::spawn(wake, move || {
                            super::saving::save(&document, &path)
                        }))
                    }
                    (Err(cause), _) => result = Some(Err(error!("{}: {cause}", folder.display()))),
                }
            }
            _ => {}
        }
        let Some(result) = result else { return Ok(()) };
        self.written.take_if(|_| result.is_err());
        if std::mem::replace(&mut self.failing, result.is_err()) {
            Ok(())
        } else {
            result
        }
    }

    /// The work is saved, or the operator has chosen to drop it.
    pub fn discard(&mut self) {
        self.writing
            .take()
            .map(|worker| worker.wait(Duration::from_secs(10)));
        self.written = None;
        if let Some((stem, lock)) = self.own.take() {
            remove(&stem, lock);
        }
    }

    pub fn forget(&mut self, index: usize) {
        let orphan = self.orphans.remove(index);
        remove(&orphan.stem, orphan.lock);
    }

    pub(super) fn restore(&mut self, index: usize) -> Result<(Project, Option<PathBuf>, Orphan)> {
        let import = Import::of_files(
            &[self.orphans[index].stem.with_extension("offcut")],
            &ImportOptions::default(),
        )?;
        let orphan = self.orphans.remove(index);
        Ok((import.into(), orphan.project.clone(), orphan))
    }

    /// Goes on with the same file, so that the work is never off the disk.
    pub(super) fn adopt(&mut self, orphan: Orphan) {
        self.own = Some((orphan.stem, orphan.lock));
    }
}
