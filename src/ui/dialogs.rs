//! Questions that stop the operator: unsaved work, file names and export.

use super::{App, menus, theme};
use crate::editor::opening::Purpose;

use crate::files::extension;
use crate::import::samples::SAMPLES;
use crate::import::source::EXTENSIONS;
use eframe::egui::{self, Context, Id, Key, Modal, TextEdit, Ui};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

/// Something that would drop the open document.
#[derive(Clone)]
pub(super) enum Intent {
    Open(Vec<PathBuf>),
    Sample(usize),
    Recover(usize),
    Quit,
}

#[derive(Clone)]
pub(super) enum PathUse {
    Open,
    AddParts,
    Stock,
    Save(Option<Intent>),
    Remnant,
}

pub(super) enum Dialog {
    Unsaved(Intent),
    /// Stands in where the system has no file dialog.
    Path(PathUse, String),
    Export(String),
    Help,
}

/// No person cancels a dialog this fast, so it cannot have opened.
const NEVER_OPENED: Duration = Duration::from_millis(400);

/// Returns whether Enter was pressed in it.
pub(super) fn path_field(ui: &mut Ui, path: &mut String) -> bool {
    let label = ui.label("File");
    let response = ui
        .add(TextEdit::singleline(path).desired_width(380.0))
        .labelled_by(label.id);
    let entered = response.lost_focus() && ui.input(|input| input.key_pressed(Key::Enter));
    if !entered
        && ui.memory(|memory| memory.focused().is_none())
        && !ui.input(|input| input.key_pressed(Key::Escape))
    {
        response.request_focus();
    }
    entered
}

pub(super) fn warn_if_taken(ui: &mut Ui, path: &str) {
    if Path::new(path).is_file() {
        ui.colored_label(
            ui.visuals().warn_fg_color,
            "This file exists, and will be replaced.",
        );
    }
}

impl App {
    /// Goes ahead, after asking about unsaved work.
    pub(super) fn guard(&mut self, intent: Intent) {
        if self.editor.is_modified() {
            self.dialog = Some(Dialog::Unsaved(intent))
        } else {
            self.proceed(intent)
        }
    }

    fn proceed(&mut self, intent: Intent) {
        match intent {
            Intent::Open(paths) => self.open(paths, Purpose::Open),
            Intent::Sample(index) => self.editor.open_sample(&SAMPLES[index]),
            Intent::Recover(index) => self.editor.recover(index),
            Intent::Quit => self.closing = true,
        }
    }

    pub(super) fn save_then(&mut self, intent: Option<Intent>) {
        match self.editor.path.clone() {
            Some(path) => self.use_paths(PathUse::Save(intent), vec![path]),
            None => self.ask_path(PathUse::Save(intent)),
        }
    }

    /// Beside the project, or else beside the file opened last.
    fn suggestion(&self, ending: &str) -> PathBuf {
        let beside = self
            .editor
            .path
            .as_ref()
            .or(self.remembered.recent.first())
            .and_then(|path| path.parent());
        let folder = beside
            .map(PathBuf::from)
            .or_else(dirs::document_dir)
            .or_else(dirs::home_dir)
            .unwrap_or_default();
        let stem = self
            .editor
            .path
            .as_ref()
            .and_then(|path| path.file_stem())
            .map_or(self.editor.state.job().name.clone(), |stem| {
                stem.to_string_lossy().into()
            });
        folder
            .join(stem.replace(|c: char| c.is_control() || "/\\:*?\"<>|".contains(c), "_") + ending)
    }

    /// `None` if the system has no dialog to show.
    pub(super) fn native_dialog(
        &mut self,
        save_as: Option<&Path>,
        name: &str,
        extensions: &[&str],
    ) -> Option<Vec<PathBuf>> {
        let (dialog, began) = (
            self.native_dialogs
                .then(rfd::FileDialog::new)?
                .add_filter(name, extensions),
            Instant::now(),
        );
        let chosen = match save_as {
            Some(path) => dialog
                .set_directory(path.parent().unwrap_or(path))
                .set_file_name(path.file_name().unwrap_or_default().to_string_lossy())
                .save_file()
                .map(|path| vec![path]),
            None => dialog.add_filter("All files", &["*"]).pick_files(),
        };
        self.native_dialogs = chosen.is_some() || began.elapsed() > NEVER_OPENED;
        self.native_dialogs.then(|| chosen.unwrap_or_default())
    }

