//! Questions that stop the operator: unsaved work, file names, import and export.

mod browser;
mod buttons;
mod cautions;
mod chooser;
mod exchange;
mod export;
mod help;
mod import;
mod lays;
mod paths;
mod route_preview;
mod shape;
mod unsaved;
mod writing;

use super::actions::{FileAction, Intent};
use super::session::Session;
use super::style::sizes::dialog as size;
use super::style::widgets::modal;
use crate::editor::opening::Purpose;
use crate::editor::{Command, Severity};
use crate::export::Format;
use crate::import::samples::SAMPLES;
use crate::model::errors::edit::EditError;
use browser::Browser;
use buttons::Answer;
use chooser::Chooser;
use eframe::egui::{Context, Ui};
use exchange::{Question, Reply};
use export::{ExportDialog, Outcome};
use import::ImportDialog;
use lays::LayDialog;
use paths::PathUse;
use shape::ShapeDialog;
use std::path::{Path, PathBuf};
use writing::{Output, Writing};

#[derive(Default)]
pub(crate) struct Dialogs {
    /// One at a time.
    question: Option<Question>,
    chooser: Chooser,
    import: ImportDialog,
    export: ExportDialog,
    was_open: bool,
}

impl Dialogs {
    pub fn is_asking(&self) -> bool {
        self.question.is_some()
    }

    pub fn is_open(&self, session: &Session) -> bool {
        let opening = session.editor.opening.as_ref();
        self.is_asking() || opening.is_some_and(|opening| opening.previewing)
    }

    pub fn show_help(&mut self) {
        self.question = Some(Question::Help);
    }

    #[cfg(test)]
    pub fn do_without_system_dialog(&mut self) {
        self.chooser.is_missing = true;
    }

    pub fn act(&mut self, session: &mut Session, action: FileAction) {
        session.editor.settle();
        let is_running = session.editor.runs.active.is_some();
        match action {
            FileAction::Export | FileAction::SaveRemnant if is_running => {
                self.question = Some(Question::Running(action));
            }
            FileAction::Open => self.ask_path(session, PathUse::Open),
            FileAction::AddParts => self.ask_path(session, PathUse::AddParts),
            FileAction::AddShape => {
                self.question = Some(Question::Shape(ShapeDialog::begin(&mut session.editor)))
            }
            FileAction::LoadMachine => self.ask_path(session, PathUse::Machine),
            FileAction::TakeStock => self.ask_path(session, PathUse::StockList),
            FileAction::LoadStock => self.ask_path(session, PathUse::Stock),
            FileAction::AddRemnant => self.ask_path(session, PathUse::AddRemnant),
            FileAction::Save => self.save(session, None),
            FileAction::SaveAs => self.ask_path(session, PathUse::Save { then: None }),
            FileAction::Export => self.begin_export(session),
            FileAction::SaveRemnant => self.ask_path(session, PathUse::Remnant),
            FileAction::PlanLays => {
                self.question = Some(Question::Lays(LayDialog::begin(&session.editor)))
            }
            FileAction::Quit => self.guard(session, Intent::Quit),
        }
    }

    /// Goes ahead, after asking about unsaved work.
    pub fn guard(&mut self, session: &mut Session, intent: Intent) {
        session.editor.settle();
        if session.editor.is_modified() {
            self.question = Some(Question::Unsaved(intent));
        } else {
            proceed(session, intent);
        }
    }

    fn save(&mut self, session: &mut Session, then: Option<Intent>) {
        let Some(own) = session.editor.path.clone() else {
            return self.ask_path(session, PathUse::Save { then });
        };
        let path = paths::ending_in(&own, "offcut");
        let mut writing = Writing::of_one_file(Output::Project { then }, path);
        writing.allow(&own);
        self.propose(session, writing);
    }

    fn begin_export(&mut self, session: &mut Session) {
        let state = &session.editor.state;
        if let Some(fault) = state.faults.first() {
            let fault = fault.in_plain_words(state.job(), state.layout());
            let error = EditError::ExportWithFaults { fault }.into();
            return session.editor.refuse(&error, Severity::Error);
        }
        if cautions::unplaced(state).is_empty() {
            self.choose_export(session);
        } else {
            self.question = Some(Question::Missing);
        }
    }

