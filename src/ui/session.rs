//! The editor and what goes with it, and the one place where a panel's requests are carried out.

use super::actions::{Action, Intent};
use super::desk::{Desk, Request};
use super::remembered::Remembered;
use super::style::lengths::DisplayUnit;
use super::viewing::Viewing;
use crate::editor::insight::NearMisses;
use crate::editor::opening::Purpose;
use crate::editor::{Command, Editor, Gesture, Severity};
use crate::import::samples;
use crate::model::Setup;
use std::mem;
use std::path::PathBuf;

/// What waits for the end of the frame, when every field has given what was typed into it.
pub(crate) enum Deferred {
    Act(Action),
    Leave(Intent),
}

pub(crate) struct Session {
    pub editor: Editor,
    pub remembered: Remembered,
    pub viewing: Viewing,
    /// The operator has chosen to quit, and has dealt with any unsaved work.
    pub closing: bool,
    /// One for each press of the pointer, so that a slider's whole travel is one undo step.
    gesture: Gesture,
    deferred: Vec<Deferred>,
    /// If a field had the keyboard as this frame began: how many errors had been shown by then.
    errors_before_field: Option<u64>,
}

impl Session {
    pub fn new(mut editor: Editor, remembered: Remembered) -> Self {
        editor.usual_setup = remembered.setup.clone();
        editor.usual_stock_list = remembered.stock_list.clone();
        let mut viewing = Viewing::default();
        viewing.shown.labels = remembered.labels;
        viewing.shown.region = remembered.region;
        viewing.shown.near_misses = remembered.near_misses;
        Self {
            editor,
            remembered,
            viewing,
            closing: false,
            gesture: Gesture::default(),
            deferred: Vec::new(),
            errors_before_field: None,
        }
    }

    /// Shows a panel, and then does what it has asked for.
    pub fn serve<T>(&mut self, panel: impl FnOnce(&mut Desk) -> T) -> T {
        let mut desk = Desk {
            editor: &self.editor,
            remembered: &self.remembered,
            viewing: &mut self.viewing,
            requests: Vec::new(),
        };
        let result = panel(&mut desk);
        for request in desk.requests {
            self.carry_out(request);
        }
        result
    }

    fn carry_out(&mut self, request: Request) {
        let editor = &mut self.editor;
        match request {
            Request::Send(command) => editor.send(command),
            Request::Adjust(command) => self.adjust(command),
            Request::Refuse(error) => editor.refuse(&error, Severity::Error),
            Request::Act(action) => self.act(action),
            Request::Leave(intent) => self.leave_for(intent),
            Request::Repair(fix) => editor.repair(fix),
            Request::DismissNotice(index) => _ = editor.notices.remove(index),
            Request::TakeFromList(part) => {
                if let Err(reason) = editor.drag_from_list(part) {
                    editor.refuse(&reason, Severity::Info);
                }
            }
            Request::Reopen(file) => editor.reopen(file),
            Request::ShowPreview => editor.show_preview(),
            Request::TakePreview => editor.take_preview(),
            Request::DropPreview => editor.preview = None,
            Request::Fold(folding) => editor.folding = folding,
            Request::ForgetRecovered(index) => editor.recovery.forget(index),
            Request::SavePreset(name) => {
                editor.settle();
                let setup = Setup::of(&editor.state.project);
                self.remembered.presets.insert(name, setup);
            }
            Request::DeletePreset(name) => _ = self.remembered.presets.remove(&name),
        }
        (self.editor.wake)();
    }

    /// The next job starts from this one's stock and settings.
    pub fn remember_setup(&mut self) {
        if self.editor.state.tools.is_some() && !self.editor.is_sample {
            self.remembered.setup = Some(Setup::of(&self.editor.state.project));
            self.editor.usual_setup = self.remembered.setup.clone();
        }
    }

    /// Brings up to date what follows the overlays' switches.
    pub fn end_frame(&mut self) {
        let shown = self.viewing.shown;
        self.remembered.labels = shown.labels;
        self.remembered.region = shown.region;
        self.remembered.near_misses = shown.near_misses;
        self.editor.insight.near_misses_wanted = match shown.near_distance {
            _ if !shown.near_misses => NearMisses::Hidden,
            Some(distance) => NearMisses::Within(distance),
            None => NearMisses::Automatic,
        };
        self.editor.explain();
    }

    pub fn unit(&self) -> DisplayUnit {
        DisplayUnit::of(&self.editor)
    }

    pub fn can(&self, action: Action) -> bool {
        action.is_possible(&self.editor)
    }

    pub fn begin_frame(&mut self, is_typing: bool) {
        self.errors_before_field = is_typing.then_some(self.editor.errors_shown);
    }

    /// Whether a field had the keyboard as this frame began.
    pub fn is_typing(&self) -> bool {
        self.errors_before_field.is_some()
    }

    /// Waits until what was typed has taken effect. `false` if it was refused. Ask once the fields have been shown.
    pub fn confirm_typing(&mut self) -> bool {
        let Some(errors) = self.errors_before_field else {
            return true;
        };
        self.editor.settle();
        self.editor.errors_shown == errors
    }

    /// An edit is sent at once, so that it keeps its place among the frame's commands, unless a field must go first.
    pub fn act(&mut self, action: Action) {
        match action {
            Action::Edit(edit) if !self.is_typing() => edit.apply(&mut self.editor),
            _ => self.deferred.push(Deferred::Act(action)),
        }
    }

    /// The operator is asked about unsaved work first.
    pub fn leave_for(&mut self, intent: Intent) {
        self.deferred.push(Deferred::Leave(intent));
    }

    pub fn has_deferred(&self) -> bool {
        !self.deferred.is_empty()
    }

    /// None, if what was typed before them is refused.
    pub fn take_deferred(&mut self) -> Vec<Deferred> {
        if self.has_deferred() && !self.confirm_typing() {
            self.deferred.clear();
        }
        mem::take(&mut self.deferred)
    }

    pub fn begin_gesture(&mut self) {
        self.gesture = self.editor.new_gesture();
    }

    /// For a widget that may send many commands while it is held.
    pub fn adjust(&mut self, command: Command) {
        self.editor.send_within(command, self.gesture);
    }

    /// Later orders take theirs from it too.
    pub fn take_stock(&mut self, list: PathBuf) {
        self.remembered.note_stock_list(&list);
        self.editor.usual_stock_list = self.remembered.stock_list.clone();
        self.editor.take_stock(list);
    }

    pub fn open_sample_order(&mut self) {
        if let Some(list) = self.editor.report(samples::unpack_order()) {
            self.open(vec![list], Purpose::Open);
        }
        if let Some(opening) = &mut self.editor.opening {
            opening.is_sample = true;
        }
    }

    pub fn open(&mut self, paths: Vec<PathBuf>, purpose: Purpose) {
        if purpose == Purpose::Open {
            for path in &paths {
                self.remembered.add_recent(path);
            }
        }
        self.editor.open(paths, purpose);
    }
}
