//! What a panel is given: the state to read, and a tray for what it asks to have done.

use super::actions::{Action, Intent};
use super::remembered::Remembered;
use super::style::lengths::DisplayUnit;
use super::viewing::Viewing;
use crate::editor::{Command, Editor, Fix, Folding};
use crate::model::origin::SourceFile;
use crate::model::{Error, PartId};
use std::sync::Arc;

pub(crate) enum Request {
    /// One undo step.
    Send(Command),
    /// From a widget that may send many while it is held. Together they are one undo step.
    Adjust(Command),
    /// What was typed cannot be used. The frame's actions are then dropped.
    Refuse(Error),
    Act(Action),
    /// The operator is asked about unsaved work first.
    Leave(Intent),
    Repair(Fix),
    DismissNotice(usize),
    /// Puts a copy of the part in the operator's hand.
    TakeFromList(PartId),
    /// Opens the import preview of a garment file again.
    Reopen(Arc<SourceFile>),
    ShowPreview,
    TakePreview,
    DropPreview,
    Fold(Folding),
    ForgetRecovered(usize),
    SavePreset(String),
    DeletePreset(String),
}

pub(crate) struct Desk<'a> {
    pub editor: &'a Editor,
    pub remembered: &'a Remembered,
    pub viewing: &'a mut Viewing,
    pub(super) requests: Vec<Request>,
}

impl Desk<'_> {
    pub fn ask(&mut self, request: Request) {
        self.requests.push(request);
    }

    pub fn send(&mut self, command: Command) {
        self.ask(Request::Send(command));
    }

    pub fn adjust(&mut self, command: Command) {
        self.ask(Request::Adjust(command));
    }

    pub fn act(&mut self, action: Action) {
        self.ask(Request::Act(action));
    }

    pub fn can(&self, action: Action) -> bool {
        action.is_possible(self.editor)
    }

    pub fn unit(&self) -> DisplayUnit {
        DisplayUnit::of(self.editor)
    }
}