    fn choose_export(&mut self, session: &Session) {
        let mut path = paths::for_export(session);
        let is_another = |format: &Format| Format::of(&path).ok() != Some(*format);
        if let Some(format) = self.export.format.filter(is_another) {
            path.set_extension(format.extension());
        }
        if let Some(machine) = &session.editor.state.cutting().profile
            && self
                .export
                .format
                .is_none_or(|it| it == Format::for_machine(machine))
        {
            path.set_extension(&machine.extension);
        }
        self.show_export(&path);
    }

    fn show_export(&mut self, path: &Path) {
        let typed = path.display().to_string();
        self.question = Some(Question::Export { typed });
    }

    fn export_to(&mut self, session: &mut Session, path: PathBuf) {
        session.editor.settle();
        let export = self
            .export
            .export(&session.editor.state.project, path.clone());
        let writing = Writing::of_layout(&session.editor, export);
        match session.editor.report(writing) {
            Some(writing) => self.propose(session, writing),
            None => self.show_export(&path),
        }
    }

    /// Writes, after asking about each file that would be lost or left behind.
    fn propose(&mut self, session: &mut Session, writing: Writing) {
        if !writing.replaced.is_empty() {
            self.question = Some(Question::Replace(writing));
        } else if !writing.stale.is_empty() {
            self.question = Some(Question::Stale(writing));
        } else {
            write(session, writing);
        }
    }

    /// The system's dialog has asked about the very name that was chosen in it, but knows nothing of the job.
    fn write_one(&mut self, session: &mut Session, output: Output, chosen: &Path, extension: &str) {
        let mut writing = Writing::of_one_file(output, paths::ending_in(chosen, extension));
        if !self.chooser.is_missing && !session.editor.is_source(chosen) {
            writing.allow(chosen);
        }
        self.propose(session, writing);
    }

    fn ask_path(&mut self, session: &mut Session, usage: PathUse) {
        let suggestion = usage.suggestion(session);
        let own_folder = suggestion.as_deref().and_then(Path::parent);
        let folder = own_folder.map_or_else(|| paths::folder(session), PathBuf::from);
        let filter = usage.filter();
        if let Some(paths) = self.chooser.ask(&folder, suggestion.as_deref(), filter) {
            return self.use_paths(session, usage, paths);
        }
        let name = |path: PathBuf| path.file_name().unwrap_or_default().display().to_string();
        let browser = Browser::new(folder, suggestion.map(name), filter.extensions);
        self.question = Some(Question::Path { usage, browser });
    }

    fn use_paths(&mut self, session: &mut Session, usage: PathUse, paths: Vec<PathBuf>) {
        if let PathUse::Export(before) = &usage {
            return self.show_export(paths.first().unwrap_or(before));
        }
        let Some(first) = paths.first() else { return };
        match usage {
            PathUse::Export(_) => {}
            PathUse::Open => self.guard(session, Intent::Open(paths)),
            PathUse::AddParts => session.open(paths, Purpose::AddParts),
            PathUse::AddRemnant => session.open(paths, Purpose::AddRemnant),
            PathUse::Stock => session.open(paths, Purpose::Stock),
            PathUse::Machine => session.editor.send(Command::LoadMachine(first.clone())),
            PathUse::StockList => session.take_stock(first.clone()),
            PathUse::Remnant => self.write_one(session, Output::Remnant, first, "dxf"),
            PathUse::Save { then } => {
                self.write_one(session, Output::Project { then }, first, "offcut")
            }
        }
    }

