//! Reading within a size limit, and writing atomically.

pub(crate) mod text;

use crate::model::{Error, Result, ensure, error};
use std::io::{Read, Write};
use std::path::Path;

pub(crate) const MAX_FILE_BYTES: u64 = 100 << 20;

pub(crate) fn read(path: &Path) -> Result<Vec<u8>> {
    let failed = |cause: std::io::Error| match cause.kind() {
        std::io::ErrorKind::NotFound => error!(
            "{}: no such file; check the name and folder",
            path.display()
        ),
        _ => error!("{}: cannot be read: {cause}", path.display()),
    };
    let too_large = format!(
        "{}: the file is larger than the limit of {} MB",
        path.display(),
        MAX_FILE_BYTES >> 20
    );
    let file = std::fs::File::open(path).map_err(failed)?;
    ensure!(
        file.metadata().map_err(failed)?.len() <= MAX_FILE_BYTES,
        "{too_large}"
    );
    let mut bytes = Vec::new();
    file.take(MAX_FILE_BYTES + 1)
        .read_to_end(&mut bytes)
        .map_err(failed)?;
    ensure!(bytes.len() as u64 <= MAX_FILE_BYTES, "{too_large}");
    Ok(bytes)
}

fn unwritable(path: &Path, cause: std::io::Error) -> Error {
    let cause = match cause.kind() {
        std::io::ErrorKind::NotFound => "its folder does not exist".into(),
        kind => kind.to_string(),
    };
    error!(
        "{}: cannot be written: {cause}; choose another place",
        path.display()
    )
}

fn temporary_beside(path: &Path) -> std::io::Result<tempfile::NamedTempFile> {
    if path.is_dir() {
        return Err(std::io::ErrorKind::IsADirectory.into());
    }
    let folder = path
        .parent()
        .filter(|folder| !folder.as_os_str().is_empty())
        .unwrap_or(Path::new("."));
    // Opened plainly, so that the file gets the user's usual permissions rather than a temporary file's.
    tempfile::Builder::new()
        .prefix(".offcut-")
        .make_in(folder, |path| std::fs::File::create_new(path))
}

/// Finds out before a long run that its result could not be saved.
pub(crate) fn ensure_writable(path: &Path) -> Result<()> {
    temporary_beside(path)
        .map(drop)
        .map_err(|cause| unwritable(path, cause))
}

/// The file holds either its old contents or all of the new, whatever happens meanwhile.
pub(crate) fn write(path: &Path, bytes: &[u8]) -> Result<()> {
    let target = std::fs::canonicalize(path).unwrap_or_else(|_| path.into());
    let replace = || -> std::io::Result<()> {
        let old = std::fs::metadata(&target).ok();
        if old
            .as_ref()
            .is_some_and(|old| !old.is_file() && !old.is_dir())
        {
            // A device or pipe, such as a plotter's port, must be written to and not replaced.
            return std::fs::write(&target, bytes);
        }
        let mut file = temporary_beside(&target)?;
        if let Some(old) = old {
            if old.permissions().readonly() {
                return Err(std::io::ErrorKind::PermissionDenied.into());
            }
            file.as_file().set_permissions(old.permissions())?;
        }
        file.write_all(bytes)?;
        file.as_file().sync_all()?;
        file.persist(&target)
            .map(drop)
            .map_err(|failure| failure.error)
    };
    replace().map_err(|cause| unwritable(path, cause))
}

pub(crate) fn extension(path: &Path) -> String {
    path.extension().map_or_else(String::new, |extension| {
        extension.to_string_lossy().to_lowercase()
    })
}
