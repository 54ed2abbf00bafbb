//! The text field of a form. Whatever is typed into a form takes effect through [`show`].

use super::sizes::control;
use eframe::egui::text::{CCursor, CCursorRange};
use eframe::egui::{
    Align, Align2, Color32, Context, Id, InputState, Key, Margin, Memory, Modifiers, Response,
    SurrenderFocusOn, TextEdit, Ui,
};

/// What the fields and the app tell each other within a frame.
#[derive(Clone, Copy, Default)]
struct Typing {
    /// A field has the keyboard.
    goes_on: bool,
    is_cancelled: bool,
    must_finish: bool,
}

fn with_typing<T>(context: &Context, work: impl FnOnce(&mut Typing) -> T) -> T {
    context.data_mut(|data| work(data.get_temp_mut_or_default(Id::unique("typing"))))
}

/// Returns whether a field had the keyboard as the last frame ended. Escape is then the field's alone.
pub(crate) fn begin_frame(context: &Context) -> bool {
    let was_typing = with_typing(context, std::mem::take).goes_on;
    if was_typing && context.input_mut(|input| input.consume_key(Modifiers::NONE, Key::Escape)) {
        with_typing(context, |typing| typing.is_cancelled = true);
    }
    was_typing
}

/// The field that has the keyboard gives its text when it is shown in this frame, as on Enter.
pub(crate) fn finish(context: &Context) {
    with_typing(context, |typing| typing.must_finish = true);
}

/// Gives what was typed, once, on Enter or when the field is left. Escape drops it.
pub(crate) fn show(ui: &mut Ui, name: &str, value: &str, hint: &str) -> Option<String> {
    edit(ui, name, value, |ui, draft| {
        labelled_field(ui, name, draft, hint)
    })
}

/// As [`show`], but with no label, and with a frame only under the pointer or the keyboard. `name` is spoken.
pub(crate) fn in_cell(ui: &mut Ui, name: &str, value: &str, align: Align) -> Option<String> {
    edit(ui, name, value, |ui, draft| {
        let id = field_id(ui, name);
        let is_active = ui.memory(|memory| memory.has_focus(id)) || ui.ui_contains_pointer();
        if !is_active {
            ui.visuals_mut().text_edit_bg_color = Some(Color32::TRANSPARENT);
            ui.visuals_mut().widgets.inactive.bg_stroke.color = Color32::TRANSPARENT;
        }
        let field = TextEdit::singleline(draft)
            .id(id)
            .align(Align2([align, Align::Center]))
            .margin(Margin::symmetric(1, 2));
        let response = ui.add(field.desired_width(ui.available_width()));
        ui.ctx()
            .accesskit_node_builder(id, |node| node.set_label(name));
        response
    })
}

/// Gives the keyboard to the field of this name, which is about to be shown in the same `ui`.
pub(crate) fn focus(ui: &Ui, name: &str) {
    let id = field_id(ui, name);
    ui.memory_mut(|memory| memory.request_focus(id));
}

pub(crate) fn has_focus(ui: &Ui, name: &str) -> bool {
    let id = field_id(ui, name);
    ui.memory(|memory| memory.has_focus(id))
}

fn edit(
    ui: &mut Ui,
    name: &str,
    value: &str,
    field: impl FnOnce(&mut Ui, &mut String) -> Response,
) -> Option<String> {
    let kept = take_draft(ui, name);
    let was_edited = kept.is_some();
    let mut draft = kept.unwrap_or_else(|| value.into());
    let response = keeping_focus(ui, |ui| field(ui, &mut draft));
    if response.gained_focus() {
        select_all(ui, response.id, &draft);
    }
    let typing = with_typing(ui.ctx(), |typing| *typing);
    if typing.must_finish || is_pointer_elsewhere(ui, &response) {
        response.surrender_focus();
    }
    // Unlike the response's own answer, this holds while another window is in front.
    if ui.memory(|memory| memory.has_focus(response.id)) {
        with_typing(ui.ctx(), |typing| typing.goes_on = true);
        if was_edited || response.changed() {
            keep_draft(ui, name, draft);
        }
        return None;
    }
    (response.lost_focus() && !typing.is_cancelled && draft != value).then_some(draft)
}

/// On a click elsewhere, egui would take the keyboard away before the field has read the letters of the same frame.
fn keeping_focus(ui: &mut Ui, field: impl FnOnce(&mut Ui) -> Response) -> Response {
    let usual = swap_focus_rule(ui, SurrenderFocusOn::Never);
    let response = field(ui);
    swap_focus_rule(ui, usual);
    response
}

fn swap_focus_rule(ui: &Ui, rule: SurrenderFocusOn) -> SurrenderFocusOn {
    ui.ctx().options_mut(|options| {
        std::mem::replace(&mut options.input_options.surrender_focus_on, rule)
    })
}

/// Whether it clicks or drags something else.
fn is_pointer_elsewhere(ui: &Ui, field: &Response) -> bool {
    let clicks = ui.input(|input| input.pointer.any_click()) && !field.hovered();
    let is_moving = ui.input(|input| input.pointer.is_decidedly_dragging());
    let drags = is_moving && ui.ctx().dragged_id().is_some_and(|id| id != field.id);
    clicks || drags
}

fn labelled_field(ui: &mut Ui, name: &str, draft: &mut String, hint: &str) -> Response {
    let label = ui.weak(name);
    let field = TextEdit::singleline(draft)
        .id(field_id(ui, name))
        .hint_text(hint)
        .desired_width(control::TEXT_WIDTH.clamp(ui.available_width()));
    ui.add(field).labelled_by(label.id)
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
pub(crate) fn focus_if_idle(ui: &Ui, name: &str) -> bool {
    let is_ready = is_idle(ui) && !ui.is_sizing_pass();
    if is_ready {
        focus(ui, name);
    }
    is_ready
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

pub(crate) fn select_all(ui: &Ui, id: Id, text: &str) {
    let all = CCursorRange::two(CCursor::new(0), CCursor::new(text.chars().count()));
    let mut state = TextEdit::load_state(ui.ctx(), id).unwrap_or_default();
    state.cursor.set_char_range(Some(all));
    state.store(ui.ctx(), id);
}
