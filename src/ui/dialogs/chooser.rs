//! The system's own file dialog.

use rfd::FileDialog;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

/// No person cancels a dialog this fast, so it cannot have opened.
const NEVER_OPENED: Duration = Duration::from_millis(400);

/// The kind of file to show.
#[derive(Clone, Copy)]
pub(super) struct Filter<'a> {
    pub name: &'a str,
    pub extensions: &'a [&'a str],
}

#[derive(Default)]
pub(super) struct Chooser {
    /// Found out on the first try. The window then shows its own.
    pub is_missing: bool,
}

impl Chooser {
    /// Asks where to save if given a suggestion, and otherwise what to open.
    /// Gives no paths if the operator cancels, and `None` if the system has no dialog to show.
    pub fn ask(
        &mut self,
        folder: &Path,
        save_as: Option<&Path>,
        filter: Filter,
    ) -> Option<Vec<PathBuf>> {
        if self.is_missing {
            return None;
        }
        let dialog = FileDialog::new().add_filter(filter.name, filter.extensions);
        let began = Instant::now();
        let chosen = match save_as {
            Some(suggestion) => ask_to_save(dialog, suggestion).map(|path| vec![path]),
            None => dialog
                .set_directory(folder)
                .add_filter("All files", &["*"])
                .pick_files(),
        };
        self.is_missing = chosen.is_none() && began.elapsed() <= NEVER_OPENED;
        (!self.is_missing).then(|| chosen.unwrap_or_default())
    }
}

fn ask_to_save(dialog: FileDialog, suggestion: &Path) -> Option<PathBuf> {
    let name = suggestion.file_name().unwrap_or_default();
    dialog
        .set_directory(suggestion.parent().unwrap_or(suggestion))
        .set_file_name(name.to_string_lossy())
        .save_file()
}
