//! What every dialog shares: its frame, its buttons, and Enter for the first of them.

use crate::editor::Notice;
use crate::ui::style::sizes::dialog as size;
use crate::ui::style::text_field::select_all;
use crate::ui::style::widgets::{self, is_pressed, primary};
use eframe::egui::{Context, Event, Id, Key, ModalResponse, ScrollArea, TextEdit, Ui, Vec2};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Answer {
    Accept,
    Cancel,
}

fn enter_id() -> Id {
    Id::unique("enter in a dialog")
}

/// Call it before any dialog is shown. Enter ends the typing in a field or presses a focused button, and must do no more.
pub(super) fn note_enter(context: &Context) {
    let is_taken = context.memory(|memory| memory.focused().is_some()) || context.any_popup_open();
    let is_enter = |event: &Event| {
        matches!(
            event,
            Event::Key {
                key: Key::Enter,
                pressed: true,
                repeat: false,
                ..
            }
        )
    };
    let is_free = !is_taken && context.input(|input| input.events.iter().any(is_enter));
    context.data_mut(|data| data.insert_temp(enter_id(), is_free));
}

/// Returns whether it is pressed, by the pointer or by Enter.
pub(super) fn default_button(ui: &mut Ui, name: &str) -> bool {
    let is_entered = ui.data_mut(|data| data.remove_temp(enter_id())) == Some(true);
    ui.add(primary(name)).clicked() || (is_entered && ui.is_enabled())
}

pub(super) fn accept_or_cancel(ui: &mut Ui, name: &str) -> Option<Answer> {
    let buttons = ui.horizontal(|ui| {
        let accept = default_button(ui, name).then_some(Answer::Accept);
        let cancel = ui.button("Cancel").clicked().then_some(Answer::Cancel);
        accept.or(cancel)
    });
    buttons.inner
}

/// egui would also close a dialog on a click beside it, but a stray click must not throw the choices away.
pub(super) fn is_escaped<T>(dialog: &ModalResponse<T>) -> bool {
    dialog.should_close() && !dialog.backdrop_response.clicked()
}

/// It scrolls in a window that is too small for it.
pub(super) fn body<T>(ui: &mut Ui, contents: impl FnOnce(&mut Ui) -> T) -> T {
    let room = ui.ctx().content_rect().size() - Vec2::splat(size::AROUND);
    let area = ScrollArea::both().max_width(room.x).max_height(room.y);
    let area = area.min_scrolled_width(room.x).min_scrolled_height(room.y);
    area.show(ui, contents).inner
}

/// Those that came while the dialog was open. They go under its buttons, and so cover nothing.
pub(super) fn errors(ui: &mut Ui, notices: &[Notice]) {
    ui.set_max_width(ui.min_rect().width());
    for notice in notices.iter().filter(|notice| notice.is_error()) {
        widgets::error(ui, notice.sentence());
    }
}

/// Enter in it accepts the dialog. It takes the keyboard whenever nothing else has it. `beside` is left free after it.
pub(super) fn path_field(ui: &mut Ui, typed: &mut String, beside: f32) -> Option<Answer> {
    let label = ui.label("File");
    let width = (ui.available_width() - beside).min(size::PATH_WIDTH);
    let response = ui.add(TextEdit::singleline(typed).desired_width(width));
    let response = response.labelled_by(label.id);
    if response.lost_focus() && is_pressed(ui, Key::Enter) {
        return Some(Answer::Accept);
    }
    if ui.memory(|memory| memory.focused().is_none()) && !is_pressed(ui, Key::Escape) {
        response.request_focus();
        select_all(ui, response.id, typed);
    }
    None
}
