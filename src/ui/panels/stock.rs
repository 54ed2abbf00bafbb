//! The stock, the spacing and the margin.

use super::menus;
use crate::editor::runs::Scope;
use crate::editor::{Command, Editor};
use crate::model::{Job, SheetSize, Stock, StockItem, StockShape};
use crate::ui::actions::{Action, EditAction, FileAction};
use crate::ui::session::Session;
use crate::ui::style::fields::Form;
use crate::ui::style::lengths::{DisplayUnit, round_step};
use crate::ui::style::sizes::card;
use crate::ui::style::widgets::heading;
use eframe::egui::{Button, Ui};

/// Length to width, of the stock that is suggested.
const SUGGESTED_ASPECT: f64 = 2.0;
const LEAST_SUGGESTED_WIDTH: f64 = 1e-3;

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Roll,
    Sheets,
    Drawn,
}

const KINDS: [(Kind, &str); 3] = [
    (Kind::Roll, "Roll"),
    (Kind::Sheets, "Sheets"),
    (Kind::Drawn, "From a drawing…"),
];

impl Kind {
    fn of(stock: &Stock) -> Self {
        if stock.has_sheets() {
            Self::Sheets
        } else if stock.outline_of(0).is_some() {
            Self::Drawn
        } else {
            Self::Roll
        }
    }
}

pub(crate) fn show(ui: &mut Ui, session: &mut Session) {
    heading(ui, "Stock");
    let job = session.editor.state.job().clone();
    let mut stock = job.stock.clone();
    let wanted = edit(ui, &mut session.editor, &mut stock);
    if stock != job.stock {
        session.editor.send(Command::SetStock(stock));
    }
    if let Some(action) = wanted {
        session.act(Action::File(action));
    }
    Form::show(ui, &mut session.editor, "gaps", |form| gaps(form, &job));
    let fill = Action::Edit(EditAction::Run(Scope::Fill));
    menus::action_button(ui, session, fill, Button::new("Fill the stock"));
}

/// Gives the drawing that the operator wants to load.
fn edit(ui: &mut Ui, editor: &mut Editor, stock: &mut Stock) -> Option<FileAction> {
    let mut wants_drawing = false;
    Form::show(ui, editor, "stock", |form| {
        wants_drawing = choose_kind(form, stock) == Some(Kind::Drawn);
        roll_size(form, stock);
    });
    let kind = Kind::of(stock);
    match kind {
        Kind::Roll => {}
        Kind::Sheets => sheet_items(ui, editor, &mut stock.items),
        Kind::Drawn => wants_drawing |= ui.small_button("Load another drawing…").clicked(),
    }
    if kind != Kind::Roll && ui.horizontal_wrapped(|ui| additions(ui, stock)).inner {
        return Some(FileAction::AddRemnant);
    }
    wants_drawing.then_some(FileAction::LoadStock)
}

/// Returns whether the operator wants to add a remnant.
fn additions(ui: &mut Ui, stock: &mut Stock) -> bool {
    if ui.small_button("Add a size").clicked() {
        let last_size = stock.items.iter().rfind(|item| item.outline().is_none());
        let size = last_size.map_or(suggested_size(stock.width()), half_as_long);
        stock.items.push(size.into());
    }
    ui.small_button("Add a remnant…").clicked()
}

/// Gives the kind that has just been chosen. A new roll or sheet keeps the old width.
fn choose_kind(form: &mut Form, stock: &mut Stock) -> Option<Kind> {
    let mut kind = Kind::of(stock);
    if !form.choice("Kind", &mut kind, &KINDS) {
        return None;
    }
    let width = if stock.is_set() {
        stock.width()
    } else {
        likely_width(form.editor.state.job())
    };
    match kind {
        Kind::Roll => *stock = Stock::roll(width),
        Kind::Sheets => *stock = sheets_as_needed(width),
        Kind::Drawn => {}
    }
    Some(kind)
}

fn sheets_as_needed(width: f64) -> Stock {
    Stock::sheets([suggested_size(width)])
}

