//! One frame: take the input, show the panels and dialogs, and carry out what they ask for.

use super::actions::{Action, Intent, has_document};
use super::dialogs::Dialogs;
use super::keys::{self, Focus};
use super::panels::start::StartScreen;
use super::panels::{notices, toolbar};
use super::session::{Deferred, Session};
use super::style::{fonts, text_field, theme};
use super::workspace::Workspace;
use crate::editor::opening::Purpose;
use crate::editor::{Editor, recovery};
use crate::files;
use crate::import::formats::DRAWING_EXTENSIONS;
use eframe::egui::{CentralPanel, Context, Event, InputState, Ui, ViewportCommand};
use eframe::{APP_KEY, Frame, Storage, glow};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::Duration;

/// How often the clock and the progress bar move while a solver runs, or files are read.
const RUNNING_REPAINT: Duration = Duration::from_millis(250);

pub(crate) struct App {
    pub session: Session,
    pub(super) workspace: Workspace,
    pub(super) dialogs: Dialogs,
    start_screen: StartScreen,
    /// Which of the editor's documents the workspace belongs to.
    generation: u64,
    title: String,
}

impl App {
    /// `folder` holds the autosaves, and `files` are opened.
    pub fn new(
        context: &Context,
        storage: Option<&dyn Storage>,
        folder: Option<PathBuf>,
        files: Vec<PathBuf>,
    ) -> Self {
        theme::install(context);
        let waker = context.clone();
        let editor = Editor::new(folder, Arc::new(move || waker.request_repaint()));
        let remembered = storage.and_then(|storage| eframe::get_value(storage, APP_KEY));
        let mut session = Session::new(editor, remembered.unwrap_or_default());
        if !files.is_empty() {
            session.open(files, Purpose::Open);
        }
        Self {
            session,
            workspace: Workspace::default(),
            dialogs: Dialogs::default(),
            start_screen: StartScreen::default(),
            generation: 0,
            title: String::new(),
        }
    }

    pub fn show(&mut self, ui: &mut Ui) {
        let context = ui.ctx().clone();
        if !fonts::are_ready(&context) {
            return context.request_repaint();
        }
        self.poll_editor();
        self.session.begin_frame(text_field::begin_frame(&context));
        self.take_input(&context);
        self.session.serve(|desk| toolbar::show(ui, desk));
        if !self.session.is_typing() {
            self.carry_out_deferred(&context);
        } else if self.session.has_deferred() {
            text_field::finish(&context);
        }
        self.show_body(ui);
        self.dialogs.show(&context, &mut self.session);
        // After every field has been shown, so that each action takes what they show.
        self.carry_out_deferred(&context);
        // A dialog shows them inside itself, where they cover none of its controls.
        if !self.dialogs.is_open(&self.session) {
            let canvas = self.workspace.canvas.view.screen;
            self.session
                .serve(|desk| notices::float(&context, desk, canvas));
        }
        notices::expire(&context, &mut self.session.editor.notices);
        self.session.end_frame();
        self.finish_frame(&context);
    }

    /// Each new document gets a new workspace.
    fn poll_editor(&mut self) {
        self.session.editor.poll();
        if self.generation != self.session.editor.generation {
            self.generation = self.session.editor.generation;
            self.workspace = Workspace::default();
            self.session.viewing.start_afresh();
        }
    }

    fn show_body(&mut self, ui: &mut Ui) {
        if has_document(&self.session.editor) {
            self.workspace.show(ui, &mut self.session);
        } else {
            CentralPanel::default().show(ui, |ui| {
                self.session.serve(|desk| self.start_screen.show(ui, desk))
            });
        }
    }

    fn carry_out_deferred(&mut self, context: &Context) {
        for deferred in self.session.take_deferred() {
            context.request_repaint();
            match deferred {
                Deferred::Act(action) if self.session.can(action) => self.act(context, action),
                Deferred::Act(_) => {}
                Deferred::Leave(intent) => {
                    self.session.remember_setup();
                    self.dialogs.guard(&mut self.session, intent);
                }
            }
        }
    }

    fn act(&mut self, context: &Context, action: Action) {
        let session = &mut self.session;
        match action {
            Action::File(action) => {
                session.remember_setup();
                self.dialogs.act(session, action);
            }
            Action::Edit(action) => action.apply(&mut session.editor),
            Action::Canvas(action) => self.workspace.canvas.act(context, session, action),
            Action::PairView => session.viewing.pair_view ^= true,
            Action::FoldParts => {
                let is_folded = session.viewing.are_parts_folded(context);
                session.viewing.parts_folded = Some(!is_folded);
            }
            Action::FoldSettings => session.viewing.settings_folded ^= true,
            Action::Help => self.dialogs.show_help(),
        }
    }

