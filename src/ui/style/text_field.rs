//! The text field of a form. Whatever is typed into a form takes effect through [`show`].

use super::sizes::control;
use eframe::egui::text::{CCursor, CCursorRange};
use eframe::egui::{
    Context, Id, InputState, Key, Memory, Modifiers, Response, SurrenderFocusOn, TextEdit, Ui,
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
pub(super) fn show(ui: &mut Ui, name: &str, value: &str, hint: &str) -> Option<String> {
    let kept = take_draft(ui, name);
    let was_edited = kept.is_some();
    let mut draft = kept.unwrap_or_else(|| value.into());
    let response = keeping_focus(ui, |ui| labelled_field(ui, name, &mut draft, hint));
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
    let label = ui.label(name);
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