fn suggested_size(width: f64) -> SheetSize {
    SheetSize {
        length: SUGGESTED_ASPECT * width,
        width,
        count: None,
    }
}

/// Stock that is not set becomes a roll when it is given a width.
fn roll_size(form: &mut Form, stock: &mut Stock) {
    if let Some(roll) = stock.as_roll_mut() {
        form.length("Width", &mut roll.width);
        form.optional_length("Length", &mut roll.max_length, "open-ended");
    } else if !stock.is_set()
        && let Some(width) = first_width(form, "Width", "not set")
    {
        *stock = Stock::roll(width);
    }
}

/// A field that is blank until it is given a width.
fn first_width(form: &mut Form, name: &str, hint: &str) -> Option<f64> {
    let mut width = None;
    form.optional_length(name, &mut width, hint);
    width
}

fn sheet_items(ui: &mut Ui, editor: &mut Editor, items: &mut Vec<StockItem>) {
    let has_several = items.len() > 1;
    let mut removed = None;
    for (index, item) in items.iter_mut().enumerate() {
        let removal = if item.outline().is_some() {
            ui.label(remnant_name(item, DisplayUnit::of(editor)));
            "Remove this remnant"
        } else {
            Form::show(ui, editor, ("sheet", index), |form| sheet_item(form, item));
            "Remove this size"
        };
        if has_several && ui.small_button(removal).clicked() {
            removed = Some(index);
        }
    }
    if let Some(index) = removed {
        items.remove(index);
    }
}

fn remnant_name(item: &StockItem, unit: DisplayUnit) -> String {
    let size = item.bounds().size();
    format!(
        "Remnant, {} × {}",
        unit.text(size.width),
        unit.text(size.height)
    )
}

fn sheet_item(form: &mut Form, item: &mut StockItem) {
    if let StockShape::Rectangle { length, width } = &mut item.shape {
        form.length("Length", length);
        form.length("Width", width);
    }
    form.optional_count("In stock", &mut item.count, "as needed");
    form.optional_number("Sheet price", &mut item.price, "by area");
}

fn half_as_long(item: &StockItem) -> SheetSize {
    SheetSize {
        length: item.bounds().width() / 2.0,
        width: item.bounds().height(),
        count: item.count,
    }
}

fn gaps(form: &mut Form, job: &Job) {
    let mut spacing = job.spacing;
    let mut margin = job.margin;
    let has_new_spacing = form.length("Spacing", &mut spacing);
    let has_new_margin = form.length("Margin", &mut margin);
    if has_new_spacing || has_new_margin {
        form.editor.send(Command::SetGaps { spacing, margin });
    }
}

/// For a job that came with no stock.
pub(crate) fn ask_width(ui: &mut Ui, editor: &mut Editor) {
    ui.set_width(card::WIDTH_QUESTION);
    ui.heading("How wide is the stock?");
    ui.label("The file does not say. Sheets and remnants can be chosen on the right.");
    let typed = Form::show(ui, editor, "ask", |form| {
        form.focus_if_idle("Roll width");
        first_width(form, "Roll width", "then Enter")
    });
    let accepted = suggest_width(ui, editor);
    if let Some(width) = typed.or(accepted) {
        editor.send(Command::SetStock(Stock::roll(width)));
    }
}

/// Gives the width if it is accepted.
fn suggest_width(ui: &mut Ui, editor: &Editor) -> Option<f64> {
    let width = likely_width(editor.state.job());
    let name = format!("Use {}", DisplayUnit::of(editor).text(width));
    ui.button(name).clicked().then_some(width)
}

/// A round width that takes the largest part and makes the job about twice as long as it is wide.
fn likely_width(job: &Job) -> f64 {
    let for_area = (total_area(job) / SUGGESTED_ASPECT)
        .sqrt()
        .max(LEAST_SUGGESTED_WIDTH);
    let widths = job.parts.iter().map(|part| part.drawing.bounds.height());
    round_step(widths.fold(for_area, f64::max))
}

fn total_area(job: &Job) -> f64 {
    let areas = job
        .parts
        .iter()
        .map(|part| part.drawing.area * part.quantity as f64);
    areas.sum()
}
