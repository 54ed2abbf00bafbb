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
mod order;
mod picture;

use super::buttons::{self, Answer, default_button};
use crate::editor::opening::{Incoming, Opening, Purpose};
use crate::import::outcome::{OrderPreview, Preview};
use crate::import::progress::Count;
use crate::ui::canvas::view::View;
use crate::ui::desk::Desk;
use crate::ui::form::Form;
use crate::ui::session::Session;
use crate::ui::style::sizes::dialog::QUESTION_WIDTH;
use crate::ui::style::sizes::import as size;
use crate::ui::style::widgets::{self, modal, scrolling};
use eframe::egui::{Align, Context, Layout, ProgressBar, Ui, Vec2, vec2};
use findings::Wish;

const HINT: &str = "Rings show the warnings. Click a warning to look closer.";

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
            return show_progress(context, session);
        };
        match session.serve(|desk| self.ask(context, desk, &mut opening)) {
            Some(Answer::Accept) => self.is_accepted = session.confirm_typing(),
            Some(Answer::Cancel) => return session.editor.forget_errors(),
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
    fn ask(&mut self, context: &Context, desk: &mut Desk, opening: &mut Opening) -> Option<Answer> {
        let shown = modal(context, "import", size::PADDING).show(context, |ui| {
            buttons::body(ui, |ui| {
                ui.heading(title(&opening.files));
                ui.horizontal_top(|ui| self.columns(ui, desk, &mut opening.files));
                let answer = ui.horizontal(|ui| button_row(ui, opening)).inner;
                buttons::errors(ui, &desk.editor.notices);
                answer
            })
        });
        let is_escaped = buttons::is_escaped(&shown);
        shown.inner.or(is_escaped.then_some(Answer::Cancel))
    }

    fn columns(&mut self, ui: &mut Ui, desk: &mut Desk, files: &mut [Incoming]) {
        self.file = self.file.min(files.len() - 1);
        let picture_size = size::PICTURE.within(ui.ctx().content_rect().size());
        let left = picture_size + vec2(0.0, size::BELOW_PICTURE);
        column(ui, left, |ui| {
            ui.set_min_size(left);
            self.what_was_found(ui, &mut files[self.file], picture_size);
        });
        let right = vec2(size::CHOICES_WIDTH, left.y);
        column(ui, right, |ui| self.what_to_choose(ui, desk, files));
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
            (Some(Ok(import)), None) if import.order.is_some() => {
                if let Some(order) = &import.order {
                    order::contents(ui, import, order);
                }
            }
            (Some(Err(error)), _) => widgets::error(ui, error),
            _ => {
                ui.label("This file is a job, and needs no choices.");
            }
        }
    }

    fn what_to_choose(&mut self, ui: &mut Ui, desk: &mut Desk, files: &mut [Incoming]) {
        let shown = self.file;
        if files.len() > 1 {
            Form::show(ui, desk, "files", |form| self.choose_file(form, files));
        }
        let file = &mut files[shown];
        let mut options = file.options.clone();
        scrolling().show(ui, |ui| match order_of(file) {
            Some(order) => order::choices(ui, desk, &mut options, order),
            None => choices::show(ui, desk, &mut options, preview_of(file)),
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

/// While the many files of an order are read.
fn show_progress(context: &Context, session: &mut Session) {
    let opening = session.editor.opening.as_ref();
    let Some(Count { done, files }) = opening.and_then(Opening::count) else {
        return;
    };
    let shown = modal(context, "reading", size::PADDING).show(context, |ui| {
        ui.set_width(QUESTION_WIDTH);
        ui.heading("Reading the order's files");
        ui.add(ProgressBar::new(done as f32 / files as f32).text(format!("{done} of {files}")));
        ui.button("Cancel").clicked()
    });
    if shown.inner || buttons::is_escaped(&shown) {
        session.editor.opening = None;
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

fn button_row(ui: &mut Ui, opening: &Opening) -> Option<Answer> {
    // What is being typed or read may yet give parts.
    let may_have_parts = is_ready(opening) || !opening.is_read() || ui.ctx().text_edit_focused();
    let accept = ui.add_enabled_ui(may_have_parts, |ui| {
        default_button(ui, accept_text(opening.purpose))
    });
    let cancel = ui.button("Cancel");
    if opening.files.iter().any(has_rings) {
        ui.weak(HINT);
    }
    if !opening.is_read() {
        ui.spinner();
    }
    if accept.inner {
        Some(Answer::Accept)
    } else {
        cancel.clicked().then_some(Answer::Cancel)
    }
}

fn accept_text(purpose: Purpose) -> &'static str {
    match purpose {
        Purpose::Stock => "Use as stock",
        Purpose::AddRemnant => "Add as a remnant",
        Purpose::Reread => "Replace the parts",
        Purpose::Open | Purpose::AddParts => "Import",
    }
}

fn has_rings(file: &Incoming) -> bool {
    matches!(&file.result, Some(Ok(import)) if import.warnings.iter().any(|it| it.warning.at().is_some()))
}

/// Whether every file has been read with its latest options, and has parts.
fn is_ready(opening: &Opening) -> bool {
    opening.files.iter().all(|file| match &file.result {
        Some(Ok(import)) => {
            let is_refused = order_of(file).is_some_and(|order| order.refusal.is_some());
            file.is_current() && !import.job.parts.is_empty() && !is_refused
        }
        _ => false,
    })
}

fn order_of(file: &Incoming) -> Option<&OrderPreview> {
    file.result.as_ref()?.as_ref().ok()?.order.as_ref()
}

/// `None` for a job file, and for a drawing that cannot be read.
fn preview_of(file: &Incoming) -> Option<&Preview> {
    match &file.result {
        Some(Ok(import)) => import.preview.as_ref(),
        _ => None,
    }
}
