//! Questions that stop the operator: unsaved work, file names, import and export.

mod chooser;
mod export;
mod help;
mod import;
mod paths;
mod questions;
mod route_preview;

use super::actions::{FileAction, Intent};
use super::session::Session;
use super::style::sizes::dialog as size;
use super::style::widgets::modal;
use crate::editor::Severity;
use crate::editor::opening::Purpose;
use crate::import::samples::SAMPLES;
use chooser::Chooser;
use eframe::egui::{Context, Ui};
use export::ExportDialog;
use import::ImportDialog;
use paths::PathUse;
use questions::{Answer, Unsaved};
use std::path::{Path, PathBuf};

enum Question {
    Unsaved(Intent),
    /// Stands in where the system has no file dialog.
    Path {
        usage: PathUse,
        typed: String,
    },
    Export {
        typed: String,
    },
    Help,
}

/// How a question ends.
enum Reply {
    Nothing,
    SaveThen(Intent),
    Proceed(Intent),
    UsePath(PathUse, PathBuf),
    Export(PathBuf),
}

impl Reply {
    fn about_unsaved(choice: Unsaved, intent: &Intent) -> Self {
        match choice {
            Unsaved::Save => Self::SaveThen(intent.clone()),
            Unsaved::Discard => Self::Proceed(intent.clone()),
            Unsaved::Cancel => Self::Nothing,
        }
    }

    fn unless_cancelled(self, answer: Answer) -> Self {
        match answer {
            Answer::Accept => self,
            Answer::Cancel => Self::Nothing,
        }
    }
}

#[derive(Default)]
pub(crate) struct Dialogs {
    /// One at a time.
    question: Option<Question>,
    chooser: Chooser,
    import: ImportDialog,
    export: ExportDialog,
}

impl Dialogs {
    pub fn is_asking(&self) -> bool {
        self.question.is_some()
    }

    pub fn show_help(&mut self) {
        self.question = Some(Question::Help);
    }

    #[cfg(test)]
    pub fn have_paths_typed(&mut self) {
        self.chooser.is_missing = true;
    }

    pub fn act(&mut self, session: &mut Session, action: FileAction) {
        match action {
            FileAction::Open => self.ask_path(session, PathUse::Open),
            FileAction::AddParts => self.ask_path(session, PathUse::AddParts),
            FileAction::LoadStock => self.ask_path(session, PathUse::Stock),
            FileAction::Save => self.save(session, None),
            FileAction::SaveAs => self.ask_path(session, PathUse::Save { then: None }),
            FileAction::Export => self.begin_export(session),
            FileAction::SaveRemnant => self.ask_path(session, PathUse::Remnant),
            FileAction::Quit => self.guard(session, Intent::Quit),
        }
    }

    /// Goes ahead, after asking about unsaved work.
    pub fn guard(&mut self, session: &mut Session, intent: Intent) {
        if session.editor.is_modified() {
            self.question = Some(Question::Unsaved(intent));
        } else {
            proceed(session, intent);
        }
    }

    fn save(&mut self, session: &mut Session, then: Option<Intent>) {
        match session.editor.path.clone() {
            Some(path) => save_as(session, &path, then),
            None => self.ask_path(session, PathUse::Save { then }),
        }
    }

    fn begin_export(&mut self, session: &mut Session) {
        let state = &session.editor.state;
        if let Some(fault) = state.faults.first() {
            let fault = fault.describe(state.job(), state.layout());
            let text =
                format!("This layout cannot be exported: {fault}. Resolve its faults first.");
            return session.editor.notify(text, Severity::Error);
        }
        let typed = paths::suggestion(session, "-nested.dxf")
            .display()
            .to_string();
        self.question = Some(Question::Export { typed });
    }

    fn ask_path(&mut self, session: &mut Session, usage: PathUse) {
        let suggestion = usage.suggestion(session);
        match self.chooser.ask(suggestion.as_deref(), usage.filter()) {
            Some(paths) => self.use_paths(session, usage, paths),
            None => {
                let typed = suggestion.unwrap_or_default().display().to_string();
                self.question = Some(Question::Path { usage, typed });
            }
        }
    }

    fn use_paths(&mut self, session: &mut Session, usage: PathUse, paths: Vec<PathBuf>) {
        let Some(first) = paths.first() else { return };
        match usage {
            PathUse::Open => self.guard(session, Intent::Open(paths)),
            PathUse::AddParts => session.open(paths, Purpose::AddParts),
            PathUse::Stock => session.open(paths, Purpose::Stock),
            PathUse::Remnant => session
                .editor
                .export_remnant(paths::ending_in(first, "dxf")),
            PathUse::Save { then } => save_as(session, first, then),
        }
    }

    pub fn show(&mut self, context: &Context, session: &mut Session) {
        self.import.show(context, &mut session.editor);
        let Some(mut question) = self.question.take() else {
            return;
        };
        let dialog = modal(context, "dialog", size::PADDING);
        let shown = dialog.show(context, |ui| self.ask(ui, session, &mut question));
        let is_dismissed = shown.inner.is_none() && shown.should_close();
        match shown.inner {
            Some(reply) => self.carry_out(session, reply),
            None if is_dismissed => {}
            None => self.question = Some(question),
        }
    }

    /// `None` until the operator has replied.
    fn ask(
        &mut self,
        ui: &mut Ui,
        session: &mut Session,
        question: &mut Question,
    ) -> Option<Reply> {
        ui.spacing_mut().item_spacing.y = size::BETWEEN_ROWS;
        let reply = match question {
            Question::Unsaved(intent) => {
                Reply::about_unsaved(questions::unsaved(ui, session.editor.state.job())?, intent)
            }
            Question::Path { usage, typed } => {
                let answer = questions::path(ui, usage, typed)?;
                Reply::UsePath(usage.clone(), typed.trim().into()).unless_cancelled(answer)
            }
            Question::Export { typed } => {
                let answer = self.export.show(ui, session, &mut self.chooser, typed)?;
                Reply::Export(typed.trim().into()).unless_cancelled(answer)
            }
            Question::Help => help::show(ui).then_some(Reply::Nothing)?,
        };
        Some(reply)
    }

    fn carry_out(&mut self, session: &mut Session, reply: Reply) {
        match reply {
            Reply::Nothing => {}
            Reply::SaveThen(intent) => self.save(session, Some(intent)),
            Reply::Proceed(intent) => proceed(session, intent),
            Reply::UsePath(usage, path) => self.use_paths(session, usage, vec![path]),
            Reply::Export(path) => session.editor.export(path),
        }
    }
}

fn proceed(session: &mut Session, intent: Intent) {
    match intent {
        Intent::Open(paths) => session.open(paths, Purpose::Open),
        Intent::Sample(index) => session.editor.open_sample(&SAMPLES[index]),
        Intent::Recover(index) => session.editor.recover(index),
        Intent::Quit => session.closing = true,
    }
}

/// `then` is carried out only if the work is safe.
fn save_as(session: &mut Session, path: &Path, then: Option<Intent>) {
    let path = paths::ending_in(path, "offcut");
    if let Err(error) = session.editor.save(&path) {
        return session.editor.notify(error, Severity::Error);
    }
    session.remembered.add_recent(&path);
    if let Some(intent) = then {
        proceed(session, intent);
    }
}
