//! The rules of one part, or of several at once. A rule in which they differ is blank until it is set for all.

use crate::editor::{Command, PartEdit};
use crate::model::errors::window::WindowError;
use crate::model::units::parse_number;
use crate::model::{Part, PartId, Result, Rotations, number, palette};
use crate::ui::desk::{Desk, Request};
use crate::ui::form::{Form, parse_count};
use crate::ui::style::widgets::button_row;
use crate::ui::words;
use eframe::egui::Ui;

const MIXED: &str = "mixed";

/// `places` are in the job.
pub(super) fn show(ui: &mut Ui, desk: &mut Desk, places: &[usize]) {
    let job = desk.editor.state.job();
    let parts: Vec<&Part> = places.iter().map(|&place| &job.parts[place]).collect();
    let Some(first) = parts.first() else { return };
    let ids: Vec<PartId> = parts.iter().map(|part| part.id()).collect();
    let fill = palette::fill(job, places[0]);
    let edits = Form::show(ui, desk, ("rules", first.id()), |form| {
        let edits = rows(form, &parts, fill);
        material(form, &ids);
        edits
    });
    for edit in edits {
        desk.adjust(Command::EditParts(ids.clone(), edit));
    }
    if let Some(own) = &first.own_rotations {
        let own = words::rotations(own);
        ui.weak(format!(
            "The rotations set below stand in for its own: {own}."
        ));
    }
    button_row(ui, |ui| buttons(ui, desk, &parts, ids));
    super::cloth::piece(ui, desk, places);
}

/// Gives the edits that they have just made.
fn rows(form: &mut Form, parts: &[&Part], mut fill: [u8; 3]) -> Vec<PartEdit> {
    let mut edits = Vec::new();
    if let [only] = parts {
        let name = form.parsed("Name", &only.name, "", |text| Ok(text.to_owned()));
        edits.extend(name.map(PartEdit::Name));
    }
    let quantity = shared_text(parts, |part| part.quantity.to_string());
    let quantity = form.parsed("Quantity", &quantity, MIXED, parse_count);
    edits.extend(quantity.map(PartEdit::Quantity));
    edits.extend(rotations(form, parts).map(PartEdit::Rotations));

    let tilt = shared_text(parts, |part| words::degrees(part.tilt));
    edits.extend(form.parsed("Tilt", &tilt, MIXED, parse).map(PartEdit::Tilt));
    let mirror = shared(parts, |part| part.mirror);
    let mirror = form.choice_among("Flipping", mirror, &words::MIRRORS, MIXED);
    edits.extend(mirror.map(PartEdit::Mirror));

    let priority = shared_text(parts, |part| number(part.priority.into()));
    let priority = form.parsed("Priority", &priority, MIXED, parse);
    edits.extend(priority.map(|rank| PartEdit::Priority(rank as i32)));
    if form.colour("Colour", &mut fill) {
        edits.push(PartEdit::Colour(fill));
    }
    edits
}

/// Another name moves the parts to that material.
fn material(form: &mut Form, ids: &[PartId]) {
    let mut name = form.desk.editor.state.project.material().name.clone();
    if form.text("Cut in", &mut name, "another material") {
        form.desk.send(Command::MoveParts(ids.to_vec(), name));
    }
}

/// Two rows: the usual sets, and the angles themselves.
fn rotations(form: &mut Form, parts: &[&Part]) -> Option<Rotations> {
    let rotations = shared(parts, |part| part.rotations.clone());
    let typed = rotations.as_ref().map(ToString::to_string);
    let other = if typed.is_some() { "As listed" } else { MIXED };
    let chosen = form.choice_among("Rotations", rotations, &words::usual_rotations(), other);
    let typed = form.parsed(
        "In degrees",
        &typed.unwrap_or_default(),
        MIXED,
        Rotations::parse,
    );
    chosen.or(typed)
}

/// `None` if they differ in it.
fn shared<T: PartialEq>(parts: &[&Part], rule: impl Fn(&Part) -> T) -> Option<T> {
    let first = rule(parts[0]);
    parts
        .iter()
        .all(|part| rule(part) == first)
        .then_some(first)
}

fn shared_text(parts: &[&Part], rule: impl Fn(&Part) -> String) -> String {
    shared(parts, rule).unwrap_or_default()
}

fn parse(text: &str) -> Result<f64> {
    let number = parse_number(text.trim().trim_end_matches('°'));
    number.ok_or_else(|| WindowError::NotANumber { typed: text.into() }.into())
}

fn buttons(ui: &mut Ui, desk: &mut Desk, parts: &[&Part], ids: Vec<PartId>) {
    let hint = "Give every part these rotations, tilt and flipping";
    if parts.len() == 1 && ui.button("Use for all").on_hover_text(hint).clicked() {
        desk.send(Command::ShareRules(ids[0]));
    }
    if ui.button("Remove from job").clicked() {
        desk.send(Command::RemoveParts(ids));
    }
    if let Some(origin) = parts[0].origin().filter(|it| it.file.contents.is_some())
        && ui.button("Sizes and material…").clicked()
    {
        desk.ask(Request::Reopen(origin.file.clone()));
    }
}
