//! An order list: what its rows came to, and which column was taken for what.

use crate::import::outcome::OrderPreview;
use crate::import::{Import, ImportOptions};
use crate::model::columns::Field;
use crate::model::{Unit, counted};
use crate::ui::desk::Desk;
use crate::ui::form::Form;
use crate::ui::style::colours::palette;
use crate::ui::style::widgets::{error, heading, scrolling, strong};
use crate::ui::words;
use eframe::egui::{Grid, Ui};

/// More would make each frame slow. The table of parts has them all.
const MOST_PARTS: usize = 100;
const MOST_WARNINGS: usize = 200;

pub(super) fn contents(ui: &mut Ui, import: &Import, order: &OrderPreview) {
    scrolling().id_salt("order").show(ui, |ui| {
        if let Some(refusal) = &order.refusal {
            error(ui, refusal);
            ui.label("Choose other columns, or mend the list and open it again.");
            return;
        }
        for finding in import.warnings.iter().take(MOST_WARNINGS) {
            ui.colored_label(palette(ui).caution_text, finding.without_folder());
        }
        more(ui, import.warnings.len(), MOST_WARNINGS, "more warning");
        for (place, material) in import.materials().iter().enumerate() {
            let job = &material.job;
            let name = words::material(material);
            heading(ui, &format!("{name}: {}", counted(job.copies(), "piece")));
            Grid::new(place).striped(true).show(ui, |ui| {
                for part in job.parts.iter().take(MOST_PARTS) {
                    let size = part.drawing.bounds.size();
                    ui.label(strong(format!("{} ×", part.quantity)));
                    ui.label(&part.name);
                    ui.weak(format!("{:.1} × {:.1} mm", size.width, size.height));
                    ui.weak(words::rules(part));
                    ui.end_row();
                }
            });
            more(ui, job.parts.len(), MOST_PARTS, "more part");
        }
    });
}

fn more(ui: &mut Ui, count: usize, listed: usize, what: &str) {
    if count > listed {
        ui.label(format!("…and {}", counted(count - listed, what)));
    }
}

pub(super) fn choices(
    ui: &mut Ui,
    desk: &mut Desk,
    options: &mut ImportOptions,
    order: &OrderPreview,
) {
    Form::show(ui, desk, "list", |form| whole_list(form, options, order));
    heading(ui, "Columns");
    Form::show(ui, desk, "columns", |form| {
        for field in Field::OF_ORDER {
            column(form, field, options, order);
        }
    });
}

fn whole_list(form: &mut Form, options: &mut ImportOptions, order: &OrderPreview) {
    let worksheets: Vec<_> = order.worksheets.iter().map(|name| (name, name)).collect();
    let mut worksheet = &order.worksheet;
    if worksheets.len() > 1 && form.choice("Worksheet", &mut worksheet, &worksheets) {
        options.worksheet = Some(worksheet.clone());
        options.columns.clear();
    }
    let mut units = vec![(None, "As the files say")];
    units.extend(Unit::ALL.map(|unit| (Some(unit), unit.symbol())));
    form.choice("Lengths in", &mut options.units, &units);
}

fn column(form: &mut Form, field: Field, options: &mut ImportOptions, order: &OrderPreview) {
    let header = &order.header;
    let named = header.headings.iter().filter(|it| !it.is_empty());
    let mut headings = vec![("", "–")];
    headings.extend(named.map(|it| (it.as_str(), it.as_str())));
    let place = header.columns.get(&field);
    let mut taken = place.map_or("", |&place| header.headings[place].as_str());
    let name = label(field);
    if form.choice(&name, &mut taken, &headings) {
        // A column stands for one thing.
        options
            .columns
            .retain(|_, heading| heading.is_empty() || heading != taken);
        options.columns.insert(field, taken.into());
    }
}

fn label(field: Field) -> String {
    let name = match field {
        Field::Piece => "piece in file",
        _ => field.name(),
    };
    name[..1].to_uppercase() + &name[1..]
}
