//! The files that a command reads and writes, so that no output replaces any of them.

use super::failure::{Failure, Result};
use crate::export::Format;
use crate::files::FileId;
use std::collections::HashMap;
use std::path::{Path, PathBuf};

/// A file that a command reads.
pub(super) struct Input<'a> {
    pub path: &'a Path,
    /// An output of this format carries it on with nothing lost, and so may replace it.
    pub renewed_as: Option<Format>,
}

impl<'a> Input<'a> {
    pub fn kept(path: &'a Path) -> Self {
        Self {
            path,
            renewed_as: None,
        }
    }

    pub fn renewed(path: &'a Path, format: Format) -> Self {
        Self {
            path,
            renewed_as: Some(format),
        }
    }
}

enum Claim<'a> {
    Read(&'a Input<'a>),
    /// By the output of this name.
    Written(&'a Path),
}

/// All must be made before any file is written, as that changes its identity.
pub(super) struct Claims<'a> {
    files: HashMap<FileId, Claim<'a>>,
}

impl<'a> Claims<'a> {
    pub fn of(inputs: &'a [Input<'a>]) -> Self {
        let mut files = HashMap::new();
        for input in inputs {
            let id = FileId::of(input.path);
            // A file that is read for two ends is kept if either needs it.
            if input.renewed_as.is_none() || !files.contains_key(&id) {
                files.insert(id, Claim::Read(input));
            }
        }
        Self { files }
    }

    /// Takes all the files of one output, or none.
    pub fn take(&mut self, output: &'a Path, files: &[PathBuf]) -> Result<()> {
        let format = Format::of(output)?;
        for file in files {
            self.ensure_free(file, format)?;
        }
        for file in files {
            self.files.insert(FileId::of(file), Claim::Written(output));
        }
        Ok(())
    }

    pub fn holds(&self, file: &Path) -> bool {
        self.files.contains_key(&FileId::of(file))
    }

    fn ensure_free(&self, file: &Path, format: Format) -> Result<()> {
        let path = file.into();
        match self.files.get(&FileId::of(file)) {
            None => Ok(()),
            Some(Claim::Read(input)) if input.renewed_as == Some(format) => Ok(()),
            Some(Claim::Read(input)) => {
                let input = input.path.into();
                Err(Failure::ReplacesInput { path, input })
            }
            Some(Claim::Written(output)) => {
                let output = output.into();
                Err(Failure::ReplacesOutput { path, output })
            }
        }
    }
}
