//! The Nest button, and the menu beside it: for how long, and how much of the layout.

use crate::editor::Command;
use crate::editor::runs::{Active, Scope};
use crate::model::{Settings, number};
use crate::ui::actions::{Action, EditAction};
use crate::ui::controls::{action_button, menu_item};
use crate::ui::desk::Desk;
use crate::ui::style::colours::palette;
use crate::ui::style::sizes::toolbar as size;
use crate::ui::style::widgets::{drop_down, named, primary, strong};
use eframe::egui::{Button, Rect, Ui};

const USUAL_SECONDS: [f64; 5] = [2.0, 10.0, 30.0, 120.0, 600.0];
const PARTIAL_RUNS: [Scope; 5] = [
    Scope::Unplaced,
    Scope::Selection,
    Scope::Improve,
    Scope::Compact,
    Scope::Fill,
];

/// From right to left.
pub(super) fn show(ui: &mut Ui, desk: &mut Desk) {
    let time = duration(desk.editor.state.settings().time_limit());
    let menu = drop_down(ui, &time, |ui| choices(ui, desk));
    named(menu, "Nesting options").on_hover_text("For how long, and what to nest");
    if let Some(run) = &desk.editor.runs.active {
        let stop = ui.add(Button::new(strong("Stop")).min_size(size::NEST_BUTTON));
        progress_bar(ui, stop.rect, run);
        if stop.on_hover_text("Keeps the best layout so far").clicked() {
            desk.act(Action::Edit(EditAction::Stop));
        }
    } else {
        let nest = primary("Nest").min_size(size::NEST_BUTTON);
        let action = Action::Edit(EditAction::Run(Scope::Everything));
        action_button(ui, desk, action, nest);
    }
}

fn duration(seconds: Option<f64>) -> String {
    match seconds {
        Some(seconds) if seconds >= 60.0 && seconds % 60.0 == 0.0 => {
            format!("{} min", seconds / 60.0)
        }
        Some(seconds) => format!("{} s", number(seconds)),
        None => "No clock".into(),
    }
}

fn choices(ui: &mut Ui, desk: &mut Desk) {
    let settings = desk.editor.state.settings();
    for seconds in USUAL_SECONDS.map(Some) {
        let is_chosen = settings.time_limit() == seconds;
        if ui.radio(is_chosen, duration(seconds)).clicked() {
            desk.send(Command::SetSettings(Settings {
                seconds,
                iterations: None,
                ..settings.clone()
            }));
        }
    }
    ui.separator();
    for scope in PARTIAL_RUNS {
        menu_item(ui, desk, Action::Edit(EditAction::Run(scope)));
    }
}

fn progress_bar(ui: &Ui, button: Rect, run: &Active) {
    let Some(limit) = run.time_limit else { return };
    let done = (run.started.elapsed().as_secs_f64() / limit).min(1.0) as f32;
    let mut bar = button.shrink(size::BAR_INSET);
    bar.set_top(bar.bottom() - size::BAR_HEIGHT);
    bar.set_width(bar.width() * done);
    ui.painter().rect_filled(bar, 0.0, palette(ui).highlight);
}
