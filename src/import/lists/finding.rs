//! Finds the file that a row names, however loosely.

use crate::files;
use crate::import::formats::DRAWING_EXTENSIONS;
use crate::model::Result;
use crate::model::errors::list::ListError;
use std::collections::HashMap;
use std::path::{Path, PathBuf};

/// Those of a CAD model or a print, whose drawing for cutting has the same name.
const OTHER_EXTENSIONS: [&str; 12] = [
    "dwg", "pdf", "ai", "eps", "step", "stp", "igs", "sldprt", "slddrw", "ipt", "f3d", "cdr",
];

pub(super) struct Finder {
    /// The list's own.
    folder: PathBuf,
    listings: HashMap<PathBuf, Vec<PathBuf>>,
}

impl Finder {
    pub fn beside(list: &Path) -> Self {
        let folder = list.parent().filter(|it| *it != Path::new(""));
        Self {
            folder: folder.unwrap_or(Path::new(".")).into(),
            listings: HashMap::new(),
        }
    }

    /// A path from another machine is tried without its first folder, then without its second, and so on.
    pub fn find(&mut self, written: &str) -> Result<PathBuf> {
        let written = written.trim_matches('"').replace('\\', "/");
        let exact = self.folder.join(&written);
        if exact.is_file() && is_readable(&exact) {
            return Ok(exact);
        }
        let steps: Vec<&str> = written.split('/').filter(|it| !it.is_empty()).collect();
        for start in 0..steps.len() {
            match self.candidates(&steps[start..]).as_slice() {
                [] => {}
                [only] => return Ok(only.clone()),
                several => {
                    let found = several.iter().map(|path| name_of(path)).collect();
                    return Err(ListError::AmbiguousFile {
                        name: written,
                        found,
                    }
                    .into());
                }
            }
        }
        let folder = self.folder.display().to_string();
        Err(ListError::NoSuchFile {
            name: written,
            folder,
        }
        .into())
    }

    /// The files that match best: by name, by name in any case, and then with another extension.
    fn candidates(&mut self, steps: &[&str]) -> Vec<PathBuf> {
        let Some((name, folders)) = steps.split_last() else {
            return Vec::new();
        };
        let Some(folder) = self.descend(folders) else {
            return Vec::new();
        };
        let lower = name.to_lowercase();
        let stem = stem_of(&lower);
        let listing = self.listing(&folder);
        let matching = |matches: &dyn Fn(&str) -> bool| -> Vec<PathBuf> {
            let named = listing.iter().filter(|path| matches(&name_of(path)));
            named
                .filter(|path| is_readable(path) && path.is_file())
                .cloned()
                .collect()
        };
        let has_stem = |own: &str| {
            let own = own.to_lowercase();
            let extension = files::extension(Path::new(&own));
            stem_of(&own) == stem && DRAWING_EXTENSIONS.contains(&extension.as_str())
        };
        let tests: [&dyn Fn(&str) -> bool; 3] = [
            &|own| own == *name,
            &|own| own.to_lowercase() == lower,
            &has_stem,
        ];
        let mut matches = tests.into_iter().map(matching);
        matches.find(|found| !found.is_empty()).unwrap_or_default()
    }

    fn descend(&mut self, folders: &[&str]) -> Option<PathBuf> {
        let mut folder = self.folder.clone();
        for step in folders {
            let exact = folder.join(step);
            folder = if exact.is_dir() {
                exact
            } else {
                let is_it = |path: &&PathBuf| name_of(path).to_lowercase() == step.to_lowercase();
                self.listing(&folder).iter().find(is_it)?.clone()
            };
        }
        Some(folder)
    }

    fn listing(&mut self, folder: &Path) -> &[PathBuf] {
        self.listings.entry(folder.into()).or_insert_with(|| {
            let entries = folder.read_dir().into_iter().flatten().flatten();
            let mut paths: Vec<PathBuf> = entries.map(|entry| entry.path()).collect();
            paths.sort();
            paths
        })
    }
}

fn is_readable(path: &Path) -> bool {
    !OTHER_EXTENSIONS.contains(&files::extension(path).as_str())
}

fn name_of(path: &Path) -> String {
    path.file_name().unwrap_or_default().display().to_string()
}

/// A dot in "plate 2.5" starts no extension.
fn stem_of(name: &str) -> &str {
    match name.rsplit_once('.') {
        Some((stem, end))
            if DRAWING_EXTENSIONS.contains(&end) || OTHER_EXTENSIONS.contains(&end) =>
        {
            stem
        }
        _ => name,
    }
}