    fn take_input(&mut self, context: &Context) {
        if !context.input(continues_gesture) {
            self.session.begin_gesture();
        }
        self.take_dropped_files(context);
        if context.input(has_come_to_front) {
            self.session.editor.look_for_changes();
        }
        self.guard_closing(context);
        if !self.is_blocked() {
            self.take_keys(context);
        }
    }

    /// By a dialog, or by a file that is being opened.
    fn is_blocked(&self) -> bool {
        self.dialogs.is_asking() || self.session.editor.opening.is_some()
    }

    /// Drawings join the open job. Anything else replaces it.
    fn take_dropped_files(&mut self, context: &Context) {
        let dropped = context.input(dropped_paths);
        if dropped.is_empty() {
            return;
        }
        if has_document(&self.session.editor) && dropped.iter().all(|path| is_drawing(path)) {
            text_field::finish(context);
            self.session.open(dropped, Purpose::AddParts);
        } else {
            self.session.leave_for(Intent::Open(dropped));
        }
    }

    fn guard_closing(&mut self, context: &Context) {
        if !context.input(asks_to_close) || self.session.closing {
            return;
        }
        let has_edit_pending = self.session.is_typing() || self.session.editor.is_busy();
        if has_edit_pending || self.has_work_to_lose() {
            context.send_viewport_cmd(ViewportCommand::CancelClose);
            self.session.leave_for(Intent::Quit);
        }
    }

    fn has_work_to_lose(&self) -> bool {
        !self.session.closing && self.session.editor.is_modified()
    }

    fn take_keys(&mut self, context: &Context) {
        let focus = Focus::of(context);
        for entry in keys::bindings() {
            if !keys::consume(context, &self.session.editor, focus, entry) {
                continue;
            }
            if self.session.is_typing() {
                self.session.act(entry.action);
            } else {
                self.act(context, entry.action);
            }
        }
        let editor = &mut self.session.editor;
        if focus == Focus::Nothing && !editor.state.selection.is_empty() {
            keys::slide_by_arrows(context, editor, self.workspace.canvas.nudge());
        }
    }

    fn finish_frame(&mut self, context: &Context) {
        let title = title(&self.session.editor);
        if title != self.title {
            context.send_viewport_cmd(ViewportCommand::Title(title.replace(char::is_control, " ")));
            self.title = title;
        }
        if self.session.closing {
            context.send_viewport_cmd(ViewportCommand::Close);
        }
        schedule_repaint(context, &self.session.editor);
    }
}

impl eframe::App for App {
    /// Runs also while the window is hidden, so that runs finish and autosave goes on.
    fn logic(&mut self, context: &Context, _: &mut Frame) {
        self.session.editor.poll();
        self.finish_frame(context);
    }

    fn ui(&mut self, ui: &mut Ui, _: &mut Frame) {
        self.show(ui);
    }

    fn save(&mut self, storage: &mut dyn Storage) {
        self.session.remember_setup();
        eframe::set_value(storage, APP_KEY, &self.session.remembered);
    }

    fn on_exit(&mut self, _: Option<&glow::Context>) {
        if !self.has_work_to_lose() {
            self.session.editor.recovery.discard();
        }
    }
}

/// A gesture lasts from a press of the pointer to its release, unless another press comes between.
fn continues_gesture(input: &InputState) -> bool {
    let is_held = input.pointer.any_down() || input.pointer.any_released();
    is_held && !input.events.iter().any(is_press)
}

/// The operator may be back from their CAD program.
fn has_come_to_front(input: &InputState) -> bool {
    input.events.contains(&Event::WindowFocused(true))
}

fn asks_to_close(input: &InputState) -> bool {
    input.viewport().close_requested()
}

fn is_press(event: &Event) -> bool {
    matches!(
        event,
        Event::PointerButton { pressed: true, .. } | Event::Key { pressed: true, .. }
    )
}

fn dropped_paths(input: &InputState) -> Vec<PathBuf> {
    let files = input.raw.dropped_files.iter();
    files.map(|file| file.path().into()).collect()
}

fn is_drawing(path: &Path) -> bool {
    DRAWING_EXTENSIONS.contains(&files::extension(path).as_str())
}

fn title(editor: &Editor) -> String {
    if !has_document(editor) {
        return "offcut".into();
    }
    let name = match editor.path.as_deref().and_then(Path::file_name) {
        Some(name) => name.to_string_lossy().into(),
        None => editor.state.job().name.clone(),
    };
    let star = if editor.is_modified() { " *" } else { "" };
    format!("{name}{star} – offcut")
}

/// An idle window draws nothing, so what goes by the clock must ask for a frame.
fn schedule_repaint(context: &Context, editor: &Editor) {
    let is_reading = editor.opening.as_ref().is_some_and(|it| !it.is_read());
    if editor.runs.active.is_some() || is_reading {
        context.request_repaint_after(RUNNING_REPAINT);
    }
    if editor.is_modified() && editor.recovery.is_behind(&editor.state.project) {
        context.request_repaint_after(recovery::INTERVAL / 3);
    }
}
