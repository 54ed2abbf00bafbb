//! Shows what was found in a drawing, and lets the operator correct it before it becomes parts.
//!
//! ```text
//! Import brackets
//! ┌──────────┐  File, Unit, …
//! │ picture  │  Garments of each size      `choices`
//! └──────────┘  Layers
//! summary and warnings                     `findings`
//! [Import] [Cancel]
//! ```
//!
//! The dialog changes only a file's options. The editor notices, and reads the file again in the background; until
//! it has done so, the dialog shows the last reading, and Import waits.

mod choices;
mod findings;
mod picture;

use super::questions::Answer;
use crate::editor::Editor;
use crate::editor::opening::{Incoming, Opening, Purpose};
use crate::import::outcome::Preview;
use crate::ui::canvas::view::View;
use crate::ui::session::Session;
use crate::ui::style::fields::Form;
use crate::ui::style::sizes::import as size;
use crate::ui::style::widgets::{self, modal, primary, scrolling};
use eframe::egui::{
    Align, Context, InputState, Key, Layout, ModalResponse, Modifiers, Ui, Vec2, vec2,
};
use findings::Wish;

const HINT: &str = "Red rings show the warnings. Click a warning to look closer.";

#[derive(Default)]
pub(super) struct ImportDialog {
    /// Which of the files is shown.
    file: usize,
    view: View,
    /// Import has been pressed, and waits for the reading with the latest options.
    is_accepted: bool,
}

impl ImportDialog {
    /// Does nothing unless the editor has files that wait to be looked at.
    pub fn show(&mut self, context: &Context, session: &mut Session) {
        // The forms need the editor too, so the files are out of it while they are shown.
        let Some(mut opening) = session.editor.opening.take_if(|opening| opening.previewing) else {
            *self = Self::default();
            return;
        };
        match self.ask(context, &mut session.editor, &mut opening) {
            Some(Answer::Accept) => self.is_accepted = session.confirm_typing(),
            Some(Answer::Cancel) => return,
            None => self.is_accepted &= !context.text_edit_focused(),
        }
        let goes_ahead = self.is_accepted && is_ready(&opening);
        self.is_accepted &= !opening.is_read();
        session.editor.opening = Some(opening);
        if goes_ahead {
            session.editor.accept_opening();
        } else {
            // If an option has changed, this starts the new reading.
            session.editor.poll();
        }
    }

    /// `None` until the operator has answered.
    fn ask(
        &mut self,
        context: &Context,
        editor: &mut Editor,
        opening: &mut Opening,
    ) -> Option<Answer> {
        // Found before any widget is shown, as Enter ends the typing in a field or presses a button, and must do no more.
        let is_enter_taken =
            context.memory(|memory| memory.focused().is_some()) || context.any_popup_open();
        let shown = modal(context, "import", size::PADDING).show(context, |ui| {
            ui.heading(title(&opening.files));
            ui.horizontal_top(|ui| self.columns(ui, editor, &mut opening.files));
            let entered = if is_enter_taken { None } else { enter_key(ui) };
            let clicked = ui.horizontal(|ui| buttons(ui, opening)).inner;
            entered.or(clicked)
        });
        shown.inner.or_else(|| escape_key(&shown))
    }

    fn columns(&mut self, ui: &mut Ui, editor: &mut Editor, files: &mut [Incoming]) {
        self.file = self.file.min(files.len() - 1);
        let picture_size = size::PICTURE.within(ui.ctx().content_rect().size());
        let left = picture_size + vec2(0.0, size::BELOW_PICTURE);
        column(ui, left, |ui| {
            ui.set_min_size(left);
            self.what_was_found(ui, &mut files[self.file], picture_size);
        });
        let right = vec2(size::CHOICES_WIDTH, left.y);
        column(ui, right, |ui| self.what_to_choose(ui, editor, files));
    }

    fn what_was_found(&mut self, ui: &mut Ui, file: &mut Incoming, picture_size: Vec2) {
        match (&file.result, preview_of(file)) {
            (Some(Ok(import)), Some(preview)) => {
                picture::show(ui, &mut self.view, picture_size, preview, &import.warnings);
                match findings::show(ui, import, preview) {
                    Some(Wish::LookAt(place)) => picture::close_in(&mut self.view, preview, place),
                    Some(Wish::Take(alternative)) => alternative.apply(&mut file.options),
                    None => {}
                }
            }
            (Some(Err(error)), _) => widgets::error(ui, error),
            _ => {
                ui.label("This file is a job, and needs no choices.");
            }
        }
    }

    fn what_to_choose(&mut self, ui: &mut Ui, editor: &mut Editor, files: &mut [Incoming]) {
        let shown = self.file;
        if files.len() > 1 {
            Form::show(ui, editor, "files", |form| self.choose_file(form, files));
        }
        let file = &mut files[shown];
        let mut options = file.options.clone();
        scrolling().show(ui, |ui| {
            choices::show(ui, editor, &mut options, preview_of(file))
        });
        file.options = options;
    }

    fn choose_file(&mut self, form: &mut Form, files: &[Incoming]) {
        let names = files.iter().map(|file| file.source.stem());
        let options: Vec<_> = names.enumerate().collect();
        if form.choice("File", &mut self.file, &options) {
            self.view = View::default();
        }
    }
}

fn title(files: &[Incoming]) -> String {
    match files {
        [only] => format!("Import {}", only.source.stem()),
        _ => format!("Import {} files", files.len()),
    }
}

fn column(ui: &mut Ui, size: Vec2, contents: impl FnOnce(&mut Ui)) {
    ui.allocate_ui_with_layout(size, Layout::top_down(Align::Min), contents);
}

fn buttons(ui: &mut Ui, opening: &Opening) -> Option<Answer> {
    // What is being typed or read may yet give parts.
    let may_have_parts = is_ready(opening) || !opening.is_read() || ui.ctx().text_edit_focused();
    let accept = ui.add_enabled(may_have_parts, primary(accept_text(opening.purpose)));
    let cancel = ui.button("Cancel");
    ui.weak(HINT);
    if !opening.is_read() {
        ui.spinner();
    }
    if accept.clicked() {
        Some(Answer::Accept)
    } else {
        cancel.clicked().then_some(Answer::Cancel)
    }
}

fn accept_text(purpose: Purpose) -> &'static str {
    match purpose {
        Purpose::Stock => "Use as stock",
        Purpose::AddRemnant => "Add as a remnant",
        Purpose::Open | Purpose::AddParts => "Import",
    }
}

/// egui would also close the dialog on a click beside it, but a stray click must not throw the choices away.
fn escape_key<T>(dialog: &ModalResponse<T>) -> Option<Answer> {
    let is_pressed = dialog.should_close() && !dialog.backdrop_response.clicked();
    is_pressed.then_some(Answer::Cancel)
}

fn enter_key(ui: &Ui) -> Option<Answer> {
    let consume = |input: &mut InputState| input.consume_key(Modifiers::NONE, Key::Enter);
    ui.input_mut(consume).then_some(Answer::Accept)
}

/// Whether every file has been read with its latest options, and has parts.
fn is_ready(opening: &Opening) -> bool {
    opening.files.iter().all(|file| match &file.result {
        Some(Ok(import)) => file.is_current() && !import.job.parts.is_empty(),
        _ => false,
    })
}

/// `None` for a job file, and for a drawing that cannot be read.
fn preview_of(file: &Incoming) -> Option<&Preview> {
    match &file.result {
        Some(Ok(import)) => import.preview.as_ref(),
        _ => None,
    }
}
