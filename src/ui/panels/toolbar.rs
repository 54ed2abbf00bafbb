//! Along the top: the menus, the tools, and Export and Nest.

use super::{menus, nest_button, overlay_menu};
use crate::editor::Editor;
use crate::ui::actions::{
    Action, CanvasAction, EditAction, FileAction, has_document, selection_is_pinned,
};
use crate::ui::controls::{action_button, action_icon};
use crate::ui::desk::Desk;
use crate::ui::style::fonts::Icon;
use crate::ui::style::sizes::{scale, toolbar as size};
use crate::ui::viewing::Tool;
use eframe::egui::{Align, Button, Layout, Panel, Ui, vec2};

const FILE_AND_HISTORY: [(Action, Icon); 4] = [
    (Action::File(FileAction::Open), Icon::FolderOpen),
    (Action::File(FileAction::Save), Icon::Save),
    (Action::Edit(EditAction::Undo), Icon::Undo2),
    (Action::Edit(EditAction::Redo), Icon::Redo2),
];
const TOOLS: [(Tool, Icon); 4] = [
    (Tool::Select, Icon::MousePointer2),
    (Tool::Measure, Icon::Ruler),
    (Tool::Defect, Icon::CircleSlash),
    (Tool::Array, Icon::LayoutGrid),
];

pub(crate) fn show(ui: &mut Ui, desk: &mut Desk) {
    let has_tools = has_document(desk.editor);
    let shares_row = has_tools && ui.available_width() >= size::ROOM_FOR_MENUS;
    Panel::top("toolbar").show(ui, |ui| {
        if !shares_row {
            row(ui, |ui| menus::show(ui, desk));
        }
        if has_tools {
            row(ui, |ui| {
                if shares_row {
                    menus::show(ui, desk);
                    ui.separator();
                }
                tools(ui, desk);
            });
        }
    });
}

fn row(ui: &mut Ui, contents: impl FnOnce(&mut Ui)) {
    let room = vec2(ui.available_width(), size::HEIGHT);
    ui.allocate_ui_with_layout(room, Layout::left_to_right(Align::Center), |ui| {
        ui.spacing_mut().item_spacing.x = scale::TIGHT;
        contents(ui);
    });
}

fn tools(ui: &mut Ui, desk: &mut Desk) {
    let is_roomy = ui.ctx().content_rect().width() >= size::ROOM_FOR_ALL_TOOLS;
    let shows_parts = !desk.viewing.are_parts_folded(ui.ctx());
    action_icon(ui, desk, Action::FoldParts, Icon::PanelLeft, shows_parts);
    ui.separator();
    let skipped = if is_roomy { 0 } else { 2 };
    for (action, icon) in FILE_AND_HISTORY.into_iter().skip(skipped) {
        action_icon(ui, desk, action, icon, false);
    }
    ui.separator();
    for (tool, icon) in TOOLS {
        let action = Action::Canvas(CanvasAction::Tool(tool));
        action_icon(ui, desk, action, icon, desk.viewing.tool == tool);
    }
    ui.separator();
    if is_roomy {
        arranging(ui, desk);
        ui.separator();
    }
    let show_all = Action::Canvas(CanvasAction::ShowAll);
    action_icon(ui, desk, show_all, Icon::Maximize, false);
    overlay_menu::button(ui, desk);
    if is_waiting(desk.editor) {
        ui.spinner();
    }
    ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
        right_end(ui, desk)
    });
}

fn arranging(ui: &mut Ui, desk: &mut Desk) {
    let is_pinned = !desk.editor.state.selection.is_empty() && selection_is_pinned(desk.editor);
    let buttons = [
        (EditAction::TurnLeft, Icon::RotateCcw, false),
        (EditAction::Flip, Icon::FlipVertical2, false),
        (EditAction::Pin, Icon::Pin, is_pinned),
    ];
    for (action, icon, is_on) in buttons {
        action_icon(ui, desk, Action::Edit(action), icon, is_on);
    }
}

/// From right to left.
fn right_end(ui: &mut Ui, desk: &mut Desk) {
    let shows_settings = !desk.viewing.settings_folded;
    action_icon(
        ui,
        desk,
        Action::FoldSettings,
        Icon::PanelRight,
        shows_settings,
    );
    ui.add_space(scale::SMALL);
    nest_button::show(ui, desk);
    ui.add_space(scale::SMALL);
    let export = Button::new("Export…").min_size(vec2(0.0, size::NEST_BUTTON.y));
    action_button(ui, desk, Action::File(FileAction::Export), export);
}

fn is_waiting(editor: &Editor) -> bool {
    let opening = editor.opening.as_ref();
    editor.is_busy() || opening.is_some_and(|opening| !opening.previewing)
}
