//! One window's autosave on disk.
//!
//! The window writes `NAME.offcut` and holds a lock on `NAME.lock`, which also names the project's own file. An
//! autosave whose lock is free belongs to a window that has died.

use std::fs::{self, File};
use std::io::{self, Seek, Write};
use std::path::{Path, PathBuf};

const EXTENSION: &str = "offcut";
const LOCK_EXTENSION: &str = "lock";

/// What the lock file says of the project.
pub(super) struct Label {
    pub title: String,
    pub project_path: Option<PathBuf>,
}

/// An autosave whose lock this window holds.
pub(super) struct Autosave {
    pub path: PathBuf,
    lock: File,
}

impl Autosave {
    pub fn create_in(folder: &Path) -> io::Result<Self> {
        fs::create_dir_all(folder)?;
        let path = folder.join(format!("{:016x}.{EXTENSION}", fastrand::u64(..)));
        let lock = File::create_new(path.with_extension(LOCK_EXTENSION))?;
        lock.lock()?;
        Ok(Self { path, lock })
    }

    /// `None` if the file is not an autosave, or if its window still lives.
    pub fn take_over(path: PathBuf) -> Option<Self> {
        if path.extension()? != EXTENSION {
            return None;
        }
        let mut options = File::options();
        options.read(true).write(true).create(true).truncate(false);
        let lock = options.open(path.with_extension(LOCK_EXTENSION)).ok()?;
        lock.try_lock().ok()?;
        Some(Self { path, lock })
    }

    pub fn read_label(&self) -> Label {
        let stored = serde_json::from_reader(&self.lock);
        let (title, project_path) = stored.unwrap_or(("Untitled".into(), None));
        Label {
            title,
            project_path,
        }
    }

    pub fn write_label(&mut self, title: &str, project_path: Option<&Path>) -> io::Result<()> {
        let stored = (title, project_path.and_then(Path::to_str));
        self.lock.set_len(0)?;
        self.lock.rewind()?;
        self.lock.write_all(&serde_json::to_vec(&stored)?)
    }

    /// A file that will not go does no harm: it is offered for recovery once more.
    pub fn remove(self) {
        let _ = fs::remove_file(&self.path);
        drop(self.lock);
        let _ = fs::remove_file(self.path.with_extension(LOCK_EXTENSION));
    }
}
