//! Beside the picture: how to read the file.
//!
//! The options hold only what the operator has chosen, and the preview what the reader made of that and of the file.
//! So a row for something that the reader can decide shows the preview's value, and writes to the options.

use crate::import::outcome::Preview;
use crate::model::errors::window::WindowError;
use crate::model::options::{ALL_MATERIALS, EACH_MATERIAL, Frame, ImportOptions, Role};
use crate::model::units::parse_length;
use crate::model::{Result, Unit, counted, number, require};
use crate::ui::desk::Desk;
use crate::ui::form::Form;
use crate::ui::style::widgets::heading;
use eframe::egui::Ui;

const FRAMES: [(Frame, &str); 3] = [
    (Frame::Auto, "Decide for me"),
    (Frame::Part, "A plate with holes"),
    (Frame::Ignore, "A drawing frame"),
];
const ROLES: [(Role, &str); 3] = [
    (Role::Cut, "Cut"),
    (Role::Mark, "Mark"),
    (Role::Ignore, "Ignore"),
];
/// More rows would make each frame slow.
const MAX_LAYERS: usize = 200;

/// With no preview, only the unit and the gaps are offered: they may be why the file cannot be read.
pub(super) fn show(
    ui: &mut Ui,
    desk: &mut Desk,
    options: &mut ImportOptions,
    preview: Option<&Preview>,
) {
    Form::show(ui, desk, "import", |form| {
        whole_file(form, options, preview)
    });
    readings(ui, options);
    let Some(preview) = preview else { return };
    if !preview.sizes.is_empty() {
        heading(ui, "Garments of each size");
        Form::show(ui, desk, "sizes", |form| garments(form, options, preview));
    }
    heading(ui, "Layers");
    Form::show(ui, desk, "layers", |form| layers(form, options, preview));
    if preview.layers.len() > MAX_LAYERS {
        let rest = counted(preview.layers.len() - MAX_LAYERS, "more layer");
        ui.label(format!("Not listed: {rest}, read as the picture shows."));
    }
}

/// Those that were taken from a warning, which is then gone. Each can be taken back.
fn readings(ui: &mut Ui, options: &mut ImportOptions) {
    for reading in options.readings.clone() {
        if ui.checkbox(&mut true, reading.label()).changed() {
            options.readings.remove(&reading);
        }
    }
}

fn whole_file(form: &mut Form, options: &mut ImportOptions, preview: Option<&Preview>) {
    unit(form, options);
    widest_gap(form, options);
    let Some(preview) = preview else { return };
    if preview.has_frame || options.frame == Frame::Ignore {
        form.choice("Rectangle", &mut options.frame, &FRAMES);
    }
    if preview.materials.len() > 1 {
        material(form, options, preview);
    }
}

fn unit(form: &mut Form, options: &mut ImportOptions) {
    let mut units = vec![(None, "As the file says")];
    units.extend(Unit::ALL.map(|unit| (Some(unit), unit.symbol())));
    form.choice("Unit", &mut options.units, &units);
}

/// In job units, whatever unit the window shows.
fn widest_gap(form: &mut Form, options: &mut ImportOptions) {
    let shown = format!("{} mm", number(options.join));
    if let Some(gap) = form.parsed("Join gaps to", &shown, "", parse_gap) {
        options.join = gap;
    }
}

fn parse_gap(text: &str) -> Result<f64> {
    let gap = parse_length(text, 1.0)?;
    require!(gap >= 0.0, WindowError::NegativeGap);
    Ok(gap)
}

fn material(form: &mut Form, options: &mut ImportOptions, preview: &Preview) {
    let mut materials = vec![(EACH_MATERIAL, "Each on its own")];
    for name in &preview.materials {
        materials.push((name.as_str(), name.as_str()));
    }
    materials.push((ALL_MATERIALS, "All as one"));
    let mut material = match options.material.as_deref() {
        Some(EACH_MATERIAL) => EACH_MATERIAL,
        _ => preview.material.as_deref().unwrap_or(ALL_MATERIALS),
    };
    if form.choice("Material", &mut material, &materials) {
        options.material = Some(material.into());
    }
}

fn garments(form: &mut Form, options: &mut ImportOptions, preview: &Preview) {
    for (size, count) in &preview.sizes {
        // A count that is typed counts from then on, though the reading for it is still to come.
        let mut count = *options.sizes.get(size).unwrap_or(count);
        if form.count(size, &mut count) {
            order_garments(options, preview, size, count);
        }
    }
}

/// An empty order means one of the sample size, so the first change must keep the other counts that are shown.
fn order_garments(options: &mut ImportOptions, preview: &Preview, size: &str, count: usize) {
    if options.sizes.is_empty() {
        options.sizes.extend(preview.sizes.iter().cloned());
    }
    options.sizes.insert(size.into(), count);
}

fn layers(form: &mut Form, options: &mut ImportOptions, preview: &Preview) {
    for (layer, &shown) in preview.layers.iter().take(MAX_LAYERS) {
        let mut role = shown;
        if form.choice(layer, &mut role, &ROLES) {
            options.roles.insert(layer.clone(), role);
        }
    }
}
