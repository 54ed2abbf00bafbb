//! Everything that a menu, a button or a key can ask for.

use super::viewing::Tool;
use crate::editor::runs::Scope;
use crate::editor::{Command, Editor, Spin, Turn};
use std::path::PathBuf;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Action {
    File(FileAction),
    Edit(EditAction),
    Canvas(CanvasAction),
    PairView,
    FoldParts,
    FoldSettings,
    Help,
}

/// These may ask a question first.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum FileAction {
    Open,
    AddParts,
    AddShape,
    TakeStock,
    LoadMachine,
    LoadStock,
    AddRemnant,
    Save,
    SaveAs,
    Export,
    SaveRemnant,
    PlanLays,
    Quit,
}

/// These need only the editor.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum EditAction {
    Undo,
    Redo,
    SelectAll,
    Duplicate,
    Remove,
    Clear,
    TurnLeft,
    TurnRight,
    Flip,
    Pin,
    Group,
    Ungroup,
    SelectGarment,
    TurnGarment,
    RemoveGarment,
    ToggleFold,
    Resolve,
    ReadChanged,
    MarkAsCut,
    UndoMarking,
    Run(Scope),
    Stop,
}

/// These depend on what the canvas shows, or change it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum CanvasAction {
    Cancel,
    NextFit,
    PreviousFit,
    Place,
    ShowAll,
    ZoomIn,
    ZoomOut,
    ShowSelection,
    /// By its number, from 0.
    ShowSheet(usize),
    /// Takes it up, or puts it down.
    Tool(Tool),
    Region,
    Cut,
    Copy,
    /// At the pointer.
    Paste,
    /// Fills the selection's sheet with copies of it.
    ArraySheet,
}

/// Something that would drop the open document.
#[derive(Clone)]
pub(crate) enum Intent {
    Open(Vec<PathBuf>),
    Sample(usize),
    SampleOrder,
    Recover(usize),
    Quit,
}

pub(crate) fn has_document(editor: &Editor) -> bool {
    editor.generation > 0
}

fn has_placements(editor: &Editor) -> bool {
    !editor.state.layout().placements.is_empty()
}

fn has_selection(editor: &Editor) -> bool {
    !editor.state.selection.is_empty()
}

fn has_work_in(scope: Scope, editor: &Editor) -> bool {
    match scope {
        Scope::Everything | Scope::Unplaced => true,
        Scope::Fill => scope.obstacle(&editor.state.job().stock).is_none(),
        Scope::Selection => has_selection(editor),
        Scope::Improve | Scope::Compact => has_placements(editor),
    }
}

impl Action {
    /// Why it is not possible, where the operator could not guess that.
    pub fn obstacle(self, editor: &Editor) -> Option<String> {
        let Self::Edit(EditAction::Run(scope)) = self else {
            return None;
        };
        Some(scope.obstacle(&editor.state.job().stock)?.to_string())
    }

    pub fn is_possible(self, editor: &Editor) -> bool {
        match self {
            Self::File(FileAction::Open | FileAction::AddShape | FileAction::Quit) | Self::Help => {
                true
            }
            _ if !has_document(editor) => false,
            Self::File(FileAction::Export) => editor.state.project.placed() > 0,
            Self::File(FileAction::PlanLays) => {
                editor.state.job().stock.is_roll() && editor.runs.active.is_none()
            }
            Self::File(FileAction::SaveRemnant) => has_placements(editor),
            Self::Edit(action) => action.is_possible(editor),
            Self::Canvas(
                CanvasAction::NextFit | CanvasAction::PreviousFit | CanvasAction::Place,
            ) => editor.state.subject().is_some(),
            Self::Canvas(
                CanvasAction::ShowSelection
                | CanvasAction::Cut
                | CanvasAction::Copy
                | CanvasAction::ArraySheet
                | CanvasAction::Tool(Tool::Array),
            ) => has_selection(editor),
            Self::Canvas(CanvasAction::Paste) => editor.can_paste(),
            Self::File(_) | Self::Canvas(_) => true,
            Self::PairView | Self::FoldParts | Self::FoldSettings => true,
        }
    }
}

impl EditAction {
    fn is_possible(self, editor: &Editor) -> bool {
        let state = &editor.state;
        let has_stock_list = state.project.stock_list.is_some();

        match self {
            Self::Undo => editor.can_undo(),
            Self::Redo => editor.can_redo(),
            Self::Duplicate | Self::Remove | Self::Pin | Self::Group | Self::Ungroup => {
                has_selection(editor)
            }
            Self::TurnLeft | Self::TurnRight | Self::Flip => {
                has_selection(editor) || state.picked.is_some() || editor.drag.is_some()
            }
            Self::SelectAll | Self::Clear => has_placements(editor),
            Self::SelectGarment | Self::TurnGarment | Self::RemoveGarment => {
                let placements = &state.layout().placements;
                state
                    .selection
                    .iter()
                    .any(|&index| placements[index].garment.is_some())
            }
            Self::ToggleFold => state
                .subject()
                .is_some_and(|it| state.job().may_lie_on_fold(it.placement.part)),
            Self::ReadChanged => true,
            Self::MarkAsCut => {
                has_stock_list && state.project.placed() > 0 && editor.runs.active.is_none()
            }
            Self::UndoMarking => has_stock_list,
            Self::Resolve => !state.faults.is_empty(),
            Self::Run(scope) => editor.runs.active.is_none() && has_work_in(scope, editor),
            Self::Stop => editor.runs.active.is_some(),
        }
    }

    pub fn apply(self, editor: &mut Editor) {
        match self {
            Self::Undo => editor.undo(),
            Self::Redo => editor.redo(),
            Self::SelectAll => select(editor, 0..editor.state.layout().placements.len()),
            Self::Duplicate => editor.send(Command::Duplicate),
            Self::Remove => editor.send(Command::Remove),
            Self::Clear => editor.send(Command::Clear),
            Self::TurnLeft => editor.turn(Turn::Step(Spin::CounterClockwise)),
            Self::TurnRight => editor.turn(Turn::Step(Spin::Clockwise)),
            Self::Flip => editor.turn(Turn::Flip),
            Self::Pin if selection_is_pinned(editor) => editor.send(Command::Unpin),
            Self::Pin => editor.send(Command::Pin),
            Self::Group => editor.send(Command::Group),
            Self::Ungroup => editor.send(Command::Ungroup),
            Self::SelectGarment => editor.send(Command::SelectGarments),
            Self::TurnGarment => editor.send(Command::TurnGarments),
            Self::RemoveGarment => editor.send(Command::RemoveGarments),
            Self::ToggleFold => editor.send(Command::ToggleFold),
            Self::Resolve => editor.send(Command::Resolve),
            Self::ReadChanged => editor.send(Command::ReadChanged),
            Self::MarkAsCut => editor.mark_as_cut(),
            Self::UndoMarking => editor.undo_marking(),
            Self::Run(scope) => editor.run(scope),
            Self::Stop => editor.runs.stop(),
        }
    }
}

pub(crate) fn selection_is_pinned(editor: &Editor) -> bool {
    editor
        .state
        .selected()
        .iter()
        .all(|placement| placement.pinned)
}

/// By places in the layout as it is shown.
pub(crate) fn select(editor: &mut Editor, places: impl IntoIterator<Item = usize>) {
    editor.send(Command::Select(editor.state.copy_ids(places)));
}
