//! Fields that take effect on Enter or when left, and numbers in the display unit.

use crate::editor::Editor;
use crate::model::units::{decimal, parse_length, parse_number};
use crate::model::{Result, Unit, error, number};
use eframe::egui::{self, TextEdit, Ui};

fn scale(unit: Option<Unit>) -> f64 {
    unit.map_or(1.0, Unit::millimetres)
}

pub(super) fn in_unit(length: f64, unit: Option<Unit>) -> f64 {
    length / scale(unit)
}

pub(super) fn length_text(length: f64, unit: Option<Unit>) -> String {
    number(in_unit(length, unit))
        + &unit.map_or(String::new(), |unit| format!(" {}", unit.symbol()))
}

/// Two columns: names and their values.
pub(super) fn form(
    ui: &mut Ui,
    id: impl std::hash::Hash + std::fmt::Debug,
    rows: impl FnOnce(&mut Ui),
) {
    ui.push_id(id, |ui| {
        egui::Grid::new("form")
            .num_columns(2)
            .min_col_width(72.0)
            .show(ui, rows)
    });
}

/// One row of a form. Gives what was typed, once, when it is entered.
pub(super) fn text(ui: &mut Ui, name: &str, value: &str, hint: &str) -> Option<String> {
    let (label, id) = (ui.label(name), ui.scope_id().with(name));
    let mut typed = ui
        .data(|data| data.get_temp::<String>(id))
        .unwrap_or_else(|| value.into());
    let response = ui
        .add(
            TextEdit::singleline(&mut typed)
                .id(id.with("field"))
                .hint_text(hint)
                .desired_width(ui.available_width().clamp(90.0, 420.0)),
        )
        .labelled_by(label.id);
    if response.gained_focus() {
        let mut state = TextEdit::load_state(ui.ctx(), response.id).unwrap_or_default();
        state
            .cursor
            .set_char_range(Some(egui::text::CCursorRange::two(
                egui::text::CCursor::new(0),
                egui::text::CCursor::new(typed.chars().count()),
            )));
        state.store(ui.ctx(), response.id);
    }
    ui.end_row();
    if response.has_focus() {
        ui.data_mut(|data| data.insert_temp(id, typed));
        return None;
    }
    ui.data_mut(|data| data.remove::<String>(id));
    (response.lost_focus()
        && typed != value
        && !ui.input(|input| input.key_pressed(egui::Key::Escape)))
    .then_some(typed)
}

/// What cannot be read is reported, and changes nothing.
pub(super) fn parsed<T>(
    ui: &mut Ui,
    editor: &mut Editor,
    name: &str,
    (value, hint): (&str, &str),
    parse: impl Fn(&str) -> Result<T>,
) -> Option<T> {
    let typed = text(ui, name, value, hint)?;
    editor.report(parse(&typed).map_err(|error| error.within(name)))
}

/// A length that may be left blank, which `hint` explains.
pub(super) fn optional_length(
    ui: &mut Ui,
    editor: &mut Editor,
    name: &str,
    value: Option<f64>,
    hint: &str,
) -> Option<Option<f64>> {
    let unit = editor
        .state
        .job()
        .metric
        .then_some(editor.state.project.display_unit);
    let shown = value.map_or(String::new(), |value| {
        decimal(in_unit(value, unit), 6)
            + &unit.map_or(String::new(), |unit| format!(" {}", unit.symbol()))
    });
    parsed(ui, editor, name, (&shown, hint), |text| {
        (!text.trim().is_empty())
            .then(|| parse_length(text, scale(unit)))
            .transpose()
    })
}

pub(super) fn length(ui: &mut Ui, editor: &mut Editor, name: &str, value: f64) -> Option<f64> {
    optional_length(ui, editor, name, Some(value), "").map(Option::unwrap_or_default)
}

/// `suffix` is shown after the number, and may be typed.
pub(super) fn plain(
    ui: &mut Ui,
    editor: &mut Editor,
    name: &str,
    value: f64,
    suffix: &str,
) -> Option<f64> {
    let parse = |text: &str| {
        parse_number(text.trim().trim_end_matches(suffix.trim()))
            .ok_or_else(|| error!("“{text}” is not a number"))
    };
    parsed(ui, editor, name, (&(decimal(value, 6) + suffix), ""), parse)
}

pub(super) fn optional_count(
    ui: &mut Ui,
    editor: &mut Editor,
    name: &str,
    value: Option<usize>,
    hint: &str,
) -> Option<Option<usize>> {
    let parse = |text: &str| {
        (!text.trim().is_empty())
            .then(|| {
                text.trim()
                    .parse()
                    .map_err(|_| error!("“{text}” is not a whole number"))
            })
            .transpose()
    };
    parsed(
        ui,
        editor,
        name,
        (
            &value.map_or(String::new(), |value| value.to_string()),
            hint,
        ),
        parse,
    )
}

/// One row of a form. Gives the new choice.
pub(super) fn choice<T: Clone + PartialEq>(
    ui: &mut Ui,
    name: &str,
    value: &T,
    options: &[(T, impl AsRef<str>)],
    otherwise: &str,
) -> Option<T> {
    let (label, mut chosen) = (ui.label(name), None);
    let shown = options
        .iter()
        .find(|option| option.0 == *value)
        .map_or(otherwise, |option| option.1.as_ref());
    let combo = egui::ComboBox::from_id_salt(ui.scope_id().with(name))
        .selected_text(shown)
        .width(ui.available_width().clamp(90.0, 260.0))
        .truncate()
        .show_ui(ui, |ui| {
            for (option, text) in options {
                if ui
                    .selectable_label(option == value, text.as_ref())
                    .clicked()
                    && option != value
                {
                    chosen = Some(option.clone());
                }
            }
        });
    combo.response.labelled_by(label.id);
    ui.end_row();
    chosen
}

/// Lets the operator type into the form's next row at once, unless they are busy elsewhere.
pub(super) fn focus_if_idle(ui: &Ui, name: &str) {
    let (id, quiet) = (
        ui.scope_id().with(name).with("field"),
        ui.input(|input| input.events.is_empty() && !input.pointer.any_down()),
    );
    if quiet
        && !ui.is_sizing_pass()
        && !ui.ctx().any_popup_open()
        && ui.memory(|memory| memory.focused().is_none() && memory.top_modal_layer().is_none())
    {
        ui.memory_mut(|memory| memory.request_focus(id));
    }
}
