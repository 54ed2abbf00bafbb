//! Forms: two columns, of names and their values.

use super::desk::{Desk, Request};
use super::style::lengths::FIELD_PLACES;
use super::style::sizes::control;
use super::style::text_field;
use crate::model::Result;
use crate::model::errors::window::WindowError;
use crate::model::units::parse_number;
use crate::model::words::decimal;
use eframe::egui::{ComboBox, Grid, Response, Ui, Vec2};
use std::fmt::Debug;
use std::hash::Hash;

/// Each method adds a row that edits a value in place, and returns whether the operator has just given one.
/// What cannot be read is reported, and changes nothing.
pub(crate) struct Form<'a, 'desk> {
    ui: &'a mut Ui,
    pub desk: &'a mut Desk<'desk>,
}

impl Form<'_, '_> {
    pub fn show<T>(
        ui: &mut Ui,
        desk: &mut Desk,
        id: impl Hash + Debug,
        rows: impl FnOnce(&mut Form) -> T,
    ) -> T {
        let grid = Grid::new("form")
            .num_columns(2)
            .min_col_width(control::NAME_COLUMN);
        let shown = ui.push_id(id, |ui| grid.show(ui, |ui| rows(&mut Form { ui, desk })));
        shown.inner.inner
    }

    /// Gives the text as it was typed.
    fn typed(&mut self, name: &str, shown: &str, hint: &str) -> Option<String> {
        let typed = text_field::show(self.ui, name, shown, hint);
        self.ui.end_row();
        typed
    }

    /// Gives the value that was typed.
    pub fn parsed<T>(
        &mut self,
        name: &str,
        shown: &str,
        hint: &str,
        parse: impl Fn(&str) -> Result<T>,
    ) -> Option<T> {
        let typed = self.typed(name, shown, hint)?;
        match parse(&typed) {
            Ok(value) => Some(value),
            Err(error) => {
                self.desk.ask(Request::Refuse(error.within(name)));
                None
            }
        }
    }

    pub fn text(&mut self, name: &str, value: &mut String, hint: &str) -> bool {
        let typed = self.typed(name, value, hint);
        assign(value, typed)
    }

    /// `suffix` is shown after the number, and may be typed.
    pub fn number(&mut self, name: &str, value: &mut f64, suffix: &str) -> bool {
        let shown = decimal(*value, FIELD_PLACES) + suffix;
        let typed = self.parsed(name, &shown, "", |text| parse_with_suffix(text, suffix));
        assign(value, typed)
    }

    /// `hint` says what a blank means.
    pub fn optional_number(&mut self, name: &str, value: &mut Option<f64>, hint: &str) -> bool {
        let shown = value.map(|number| decimal(number, FIELD_PLACES));
        let typed = self.optional(name, shown, hint, |text| parse_with_suffix(text, ""));
        assign(value, typed)
    }

    /// A blank is 0.
    pub fn length(&mut self, name: &str, value: &mut f64) -> bool {
        let mut length = Some(*value);
        let is_given = self.optional_length(name, &mut length, "");
        *value = length.unwrap_or_default();
        is_given
    }

    /// `hint` says what a blank means.
    pub fn optional_length(&mut self, name: &str, value: &mut Option<f64>, hint: &str) -> bool {
        let unit = self.desk.unit();
        let shown = value.map(|length| unit.field_text(length));
        let typed = self.optional(name, shown, hint, |text| unit.parse(text));
        assign(value, typed)
    }

    /// A blank is 0.
    pub fn count(&mut self, name: &str, value: &mut usize) -> bool {
        let mut count = Some(*value);
        let is_given = self.optional_count(name, &mut count, "");
        *value = count.unwrap_or_default();
        is_given
    }

    /// `hint` says what a blank means.
    pub fn optional_count(&mut self, name: &str, value: &mut Option<usize>, hint: &str) -> bool {
        let shown = value.map(|count| count.to_string());
        let typed = self.optional(name, shown, hint, parse_count);
        assign(value, typed)
    }

