//! The text field of a form. Whatever is typed into a form takes effect through [`show`].

use super::sizes::control;
use super::widgets::is_pressed;
use eframe::egui::text::{CCursor, CCursorRange};
use eframe::egui::{Id, InputState, Key, Memory, Response, TextEdit, Ui};

/// Gives what was typed, once, on Enter or when the field is left. Escape drops it.
pub(super) fn show(ui: &mut Ui, name: &str, value: &str, hint: &str) -> Option<String> {
    let mut draft = take_draft(ui, name).unwrap_or_else(|| value.into());
    let response = labelled_field(ui, name, &mut draft, hint);
    if response.gained_focus() {
        select_all(ui, response.id, &draft);
    }
    if response.has_focus() {
        keep_draft(ui, name, draft);
        return None;
    }
    (is_entered(ui, &response) && draft != value).then_some(draft)
}

fn labelled_field(ui: &mut Ui, name: &str, draft: &mut String, hint: &str) -> Response {
    let label = ui.label(name);
    let field = TextEdit::singleline(draft)
        .id(field_id(ui, name))
        .hint_text(hint)
        .desired_width(control::TEXT_WIDTH.clamp(ui.available_width()));
    ui.add(field).labelled_by(label.id)
}

fn is_entered(ui: &Ui, field: &Response) -> bool {
    field.lost_focus() && !is_pressed(ui, Key::Escape)
}

fn take_draft(ui: &Ui, name: &str) -> Option<String> {
    let id = draft_id(ui, name);
    ui.data_mut(|data| data.remove_temp(id))
}

fn keep_draft(ui: &Ui, name: &str, draft: String) {
    let id = draft_id(ui, name);
    ui.data_mut(|data| data.insert_temp(id, draft));
}

/// Lets the operator type into a field at once, unless they are busy elsewhere.
pub(super) fn focus_if_idle(ui: &Ui, name: &str) {
    if is_idle(ui) && !ui.is_sizing_pass() {
        let id = field_id(ui, name);
        ui.memory_mut(|memory| memory.request_focus(id));
    }
}

fn is_idle(ui: &Ui) -> bool {
    ui.input(is_quiet) && !ui.ctx().any_popup_open() && ui.memory(is_keyboard_free)
}

fn is_quiet(input: &InputState) -> bool {
    input.events.is_empty() && !input.pointer.any_down()
}

fn is_keyboard_free(memory: &Memory) -> bool {
    memory.focused().is_none() && memory.top_modal_layer().is_none()
}

/// Where egui keeps the text while it is being typed.
fn draft_id(ui: &Ui, name: &str) -> Id {
    ui.scope_id().with(name)
}

fn field_id(ui: &Ui, name: &str) -> Id {
    draft_id(ui, name).with("field")
}

fn select_all(ui: &Ui, id: Id, text: &str) {
    let all = CCursorRange::two(CCursor::new(0), CCursor::new(text.chars().count()));
    let mut state = TextEdit::load_state(ui.ctx(), id).unwrap_or_default();
    state.cursor.set_char_range(Some(all));
    state.store(ui.ctx(), id);
}
