//! What a path is asked for, and which one to suggest.

use super::chooser::Filter;
use crate::files;
use crate::import::source::EXTENSIONS;
use crate::ui::actions::Intent;
use crate::ui::session::Session;
use std::path::{Path, PathBuf};

/// On one system or another.
const FORBIDDEN_IN_NAMES: &str = "/\\:*?\"<>|";

#[derive(Clone)]
pub(super) enum PathUse {
    Open,
    AddParts,
    Stock,
    AddRemnant,
    Save { then: Option<Intent> },
    Remnant,
}

impl PathUse {
    pub fn is_saving(&self) -> bool {
        matches!(self, Self::Save { .. } | Self::Remnant)
    }

    /// Only for a file that is to be written.
    pub fn suggestion(&self, session: &Session) -> Option<PathBuf> {
        match self {
            Self::Open | Self::AddParts | Self::Stock | Self::AddRemnant => None,
            Self::Save { .. } => Some(suggestion(session, ".offcut")),
            Self::Remnant => Some(suggestion(session, "-remnant.dxf")),
        }
    }

    pub fn filter(&self) -> Filter<'static> {
        let filter = |name, extensions| Filter { name, extensions };
        match self {
            Self::Open | Self::AddParts => filter("Drawings, jobs and projects", &EXTENSIONS),
            Self::Stock | Self::AddRemnant => filter("Drawings", &["dxf", "svg"]),
            Self::Save { .. } => filter("offcut project", &["offcut"]),
            Self::Remnant => filter("DXF", &["dxf"]),
        }
    }
}

/// The project's name with an ending.
pub(super) fn suggestion(session: &Session, ending: &str) -> PathBuf {
    let editor = &session.editor;
    let stem = match editor.path.as_deref().and_then(Path::file_stem) {
        Some(stem) => stem.to_string_lossy().into(),
        None => editor.state.job().name.clone(),
    };
    folder(session).join(stem.replace(is_forbidden, "_") + ending)
}

fn is_forbidden(character: char) -> bool {
    character.is_control() || FORBIDDEN_IN_NAMES.contains(character)
}

/// Beside the project, or else beside the file opened last.
fn folder(session: &Session) -> PathBuf {
    let project = session.editor.path.as_ref();
    let neighbour = project.or(session.remembered.recent.first());
    match neighbour.and_then(|path| path.parent()) {
        Some(folder) => folder.into(),
        None => dirs::document_dir()
            .or_else(dirs::home_dir)
            .unwrap_or_default(),
    }
}

/// Adds the extension, unless the path has it.
pub(super) fn ending_in(path: &Path, extension: &str) -> PathBuf {
    let mut path = path.to_path_buf();
    if files::extension(&path) != extension {
        path.as_mut_os_string().push(format!(".{extension}"));
    }
    path
}
