//! The Nest button, and those beside it.

use super::menus;
use crate::editor::runs::{Active, Scope};
use crate::ui::actions::{Action, EditAction, FileAction};
use crate::ui::keys;
use crate::ui::session::Session;
use crate::ui::style::colours::{ACCENT, ON_SIGNAL, VERMILION};
use crate::ui::style::fonts;
use crate::ui::style::sizes::run_button as size;
use eframe::egui::{Button, Color32, Rect, Response, RichText, Ui, vec2};

pub(crate) fn show(ui: &mut Ui, session: &mut Session) {
    ui.add_space(size::ABOVE);
    nest_or_stop(ui, session);
    ui.horizontal(|ui| {
        ui.menu_button("Nest part of it", |ui| partial_runs(ui, session));
        let export = Action::File(FileAction::Export);
        menus::action_button(ui, session, export, Button::new("Export…"));
    });
}

fn nest_or_stop(ui: &mut Ui, session: &mut Session) {
    if let Some(run) = &session.editor.runs.active {
        let stop = large_button(ui, "Stop", VERMILION);
        progress_bar(ui, stop.rect, run);
        if stop.clicked() {
            session.act(Action::Edit(EditAction::Stop));
        }
    } else if large_button(ui, "Nest", ACCENT).clicked() {
        session.act(Action::Edit(EditAction::Run(Scope::Everything)));
    }
}

fn large_button(ui: &mut Ui, name: &str, fill: Color32) -> Response {
    let text = RichText::new(name).font(fonts::RUN_BUTTON).color(ON_SIGNAL);
    let size = vec2(ui.available_width(), size::HEIGHT);
    ui.add_sized(size, Button::new(text).fill(fill))
}

fn progress_bar(ui: &Ui, button: Rect, run: &Active) {
    let Some(limit) = run.time_limit else { return };
    let done = (run.started.elapsed().as_secs_f64() / limit).min(1.0) as f32;
    let mut bar = button.shrink(size::BAR_INSET);
    bar.set_top(button.bottom() - size::BAR_RISE);
    bar.set_width(bar.width() * done);
    ui.painter().rect_filled(bar, size::BAR_CORNER, ON_SIGNAL);
}

fn partial_runs(ui: &mut Ui, session: &mut Session) {
    for entry in keys::entries() {
        if let Action::Edit(EditAction::Run(scope)) = entry.action
            && !matches!(scope, Scope::Everything | Scope::Fill)
        {
            menus::item(ui, session, entry);
        }
    }
}
