//! The canvas's context menu.

use crate::editor::runs::Scope;
use crate::ui::actions::Action::{self, Canvas, Edit};
use crate::ui::actions::{CanvasAction, EditAction};
use crate::ui::controls::menu_item;
use crate::ui::desk::Desk;
use crate::ui::viewing::Tool;
use eframe::egui::Ui;

const ON_PARTS: [&[Action]; 4] = [
    &[
        Edit(EditAction::TurnLeft),
        Edit(EditAction::Flip),
        Edit(EditAction::Pin),
        Edit(EditAction::Group),
        Edit(EditAction::Ungroup),
    ],
    &[
        Canvas(CanvasAction::Copy),
        Canvas(CanvasAction::Paste),
        Edit(EditAction::Duplicate),
        Canvas(CanvasAction::Tool(Tool::Array)),
        Canvas(CanvasAction::ArraySheet),
    ],
    &[Canvas(CanvasAction::ShowSelection)],
    &[Edit(EditAction::Remove)],
];

const ON_GARMENTS: [Action; 4] = [
    Edit(EditAction::SelectGarment),
    Edit(EditAction::TurnGarment),
    Edit(EditAction::RemoveGarment),
    Edit(EditAction::ToggleFold),
];

const ON_STOCK: [&[Action]; 3] = [
    &[Canvas(CanvasAction::Paste), Edit(EditAction::SelectAll)],
    &[
        Edit(EditAction::Run(Scope::Unplaced)),
        Edit(EditAction::Run(Scope::Compact)),
    ],
    &[Canvas(CanvasAction::ShowAll)],
];

pub(super) fn show(ui: &mut Ui, desk: &mut Desk) {
    let groups: &[&[Action]] = if desk.editor.state.selection.is_empty() {
        &ON_STOCK
    } else {
        &ON_PARTS
    };
    for (number, actions) in groups.iter().enumerate() {
        if number > 0 {
            ui.separator();
        }
        for &action in *actions {
            menu_item(ui, desk, action);
        }
    }
    let possible: Vec<Action> = ON_GARMENTS.into_iter().filter(|&it| desk.can(it)).collect();
    if !possible.is_empty() {
        ui.separator();
    }
    for action in possible {
        menu_item(ui, desk, action);
    }
}
