//! Which files an export writes, and which of an earlier nest would stay beside them.

use super::format::Format;
use crate::files::{self, FileId};
use crate::model::{Layout, Result};
use std::collections::HashSet;
use std::path::{Path, PathBuf};

/// What an export would do to a folder.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Targets {
    pub written: Vec<PathBuf>,
    /// Files that are named like its sheets, but are not among them.
    pub stale: Vec<PathBuf>,
}

impl Targets {
    /// Writes nothing.
    pub fn of(layout: &Layout, path: &Path) -> Result<Self> {
        if !Format::of(path)?.is_per_sheet() {
            return Ok(Self {
                written: vec![path.into()],
                stale: Vec::new(),
            });
        }
        let written = sheet_paths(path, &exported_sheets(layout));
        let ours: HashSet<FileId> = written.iter().map(|file| FileId::of(file)).collect();
        let mut stale = named_like_sheets(path);
        stale.retain(|file| !ours.contains(&FileId::of(file)));
        Ok(Self { written, stale })
    }
}

/// Those that hold a part, or else the first.
pub(super) fn exported_sheets(layout: &Layout) -> Vec<usize> {
    let sheets = layout.used_sheets();
    if sheets.is_empty() { vec![0] } else { sheets }
}

/// Several sheets go to `name-1.dxf`, `name-2.dxf` and so on.
pub(crate) fn sheet_paths(path: &Path, sheets: &[usize]) -> Vec<PathBuf> {
    match sheets {
        [] | [_] => vec![path.into()],
        _ => sheets.iter().map(|&sheet| numbered(path, sheet)).collect(),
    }
}

fn numbered(path: &Path, sheet: usize) -> PathBuf {
    let extension = files::extension(path);
    path.with_file_name(format!("{}-{}.{extension}", stem(path), sheet + 1))
}

fn stem(path: &Path) -> String {
    let stem = path.file_stem().unwrap_or_default();
    stem.to_string_lossy().into()
}

/// The files that some export to `path` could have written, in the order of their numbers.
fn named_like_sheets(path: &Path) -> Vec<PathBuf> {
    let mut sheets = Vec::new();
    for file in files::beside(path) {
        sheets.extend(sheet_named_by(&file, path));
    }
    sheets.sort_unstable();
    sheets.dedup();
    let mut found = vec![path.to_path_buf()];
    found.extend(sheets.into_iter().map(|sheet| numbered(path, sheet)));
    found.retain(|file| file.is_file());
    found
}

fn sheet_named_by(file: &Path, path: &Path) -> Option<usize> {
    let name = stem(file);
    let ending = name.strip_prefix(&stem(path))?;
    let number: usize = ending.strip_prefix('-')?.parse().ok()?;
    number.checked_sub(1)
}
