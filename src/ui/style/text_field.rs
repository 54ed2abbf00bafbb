//! The text field of a form. Whatever is typed into a form takes effect through [`show`].

use super::sizes::control;
use eframe::egui::text::{CCursor, CCursorRange};
use eframe::egui::{Id, Key, TextEdit, Ui};

/// Gives what was typed, once, on Enter or when the field is left. Escape drops it.
pub(super) fn show(ui: &mut Ui, name: &str, value: &str, hint: &str) -> Option<String> {
    let label = ui.label(name);
    let draft_id = draft_id(ui, name);
    let draft = ui.data(|data| data.get_temp::<String>(draft_id));
    let mut draft = draft.unwrap_or_else(|| value.into());
    let field = TextEdit::singleline(&mut draft)
        .id(field_id(ui, name))
        .hint_text(hint)
        .desired_width(control::TEXT_WIDTH.clamp(ui.available_width()));
    let response = ui.add(field).labelled_by(label.id);
    if response.gained_focus() {
        select_all(ui, response.id, &draft);
    }
    if response.has_focus() {
        ui.data_mut(|data| data.insert_temp(draft_id, draft));
        return None;
    }
    ui.data_mut(|data| data.remove::<String>(draft_id));
    let is_cancelled = ui.input(|input| input.key_pressed(Key::Escape));
    (response.lost_focus() && !is_cancelled && draft != value).then_some(draft)
}

/// Lets the operator type into a field at once, unless they are busy elsewhere.
pub(super) fn focus_if_idle(ui: &Ui, name: &str) {
    if is_idle(ui) && !ui.is_sizing_pass() {
        let id = field_id(ui, name);
        ui.memory_mut(|memory| memory.request_focus(id));
    }
}

fn is_idle(ui: &Ui) -> bool {
    ui.input(|input| input.events.is_empty() && !input.pointer.any_down())
        && !ui.ctx().any_popup_open()
        && ui.memory(|memory| memory.focused().is_none() && memory.top_modal_layer().is_none())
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