    pub(super) fn ask_path(&mut self, usage: PathUse) {
        let (suggestion, name, extensions) = match usage {
            PathUse::Open | PathUse::AddParts => {
                (None, "Drawings, jobs and projects", &EXTENSIONS[..])
            }
            PathUse::Stock => (None, "Drawings", &["dxf", "svg"][..]),
            PathUse::Save(_) => (
                Some(self.suggestion(".offcut")),
                "offcut project",
                &["offcut"][..],
            ),
            PathUse::Remnant => (Some(self.suggestion("-remnant.dxf")), "DXF", &["dxf"][..]),
        };
        match self.native_dialog(suggestion.as_deref(), name, extensions) {
            Some(paths) => self.use_paths(usage, paths),
            None => {
                self.dialog = Some(Dialog::Path(
                    usage,
                    suggestion.unwrap_or_default().display().to_string(),
                ))
            }
        }
    }

    fn use_paths(&mut self, usage: PathUse, mut paths: Vec<PathBuf>) {
        let Some(first) = paths.first_mut() else {
            return;
        };
        let mut ending_in = |wanted: &str| {
            if extension(first) != wanted {
                first.as_mut_os_string().push(format!(".{wanted}"));
            }
            first.clone()
        };
        match usage {
            PathUse::Open => self.guard(Intent::Open(paths)),
            PathUse::AddParts => self.open(paths, Purpose::AddParts),
            PathUse::Stock => self.open(paths, Purpose::Stock),
            PathUse::Remnant => self.editor.export_remnant(ending_in("dxf")),
            PathUse::Save(intent) => {
                let path = ending_in("offcut");
                let saved = self.editor.save(&path);
                if self.editor.report(saved).is_some() {
                    self.remember(&path);
                    intent.into_iter().for_each(|intent| self.proceed(intent));
                }
            }
        }
    }

    pub(super) fn begin_export(&mut self) {
        let state = &self.editor.state;
        match state
            .faults
            .first()
            .map(|fault| fault.describe(state.job(), state.layout()))
        {
            Some(fault) => self.editor.notify(
                format!("This layout cannot be exported: {fault}. Resolve its faults first."),
                crate::editor::Severity::Error,
            ),
            None => {
                self.dialog = Some(Dialog::Export(
                    self.suggestion("-nested.dxf").display().to_string(),
                ))
            }
        }
    }

    /// Each returns whether the dialog is done.
    fn unsaved(&mut self, ui: &mut Ui, intent: &Intent) -> bool {
        ui.heading("Save your changes?");
        ui.label(format!(
            "“{}” has changes that are not saved.",
            self.editor.state.job().name
        ));
        let [save, discard, cancel] = ui
            .horizontal(|ui| {
                [
                    ui.add(theme::primary("Save")),
                    ui.button("Discard"),
                    ui.button("Cancel"),
                ]
                .map(|button| button.clicked())
            })
            .inner;
        if save {
            self.save_then(Some(intent.clone()));
        } else if discard {
            self.proceed(intent.clone());
        }
        save || discard || cancel
    }

    fn typed_path(&mut self, ui: &mut Ui, usage: &PathUse, path: &mut String) -> bool {
        let saving = matches!(usage, PathUse::Save(_) | PathUse::Remnant);
        ui.heading(if saving { "Save as" } else { "Open" });
        let entered = ui.horizontal(|ui| path_field(ui, path)).inner;
        if saving {
            warn_if_taken(ui, path);
        }
        let [accept, cancel] = ui
            .horizontal(|ui| {
                [ui.add(theme::primary("OK")), ui.button("Cancel")].map(|button| button.clicked())
            })
            .inner;
        if accept || entered {
            self.use_paths(usage.clone(), vec![path.trim().into()]);
        }
        accept || entered || cancel
    }

    pub(super) fn dialogs(&mut self, context: &Context) {
        let Some(mut dialog) = self.dialog.take() else {
            return;
        };
        let frame = egui::Frame::popup(&context.global_style()).inner_margin(16.0);
        let response = Modal::new(Id::unique("dialog"))
            .frame(frame)
            .show(context, |ui| {
                ui.spacing_mut().item_spacing.y = 8.0;
                match &mut dialog {
                    Dialog::Unsaved(intent) => self.unsaved(ui, intent),
                    Dialog::Path(usage, path) => self.typed_path(ui, usage, path),
                    Dialog::Export(path) => self.export_dialog(ui, path),
                    Dialog::Help => {
                        ui.heading(concat!(
                            "offcut ",
                            env!("CARGO_PKG_VERSION"),
                            ": keys and gestures"
                        ));
                        menus::help(ui);
                        ui.button("Close").clicked()
                    }
                }
            });
        if !response.inner && !response.should_close() {
            self.dialog = Some(dialog);
        }
    }
}
