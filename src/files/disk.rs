//! Reading within a size limit, and writing atomically.

use crate::model::errors::file::FileError;
use crate::model::{Error, Result, require};
use std::fs::{self, File, Metadata};
use std::io::{self, ErrorKind, Read, Write};
use std::path::{Path, PathBuf};
use tempfile::NamedTempFile;

const MAX_FILE_MEGABYTES: u64 = 100;
pub(crate) const MAX_FILE_BYTES: u64 = MAX_FILE_MEGABYTES << 20;

/// In lower case, and empty if there is none.
pub(crate) fn extension(path: &Path) -> String {
    let extension = path.extension().unwrap_or_default();
    extension.to_string_lossy().to_lowercase()
}

pub(crate) fn read(path: &Path) -> Result<Vec<u8>> {
    let cause = match read_within_limit(path) {
        Ok(Some(bytes)) => return Ok(bytes),
        Ok(None) => FileError::TooLarge {
            megabytes: MAX_FILE_MEGABYTES,
        },
        Err(failure) if failure.kind() == ErrorKind::NotFound => FileError::NotFound,
        Err(failure) => FileError::Unreadable {
            reason: failure.to_string(),
        },
    };
    Err(Error::new(cause).within(path.display()))
}

/// `None` if the file is too large.
fn read_within_limit(path: &Path) -> io::Result<Option<Vec<u8>>> {
    let file = File::open(path)?;
    if file.metadata()?.len() > MAX_FILE_BYTES {
        return Ok(None);
    }
    // A pipe or a device states no length, so the reading is limited too.
    let mut bytes = Vec::new();
    file.take(MAX_FILE_BYTES + 1).read_to_end(&mut bytes)?;
    Ok((bytes.len() as u64 <= MAX_FILE_BYTES).then_some(bytes))
}

/// Everything in the same folder, if that can be listed.
pub(crate) fn beside(path: &Path) -> Vec<PathBuf> {
    let entries = fs::read_dir(folder_of(path)).into_iter().flatten();
    entries.flatten().map(|entry| entry.path()).collect()
}

/// Finds out before a long run that its result could not be saved.
pub(crate) fn ensure_writable(path: &Path) -> Result<()> {
    let target = target_of(path);
    let outcome = match fs::metadata(&target).ok() {
        // Opening one to try it could block, or end what reads from it.
        Some(old) if is_device_or_pipe(&old) => Ok(()),
        old => replacement(&target, old).map(drop),
    };
    outcome.map_err(|failure| unwritable(path, &failure))
}

/// The file holds either its old contents or all of the new, whatever happens meanwhile.
pub(crate) fn write(path: &Path, bytes: &[u8]) -> Result<()> {
    let target = target_of(path);
    let outcome = match fs::metadata(&target).ok() {
        Some(old) if is_device_or_pipe(&old) => fs::write(&target, bytes),
        old => replace(&target, old, bytes),
    };
    outcome.map_err(|failure| unwritable(path, &failure))
}

/// What a link points to is replaced, and not the link.
fn target_of(path: &Path) -> PathBuf {
    fs::canonicalize(path).unwrap_or_else(|_| path.into())
}

/// Such as a plotter's port, which must be written to and not replaced.
fn is_device_or_pipe(metadata: &Metadata) -> bool {
    !metadata.is_file() && !metadata.is_dir()
}

fn replace(target: &Path, old: Option<Metadata>, bytes: &[u8]) -> io::Result<()> {
    let mut file = replacement(target, old)?;
    file.write_all(bytes)?;
    file.as_file().sync_all()?;
    file.persist(target)?;
    Ok(())
}

/// An empty file that may take the target's place.
fn replacement(target: &Path, old: Option<Metadata>) -> io::Result<NamedTempFile> {
    let file = temporary_beside(target)?;
    if let Some(old) = old {
        if old.permissions().readonly() {
            return Err(ErrorKind::PermissionDenied.into());
        }
        file.as_file().set_permissions(old.permissions())?;
    }
    Ok(file)
}

fn temporary_beside(path: &Path) -> io::Result<NamedTempFile> {
    if path.is_dir() {
        return Err(ErrorKind::IsADirectory.into());
    }
    // Opened plainly, so that the file gets the user's usual permissions rather than a temporary file's.
    tempfile::Builder::new()
        .prefix(".offcut-")
        .make_in(folder_of(path), |path| File::create_new(path))
}

pub(super) fn folder_of(path: &Path) -> &Path {
    match path.parent() {
        Some(folder) if !folder.as_os_str().is_empty() => folder,
        _ => Path::new("."),
    }
}

fn unwritable(path: &Path, failure: &io::Error) -> Error {
    let cause = match failure.kind() {
        ErrorKind::NotFound => FileError::NoFolder,
        kind => FileError::Unwritable { kind },
    };
    Error::new(cause).within(path.display())
}

/// A new one, which outlasts the program.
pub(crate) fn temporary_folder(prefix: &str) -> Result<PathBuf> {
    let made = tempfile::Builder::new().prefix(prefix).tempdir();
    let folder = made.map_err(|failure| FileError::Unwritable {
        kind: failure.kind(),
    })?;
    Ok(folder.keep())
}

/// For a file that is in memory already.
pub(crate) fn ensure_small_enough(bytes: u64) -> Result<()> {
    let megabytes = MAX_FILE_MEGABYTES;
    require!(bytes <= MAX_FILE_BYTES, FileError::TooLarge { megabytes });
    Ok(())
}
