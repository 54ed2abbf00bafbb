//! What every panel, dialog and the canvas is given.

use super::actions::{Action, Intent};
use super::remembered::Remembered;
use super::style::lengths::DisplayUnit;
use crate::editor::opening::Purpose;
use crate::editor::{Command, Editor, Gesture};
use std::mem;
use std::path::PathBuf;

/// What a panel cannot do by itself, and leaves to the app.
pub(crate) enum Request {
    Act(Action),
    Leave(Intent),
}

pub(crate) struct Session {
    pub editor: Editor,
    pub remembered: Remembered,
    /// The operator has chosen to quit, and has dealt with any unsaved work.
    pub closing: bool,
    /// One for each press of the pointer, so that a slider's whole travel is one undo step.
    gesture: Gesture,
    requests: Vec<Request>,
    /// If a field had the keyboard as this frame began: how many errors had been shown by then.
    errors_before_field: Option<u64>,
}

impl Session {
    pub fn new(editor: Editor, remembered: Remembered) -> Self {
        Self {
            editor,
            remembered,
            closing: false,
            gesture: Gesture::default(),
            requests: Vec::new(),
            errors_before_field: None,
        }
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
            _ => self.requests.push(Request::Act(action)),
        }
    }

    /// The operator is asked about unsaved work first.
    pub fn leave_for(&mut self, intent: Intent) {
        self.requests.push(Request::Leave(intent));
    }

    pub fn has_requests(&self) -> bool {
        !self.requests.is_empty()
    }

    /// None, if what was typed before them is refused.
    pub fn take_requests(&mut self) -> Vec<Request> {
        if self.has_requests() && !self.confirm_typing() {
            self.requests.clear();
        }
        mem::take(&mut self.requests)
    }

    pub fn begin_gesture(&mut self) {
        self.gesture = self.editor.new_gesture();
    }

    /// For a widget that may send many commands while it is held.
    pub fn adjust(&mut self, command: Command) {
        self.editor.send_within(command, self.gesture);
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