    pub fn show(&mut self, context: &Context, session: &mut Session) {
        buttons::note_enter(context);
        // A dialog shows errors, so those from before it must go.
        let is_open = self.is_open(session);
        if is_open && !self.was_open {
            session.editor.forget_errors();
        }
        self.was_open = is_open;
        self.import.show(context, session);
        let Some(mut question) = self.question.take() else {
            return;
        };
        let dialog = modal(context, "dialog", size::PADDING);
        let shown = dialog.show(context, |ui| {
            buttons::body(ui, |ui| {
                let reply = self.ask(ui, session, &mut question);
                buttons::errors(ui, &session.editor.notices);
                reply
            })
        });
        let is_dismissed = buttons::is_escaped(&shown);
        match shown.inner {
            Some(reply) => {
                session.editor.forget_errors();
                self.carry_out(session, reply);
                context.request_repaint();
            }
            None if is_dismissed => session.editor.forget_errors(),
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
                Reply::about_unsaved(unsaved::ask(ui, session.editor.state.job())?, intent)
            }
            Question::Path { usage, browser } => match browser.show(ui)? {
                Answer::Accept => Reply::UsePaths(usage.clone(), browser.chosen()),
                Answer::Cancel => Reply::UsePaths(usage.clone(), Vec::new()),
            },
            Question::Export { typed } => match self.export.show(ui, session, typed)? {
                Outcome::Browse => Reply::AskPath(PathUse::Export(typed.trim().into())),
                Outcome::Answered(answer) => {
                    Reply::Export(paths::beside_export(session, typed)).unless_cancelled(answer)
                }
            },
            Question::Running(action) => match &session.editor.runs.active {
                Some(run) => Reply::StopThen(*action).unless_cancelled(cautions::running(ui, run)?),
                None => Reply::Act(*action),
            },
            Question::Stopping(action) => match session.editor.runs.active {
                Some(_) => cautions::stopping(ui).then_some(Reply::Nothing)?,
                None => Reply::Act(*action),
            },
            Question::Missing => {
                Reply::ChooseExport.unless_cancelled(cautions::missing(ui, &session.editor.state)?)
            }
            Question::Replace(writing) => {
                let answer = cautions::replace(ui, &session.editor, &writing.replaced)?;
                Reply::about_replacing(answer, writing)
            }
            Question::Stale(writing) => {
                Reply::about_stale(cautions::stale(ui, &writing.stale)?, writing)
            }
            Question::Shape(dialog) => dialog.show(ui, session).then_some(Reply::Nothing)?,
            Question::Lays(dialog) => dialog.show(ui, session).then_some(Reply::Nothing)?,
            Question::Help => help::show(ui).then_some(Reply::Nothing)?,
        };
        Some(reply)
    }

    fn carry_out(&mut self, session: &mut Session, reply: Reply) {
        match reply {
            Reply::Nothing => {}
            Reply::SaveThen(intent) => self.save(session, Some(intent)),
            Reply::Proceed(intent) => proceed(session, intent),
            Reply::UsePaths(usage, paths) => self.use_paths(session, usage, paths),
            Reply::AskPath(usage) => self.ask_path(session, usage),
            Reply::StopThen(action) => {
                session.editor.runs.stop();
                self.question = Some(Question::Stopping(action));
            }
            Reply::Act(action) => self.act(session, action),
            Reply::ChooseExport => self.choose_export(session),
            Reply::Export(path) => self.export_to(session, path),
            Reply::Replace(mut writing) => {
                writing.replaced.clear();
                self.propose(session, writing);
            }
            Reply::Write(writing) => write(session, writing),
            Reply::Abandon(writing) => {
                if matches!(writing.output, Output::Layout(_)) {
                    self.show_export(&writing.path);
                }
            }
        }
    }
}

fn proceed(session: &mut Session, intent: Intent) {
    match intent {
        Intent::Open(paths) => session.open(paths, Purpose::Open),
        Intent::Sample(index) => session.editor.open_sample(&SAMPLES[index]),
        Intent::SampleOrder => session.open_sample_order(),
        Intent::Recover(index) => session.editor.recover(index),
        Intent::Quit => session.closing = true,
    }
}

fn write(session: &mut Session, writing: Writing) {
    match writing.output {
        Output::Project { then } => save_as(session, &writing.path, then),
        Output::Layout(export) => {
            session.remembered.note_export(&writing.path);
            session.editor.export(export, writing.stale);
        }
        Output::Remnant => session.editor.export_remnant(writing.path),
    }
}

/// `then` is carried out only if the work is safe.
fn save_as(session: &mut Session, path: &Path, then: Option<Intent>) {
    if let Err(error) = session.editor.save(path) {
        return session.editor.notify(error, Severity::Error);
    }
    session.remembered.add_recent(path);
    if let Some(intent) = then {
        proceed(session, intent);
    }
}
