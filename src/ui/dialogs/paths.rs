//! What a path is asked for, and which one to suggest.

use super::chooser::Filter;
use crate::export::Format;
use crate::files;
use crate::import::formats::{DRAWING_EXTENSIONS, EXTENSIONS, LIST_EXTENSIONS};
use crate::ui::actions::Intent;
use crate::ui::session::Session;
use std::path::{Path, PathBuf};

/// On one system or another.
const FORBIDDEN_IN_NAMES: &str = "/\\:*?\"<>|";

const EXPORTED: [&str; Format::ALL.len() + Format::OTHER_G_CODE.len()] = {
    let mut extensions = [""; _];
    let mut place = 0;
    while place < extensions.len() {
        extensions[place] = match place.checked_sub(Format::ALL.len()) {
            None => Format::ALL[place].extension(),
            Some(other) => Format::OTHER_G_CODE[other],
        };
        place += 1;
    }
    extensions
};

#[derive(Clone)]
pub(super) enum PathUse {
    Open,
    AddParts,
    Stock,
    AddRemnant,
    StockList,
    Machine,
    Save {
        then: Option<Intent>,
    },
    Remnant,
    /// The export dialog waits with this path.
    Export(PathBuf),
}

impl PathUse {
    /// Only for a file that is to be written.
    pub fn suggestion(&self, session: &Session) -> Option<PathBuf> {
        match self {
            Self::Open
            | Self::AddParts
            | Self::Stock
            | Self::AddRemnant
            | Self::StockList
            | Self::Machine => None,
            Self::Save { .. } => Some(suggestion(session, ".offcut")),
            Self::Remnant => Some(suggestion(session, "-remnant.dxf")),
            Self::Export(path) => Some(path.clone()),
        }
    }

    pub fn filter(&self) -> Filter<'static> {
        let filter = |name, extensions| Filter { name, extensions };
        match self {
            Self::Open | Self::AddParts => {
                filter("Drawings, orders, jobs and projects", &EXTENSIONS)
            }
            Self::Stock | Self::AddRemnant => filter("Drawings", &DRAWING_EXTENSIONS),
            Self::StockList => filter("Stock lists", &LIST_EXTENSIONS),
            Self::Machine => filter("Machine profiles", &["toml"]),
            Self::Save { .. } => filter("offcut project", &["offcut"]),
            Self::Remnant => filter("DXF", &["dxf"]),
            Self::Export(_) => filter("Cut files and reports", &EXPORTED),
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

/// In the folder and the format of the last export.
pub(super) fn for_export(session: &Session) -> PathBuf {
    let first_time = suggestion(session, "-nested.dxf");
    let last = session.remembered.export.as_deref();
    match last.filter(|last| last.parent().is_some_and(Path::is_dir)) {
        Some(last) => last
            .with_file_name(first_time.file_name().unwrap_or_default())
            .with_extension(files::extension(last)),
        None => first_time,
    }
}

/// A bare name goes into the folder that was offered.
pub(super) fn beside_export(session: &Session, typed: &str) -> PathBuf {
    for_export(session).with_file_name("").join(typed.trim())
}

fn is_forbidden(character: char) -> bool {
    character.is_control() || FORBIDDEN_IN_NAMES.contains(character)
}

/// Beside the project, or else beside the file opened last.
pub(super) fn folder(session: &Session) -> PathBuf {
    let project = session.editor.path.as_ref();
    let neighbour = project.or(session.remembered.recent.first());
    match neighbour.and_then(|path| std::path::absolute(path).ok()) {
        Some(path) => path.parent().unwrap_or(&path).into(),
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