    /// Gives `Some(None)` when the field has just been emptied.
    fn optional<T>(
        &mut self,
        name: &str,
        shown: Option<String>,
        hint: &str,
        parse: impl Fn(&str) -> Result<T>,
    ) -> Option<Option<T>> {
        self.parsed(name, &shown.unwrap_or_default(), hint, |text| {
            if text.trim().is_empty() {
                return Ok(None);
            }
            parse(text).map(Some)
        })
    }

    /// Each option is a value and its name.
    pub fn choice<T: Clone + PartialEq>(
        &mut self,
        name: &str,
        value: &mut T,
        options: &[(T, impl AsRef<str>)],
    ) -> bool {
        self.choice_or(name, value, options, "")
    }

    /// `otherwise` is shown for a value that is not among the options.
    pub fn choice_or<T: Clone + PartialEq>(
        &mut self,
        name: &str,
        value: &mut T,
        options: &[(T, impl AsRef<str>)],
        otherwise: &str,
    ) -> bool {
        let current = options.iter().find(|(option, _)| option == value);
        let shown = current.map_or(otherwise, |(_, text)| text.as_ref());
        let mut chosen = None;
        self.labelled(name, |ui| {
            let combo = combo_box(ui, name).selected_text(shown);
            let list = combo.show_ui(ui, |ui| chosen = option_list(ui, value, options));
            list.response
        });
        assign(value, chosen)
    }

    /// Gives the option that has just been chosen. `otherwise` is shown unless `value` is among them.
    pub fn choice_among<T: Clone + PartialEq>(
        &mut self,
        name: &str,
        mut value: Option<T>,
        options: &[(T, &str)],
        otherwise: &str,
    ) -> Option<T> {
        let as_option = |(option, text): &(T, &str)| (Some(option.clone()), text.to_string());
        let options: Vec<_> = options.iter().map(as_option).collect();
        let is_chosen = self.choice_or(name, &mut value, &options, otherwise);
        value.filter(|_| is_chosen)
    }

    pub fn colour(&mut self, name: &str, value: &mut [u8; 3]) -> bool {
        self.labelled(name, |ui| ui.color_edit_button_srgb(value))
            .changed()
    }

    pub fn labelled(&mut self, name: &str, widget: impl FnOnce(&mut Ui) -> Response) -> Response {
        let label = self.ui.weak(name);
        let response = widget(self.ui).labelled_by(label.id);
        self.ui.end_row();
        response
    }

    /// A row for a widget that needs no name beside it.
    pub fn unnamed(&mut self, widget: impl FnOnce(&mut Ui) -> Response) -> bool {
        self.ui.allocate_space(Vec2::ZERO);
        let response = widget(self.ui);
        self.ui.end_row();
        response.changed()
    }

    /// Lets the operator type into the row of this name at once, unless they are busy elsewhere. Returns whether it did.
    pub fn focus_if_idle(&self, name: &str) -> bool {
        text_field::focus_if_idle(self.ui, name)
    }
}

fn assign<T>(value: &mut T, given: Option<T>) -> bool {
    let Some(given) = given else { return false };
    *value = given;
    true
}

fn parse_with_suffix(text: &str, suffix: &str) -> Result<f64> {
    let number = parse_number(text.trim().trim_end_matches(suffix.trim()));
    number.ok_or_else(|| WindowError::NotANumber { typed: text.into() }.into())
}

pub(crate) fn parse_count(text: &str) -> Result<usize> {
    let count = text.trim().parse();
    count.map_err(|_| WindowError::NotAWholeNumber { typed: text.into() }.into())
}

fn combo_box(ui: &Ui, name: &str) -> ComboBox<'static> {
    ComboBox::from_id_salt(ui.scope_id().with(name))
        .width(control::CHOICE_WIDTH.clamp(ui.available_width()))
        .truncate()
}

/// Gives the option that is clicked, unless it is the current one.
fn option_list<T: Clone + PartialEq>(
    ui: &mut Ui,
    current: &T,
    options: &[(T, impl AsRef<str>)],
) -> Option<T> {
    // Or a dialog that was opened after this list was last shown would cover it.
    ui.ctx().move_to_top(ui.layer_id());
    let mut chosen = None;
    for (option, text) in options {
        let is_current = option == current;
        if ui.selectable_label(is_current, text.as_ref()).clicked() && !is_current {
            chosen = Some(option.clone());
        }
    }
    chosen
}
