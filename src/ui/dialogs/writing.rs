//! Files that are about to be written, and what the operator must agree to first.

use crate::editor::{Editor, Export};
use crate::export::Targets;
use crate::files;
use crate::model::Result;
use crate::ui::actions::Intent;
use std::path::{Path, PathBuf};

#[derive(Clone)]
pub(super) enum Output {
    Project { then: Option<Intent> },
    Layout(Export),
    Remnant,
}

#[derive(Clone)]
pub(super) struct Writing {
    pub output: Output,
    pub path: PathBuf,
    /// Files that would be lost, until the operator has agreed.
    pub replaced: Vec<PathBuf>,
    /// Sheets of an earlier nest that would stay beside the new ones.
    pub stale: Vec<PathBuf>,
}

impl Writing {
    pub fn of_one_file(output: Output, path: PathBuf) -> Self {
        Self {
            output,
            replaced: existing(vec![path.clone()]),
            path,
            stale: Vec::new(),
        }
    }

    pub fn of_layout(editor: &Editor, export: Export) -> Result<Self> {
        let Targets { written, mut stale } = export.targets(&editor.state.project)?;
        stale.retain(|file| !editor.is_source(file));
        Ok(Self {
            path: export.path.clone(),
            output: Output::Layout(export),
            replaced: existing(written),
            stale,
        })
    }

    /// The operator has agreed already that this file be replaced.
    pub fn allow(&mut self, agreed: &Path) {
        self.replaced.retain(|file| !files::same_file(file, agreed));
    }
}

/// A device, such as a plotter's port, loses nothing by being written to.
fn existing(mut paths: Vec<PathBuf>) -> Vec<PathBuf> {
    paths.retain(|path| path.is_file());
    paths
}
