//! Buttons and menu items for actions. Each is greyed while its action is not possible.

use super::actions::Action;
use super::desk::Desk;
use super::keys;
use super::style::fonts::Icon;
use super::style::widgets::icon_button;
use eframe::egui::{Button, Response, Ui};

/// With the name and the key that the menus give it.
pub(crate) fn menu_item(ui: &mut Ui, desk: &mut Desk, action: Action) {
    if let Some(entry) = keys::entry_of(action) {
        let keys = entry.keys_text(ui.ctx()).unwrap_or_default();
        action_button(
            ui,
            desk,
            action,
            Button::new(entry.name).shortcut_text(keys),
        );
    }
}

pub(crate) fn action_button(ui: &mut Ui, desk: &mut Desk, action: Action, button: Button) {
    let response = ui.add_enabled(desk.can(action), button);
    respond(desk, action, response);
}

/// Its tooltip gives the action's name and key. A mode that `is_on` stays lit.
pub(crate) fn action_icon(ui: &mut Ui, desk: &mut Desk, action: Action, icon: Icon, is_on: bool) {
    let Some(entry) = keys::entry_of(action) else {
        return;
    };
    let hint = match entry.keys_text(ui.ctx()) {
        Some(keys) => format!("{}  ({keys})", entry.name),
        None => entry.name.into(),
    };
    let shown = ui.add_enabled_ui(desk.can(action), |ui| {
        icon_button(ui, icon, entry.name, is_on)
    });
    let response = shown.inner.on_hover_text(&hint);
    respond(desk, action, response.on_disabled_hover_text(hint));
}

fn respond(desk: &mut Desk, action: Action, mut response: Response) {
    if let Some(reason) = action.obstacle(desk.editor) {
        response = response.on_disabled_hover_text(reason);
    }
    if response.clicked() {
        desk.act(action);
    }
}
