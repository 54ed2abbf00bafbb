//! The menu bar.

use super::results::sheets;
use crate::editor::{Command, Editor};
use crate::import::samples::SAMPLES;
use crate::model::Unit;
use crate::ui::actions::{Action, FileAction, Intent};
use crate::ui::keys::{Entry, MENUS};
use crate::ui::remembered::Remembered;
use crate::ui::session::Session;
use eframe::egui::{Button, MenuBar, ThemePreference, Ui};

const UNITS: [(Unit, &str); 3] = [
    (Unit::Mm, "Millimetres"),
    (Unit::Cm, "Centimetres"),
    (Unit::In, "Inches"),
];
const THEMES: [(ThemePreference, &str); 3] = [
    (ThemePreference::System, "System theme"),
    (ThemePreference::Light, "Light theme"),
    (ThemePreference::Dark, "Dark theme"),
];

pub(crate) fn show(ui: &mut Ui, session: &mut Session) {
    MenuBar::new().ui(ui, |ui| {
        for (title, entries) in MENUS {
            ui.menu_button(title, |ui| menu(ui, session, entries));
        }
        if is_waiting(&session.editor) {
            ui.spinner();
        }
    });
}

fn is_waiting(editor: &Editor) -> bool {
    let opening = editor.opening.as_ref();
    editor.is_busy() || opening.is_some_and(|opening| !opening.previewing)
}

/// What is not a plain action follows the entry that it belongs with.
fn menu(ui: &mut Ui, session: &mut Session, entries: &[Entry]) {
    for entry in entries {
        item(ui, session, entry);
        match entry.action {
            Action::File(FileAction::Open) => sources(ui, session),
            Action::PairView => view_options(ui, session),
            _ => {}
        }
    }
}

pub(super) fn item(ui: &mut Ui, session: &mut Session, entry: &Entry) {
    let keys = entry.keys_text(ui.ctx()).unwrap_or_default();
    let button = Button::new(entry.name).shortcut_text(keys);
    action_button(ui, session, entry.action, button);
}

/// It is greyed while the action is not possible.
pub(super) fn action_button(ui: &mut Ui, session: &mut Session, action: Action, button: Button) {
    let mut response = ui.add_enabled(session.can(action), button);
    if let Some(reason) = action.obstacle(&session.editor) {
        response = response.on_disabled_hover_text(reason);
    }
    if response.clicked() {
        session.act(action);
    }
}

fn sources(ui: &mut Ui, session: &mut Session) {
    ui.add_enabled_ui(!session.remembered.recent.is_empty(), |ui| {
        ui.menu_button("Open recent", |ui| recent_files(ui, session));
    });
    ui.menu_button("Open sample", |ui| samples(ui, session));
}

fn recent_files(ui: &mut Ui, session: &mut Session) {
    for path in session.remembered.recent.clone() {
        if ui.button(path.display().to_string()).clicked() {
            session.leave_for(Intent::Open(vec![path]));
        }
    }
}

fn samples(ui: &mut Ui, session: &mut Session) {
    for (index, sample) in SAMPLES.iter().enumerate() {
        if ui.button(sample.title).clicked() {
            session.leave_for(Intent::Sample(index));
        }
    }
}

fn view_options(ui: &mut Ui, session: &mut Session) {
    ui.separator();
    what_to_show(ui, &mut session.remembered);
    sheets::toggle(ui, &mut session.editor);
    ui.separator();
    units(ui, session);
    ui.separator();
    themes(ui);
}

fn what_to_show(ui: &mut Ui, remembered: &mut Remembered) {
    ui.checkbox(&mut remembered.labels, "Names and grain");
    ui.checkbox(&mut remembered.results, "Results and plots");
}

fn units(ui: &mut Ui, session: &mut Session) {
    let current = session.editor.state.project.display_unit;
    let has_unit = session.editor.state.job().metric;
    let mut chosen = current;
    for (unit, name) in UNITS {
        ui.add_enabled_ui(has_unit, |ui| ui.radio_value(&mut chosen, unit, name));
    }
    if chosen != current {
        session.adjust(Command::SetDisplayUnit(chosen));
    }
}

fn themes(ui: &mut Ui) {
    for (theme, name) in THEMES {
        let current = ui.ctx().options(|options| options.theme_preference);
        if ui.radio(theme == current, name).clicked() {
            ui.ctx().set_theme(theme);
        }
    }
}
