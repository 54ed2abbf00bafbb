//! The stock, the spacing and the margin.

use crate::editor::Command;
use crate::editor::runs::Scope;
use crate::model::{Job, SheetSize, Stock, StockItem, StockShape};
use crate::ui::actions::{Action, EditAction, FileAction};
use crate::ui::controls::action_button;
use crate::ui::desk::Desk;
use crate::ui::form::Form;
use crate::ui::style::lengths::{DisplayUnit, round_step};
use crate::ui::style::sizes::card;
use crate::ui::style::widgets::{button_row, heading, title};
use crate::ui::viewing::SideTab;
use crate::ui::words;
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
    (Kind::Roll, "A roll"),
    (Kind::Sheets, "Sheets"),
    (Kind::Drawn, "A drawn outline…"),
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

pub(super) fn show(ui: &mut Ui, desk: &mut Desk) {
    let job = desk.editor.state.job();
    let mut stock = job.stock.clone();
    let wanted = edit(ui, desk, &mut stock);
    if stock != job.stock {
        desk.send(Command::SetStock(stock));
    }
    if let Some(action) = wanted {
        desk.act(Action::File(action));
    }
    heading(ui, "Gaps");
    Form::show(ui, desk, "gaps", |form| gaps(form, job));
    if job.stock.is_set() {
        super::cloth::spreading(ui, desk);
        super::machine::show(ui, desk);
    }
    let fill = Action::Edit(EditAction::Run(Scope::Fill));
    if job.stock.is_set() && !job.stock.is_open_roll() {
        action_button(ui, desk, fill, Button::new("Fill the stock"));
    }
}

/// Gives the drawing that the operator wants to load.
fn edit(ui: &mut Ui, desk: &mut Desk, stock: &mut Stock) -> Option<FileAction> {
    let mut wants_drawing = false;
    Form::show(ui, desk, "stock", |form| {
        material_name(form);
        wants_drawing = choose_kind(form, stock) == Some(Kind::Drawn);
        roll_size(form, stock);
    });
    let kind = Kind::of(stock);
    match kind {
        Kind::Roll => {}
        Kind::Sheets => sheet_items(ui, desk, &mut stock.items),
        Kind::Drawn => wants_drawing |= ui.button("Load another drawing…").clicked(),
    }
    let mut wants_remnant = false;
    if kind != Kind::Roll {
        button_row(ui, |ui| wants_remnant = additions(ui, stock));
    }
    if wants_remnant {
        return Some(FileAction::AddRemnant);
    }
    wants_drawing.then_some(FileAction::LoadStock)
}

fn material_name(form: &mut Form) {
    let mut name = form.desk.editor.state.project.material().name.clone();
    if form.text("Material", &mut name, "unnamed") {
        form.desk.send(Command::RenameMaterial(name));
    }
}

/// Returns whether the operator wants to add a remnant.
fn additions(ui: &mut Ui, stock: &mut Stock) -> bool {
    if ui.button("Add a size").clicked() {
        let last_size = stock.items.iter().rfind(|item| item.outline().is_none());
        let size = last_size.map_or(suggested_size(stock.width()), half_as_long);
        stock.items.push(size.into());
    }
    ui.button("Add a remnant…").clicked()
}

/// Gives the kind that has just been chosen. A new roll or sheet keeps the old width.
fn choose_kind(form: &mut Form, stock: &mut Stock) -> Option<Kind> {
    let mut kind = Kind::of(stock);
    if !form.choice("Cut from", &mut kind, &KINDS) {
        return None;
    }
    let width = if stock.is_set() {
        stock.width()
    } else {
        likely_width(form.desk.editor.state.job())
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
        form.optional_number("Roll price", &mut stock.items[0].price, "for a metre");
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

fn sheet_items(ui: &mut Ui, desk: &mut Desk, items: &mut Vec<StockItem>) {
    let has_several = items.len() > 1;
    let mut removed = None;
    for (index, item) in items.iter_mut().enumerate() {
        if has_several {
            ui.separator();
        }
        let removal = if item.outline().is_some() {
            ui.label(remnant_name(item, desk.unit()));
            "Remove this remnant"
        } else {
            Form::show(ui, desk, ("sheet", index), |form| sheet_item(form, item));
            "Remove this size"
        };
        if has_several && ui.button(removal).clicked() {
            removed = Some(index);
        }
    }
    if let Some(index) = removed {
        items.remove(index);
    }
}

fn remnant_name(item: &StockItem, unit: DisplayUnit) -> String {
    let size = item.bounds().size();
    let name = item.name.as_deref().unwrap_or("Remnant");
    format!("{name}, {}", unit.extent(size.width, size.height))
}

fn sheet_item(form: &mut Form, item: &mut StockItem) {
    if form.desk.viewing.wants_sheet_size && form.focus_if_idle("Length") {
        form.desk.viewing.wants_sheet_size = false;
    }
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
        form.desk.send(Command::SetGaps { spacing, margin });
    }
}

/// For a job that came with no stock.
pub(crate) fn ask_size(ui: &mut Ui, desk: &mut Desk) {
    ui.set_width(card::WIDTH_QUESTION);
    let project = &desk.editor.state.project;
    if project.materials.len() > 1 {
        title(
            ui,
            &format!("What is {} cut from?", words::material(project.material())),
        );
    } else {
        title(ui, "What are you cutting from?");
    }
    ui.label("The file does not say.");
    let typed = Form::show(ui, desk, "ask", |form| {
        form.focus_if_idle("Roll width");
        first_width(form, "Roll width", "such as 150 cm")
    });
    let is_for_all = ask_for_others(ui, desk);
    let mut stock = typed.map(Stock::roll);
    let width = likely_width(desk.editor.state.job());
    button_row(ui, |ui| {
        if ui
            .button(format!("Or take {}", desk.unit().text(width)))
            .clicked()
        {
            // A width that was typed counts first.
            stock.get_or_insert(Stock::roll(width));
        }
        if ui.button("Sheets…").clicked() {
            stock = Some(sheets_as_needed(width));
            desk.viewing.side_tab = SideTab::Stock;
            desk.viewing.settings_folded = false;
            desk.viewing.wants_sheet_size = true;
        }
    });
    match stock {
        Some(roll) if is_for_all && roll.is_roll() => desk.send(Command::SetMissingStock(roll)),
        Some(stock) => desk.send(Command::SetStock(stock)),
        None => {}
    }
}

/// Returns whether the roll is also for the other materials that have no stock.
fn ask_for_others(ui: &mut Ui, desk: &mut Desk) -> bool {
    let project = &desk.editor.state.project;
    let mut others = project.materials_without_stock();
    others.retain(|&place| place != project.current);
    let whom = match others[..] {
        [] => return false,
        [only] => words::material(&project.materials[only]),
        _ => "the other materials",
    };
    let mut is_for_all = !desk.viewing.is_roll_for_one;
    ui.checkbox(&mut is_for_all, format!("The same width for {whom}"));
    desk.viewing.is_roll_for_one = !is_for_all;
    is_for_all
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
