//! Which files an export writes, and which of an earlier nest would stay beside them.

use super::format::Format;
use super::names::material_paths;
use crate::files::{self, FileId};
use crate::model::{Material, Repeat, Result, Sheets};
use std::collections::{HashMap, HashSet};
use std::path::{Path, PathBuf};

/// What an export would do to a folder.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Targets {
    pub written: Vec<PathBuf>,
    /// Files that are named like its sheets, with or without a count, but are not among them.
    pub stale: Vec<PathBuf>,
}

impl Targets {
    /// Writes nothing.
    pub fn of_materials(materials: &[&Material], path: &Path) -> Result<Self> {
        if Format::of(path)?.is_for_all_materials() {
            return Self::of_material(materials[0], path);
        }
        let mut all = Self::default();
        for (material, path) in materials.iter().zip(material_paths(materials, path)) {
            let own = Self::of_material(material, &path)?;
            all.written.extend(own.written);
            all.stale.extend(own.stale);
        }
        // So is what a nest of one material has left under the plain name.
        if materials.len() > 1 && Format::of(path)?.is_per_sheet() {
            all.stale.extend(named_like_sheets(path));
        }
        all.stale.retain(|file| !all.written.contains(file));
        Ok(all)
    }

    fn of_material(material: &Material, path: &Path) -> Result<Self> {
        if !Format::of(path)?.is_per_sheet() {
            return Ok(Self {
                written: vec![path.into()],
                stale: Vec::new(),
            });
        }
        let sheets = Sheets::of(&material.job, &material.layout);
        let written = paths_of(path, &sheet_names(&sheets, material.cutting.distinct));
        let ours: HashSet<FileId> = written.iter().map(|file| FileId::of(file)).collect();
        let mut stale = named_like_sheets(path);
        stale.retain(|file| !ours.contains(&FileId::of(file)));
        Ok(Self { written, stale })
    }
}

/// What tells one sheet's file from the others: `name-1.dxf`, or `name-1-x12.dxf` with a count.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct SheetName {
    pub sheet: usize,
    count: Option<usize>,
}

impl SheetName {
    fn plain(sheet: usize) -> Self {
        Self { sheet, count: None }
    }

    fn counted(repeat: Repeat) -> Self {
        Self {
            sheet: repeat.sheet.number,
            count: Some(repeat.count),
        }
    }

    /// Of a file that an export to `path` could have written.
    fn read(file: &Path, path: &Path) -> Option<Self> {
        let name = stem(file);
        let ending = name.strip_prefix(&stem(path))?.strip_prefix('-')?;
        let (number, count) = match ending.split_once("-x") {
            Some((number, count)) => (number, Some(count.parse().ok()?)),
            None => (ending, None),
        };
        let sheet = number.parse::<usize>().ok()?.checked_sub(1)?;
        Some(Self { sheet, count })
    }

    fn beside(self, path: &Path) -> PathBuf {
        let number = self.sheet + 1;
        let count = self.count.map(|count| format!("-x{count}"));
        let count = count.unwrap_or_default();
        let extension = files::extension(path);
        path.with_file_name(format!("{}-{number}{count}.{extension}", stem(path)))
    }
}

/// One for each sheet that holds a part, or for each different one.
pub(super) fn sheet_names(sheets: &Sheets, distinct: bool) -> Vec<SheetName> {
    if distinct {
        let repeats = sheets.distinct().into_iter();
        return repeats.map(SheetName::counted).collect();
    }
    let numbers = sheets.used().map(|sheet| sheet.number);
    numbers.map(SheetName::plain).collect()
}

/// A layout with one sheet, or none, goes to `path` itself.
pub(super) fn paths_of(path: &Path, names: &[SheetName]) -> Vec<PathBuf> {
    match names {
        [] => vec![path.into()],
        [only] if only.count.unwrap_or(1) == 1 => vec![path.into()],
        _ => names.iter().map(|name| name.beside(path)).collect(),
    }
}

/// For each different sheet, by its number: the files that cut it.
pub(super) fn files_by_sheet(
    sheets: &Sheets,
    distinct: bool,
    path: &Path,
) -> HashMap<usize, Vec<PathBuf>> {
    let names = sheet_names(sheets, distinct);
    let mut files = HashMap::<usize, Vec<PathBuf>>::new();
    for (path, name) in paths_of(path, &names).into_iter().zip(names) {
        files
            .entry(sheets.all[name.sheet].same_as)
            .or_default()
            .push(path);
    }
    files
}

/// The files of so many sheets, with one for each.
pub(crate) fn sheet_paths(path: &Path, count: usize) -> Vec<PathBuf> {
    let names: Vec<SheetName> = (0..count).map(SheetName::plain).collect();
    paths_of(path, &names)
}

fn stem(path: &Path) -> String {
    let stem = path.file_stem().unwrap_or_default();
    stem.to_string_lossy().into()
}

/// The files that some export to `path` could have written, in the order of their numbers.
fn named_like_sheets(path: &Path) -> Vec<PathBuf> {
    let mut names = Vec::new();
    for file in files::beside(path) {
        names.extend(SheetName::read(&file, path));
    }
    names.sort_unstable();
    names.dedup();
    let mut found = vec![path.to_path_buf()];
    found.extend(names.into_iter().map(|name| name.beside(path)));
    found.retain(|file| file.is_file());
    found
}
