//! What is selected: why it does not fit, where it lies, and its rules.

use super::{rules, why};
use crate::editor::{Command, Subject};
use crate::geometry::Pos;
use crate::model::{Job, Placement, counted};
use crate::ui::actions::{Action, CanvasAction, EditAction, selection_is_pinned};
use crate::ui::controls::action_button;
use crate::ui::desk::Desk;
use crate::ui::form::Form;
use crate::ui::style::widgets::{button_row, heading, title};
use crate::ui::words;
use eframe::egui::{Button, Ui};
use std::collections::{BTreeSet, HashSet};

const GROUPING: [(Action, &str); 3] = [
    (Action::Edit(EditAction::Group), "Group"),
    (Action::Edit(EditAction::Ungroup), "Ungroup"),
    (Action::Edit(EditAction::Duplicate), "Duplicate"),
];

pub(super) fn show(ui: &mut Ui, desk: &mut Desk) {
    let state = &desk.editor.state;
    match state.subject() {
        Some(_) if desk.viewing.chosen_parts.len() > 1 => several_parts(ui, desk),
        Some(subject) => one_part(ui, desk, subject),
        None if state.selection.is_empty() => {
            ui.weak("Click a part, in the list or on the stock, to see where it fits and to set its rules.");
        }
        None => several_copies(ui, desk),
    }
}

fn several_parts(ui: &mut Ui, desk: &mut Desk) {
    let chosen: HashSet<_> = desk.viewing.chosen_parts.iter().collect();
    let parts = &desk.editor.state.job().parts;
    let is_chosen = |&place: &usize| chosen.contains(&parts[place].id());
    let places: Vec<usize> = (0..parts.len()).filter(is_chosen).collect();
    title(ui, &counted(places.len(), "part"));
    rules::show(ui, desk, &places);
}

fn several_copies(ui: &mut Ui, desk: &mut Desk) {
    let state = &desk.editor.state;
    title(ui, &format!("{} selected", state.selection.len()));
    placing_buttons(ui, desk);
    buttons(ui, desk, &GROUPING);
    super::cloth::garment_buttons(ui, desk);
    let copies = state.selection.iter();
    let parts = copies.map(|&index| state.layout().placements[index].part);
    let parts = Vec::from_iter(BTreeSet::from_iter(parts));
    heading(ui, &format!("Rules of {}", counted(parts.len(), "part")));
    rules::show(ui, desk, &parts);
}

fn one_part(ui: &mut Ui, desk: &mut Desk, subject: Subject) {
    let index = subject.placement.part;
    let part = &desk.editor.state.job().parts[index];
    let size = part.drawing.bounds.size();
    title(ui, &part.name);
    ui.weak(desk.unit().extent(size.width, size.height));
    if subject.index.is_some() {
        placing_buttons(ui, desk);
    } else {
        in_the_list(ui, desk, subject.placement);
    }
    super::cloth::garment_buttons(ui, desk);
    why::show(ui, desk, index);
    if subject.index.is_some() {
        heading(ui, "Position");
        Form::show(ui, desk, "position", |form| {
            position(form, subject.placement)
        });
    }
    heading(ui, "Rules");
    rules::show(ui, desk, &[index]);
}

fn in_the_list(ui: &mut Ui, desk: &mut Desk, pose: Placement) {
    let hand = if pose.mirrored { ", flipped" } else { "" };
    ui.label(format!("Held at {}{hand}", words::degrees(pose.rotation)));
    let actions = [
        (Action::Edit(EditAction::TurnLeft), "Turn"),
        (Action::Edit(EditAction::Flip), "Flip"),
        (Action::Canvas(CanvasAction::Place), "Place one"),
    ];
    buttons(ui, desk, &actions);
}

fn placing_buttons(ui: &mut Ui, desk: &mut Desk) {
    let pin = if selection_is_pinned(desk.editor) {
        "Unpin"
    } else {
        "Pin"
    };
    let actions = [
        (Action::Edit(EditAction::TurnLeft), "Turn"),
        (Action::Edit(EditAction::Flip), "Flip"),
        (Action::Edit(EditAction::Pin), pin),
        (Action::Edit(EditAction::Remove), "Take off"),
    ];
    buttons(ui, desk, &actions);
}

fn buttons(ui: &mut Ui, desk: &mut Desk, actions: &[(Action, &str)]) {
    button_row(ui, |ui| {
        for &(action, name) in actions {
            action_button(ui, desk, action, Button::new(name));
        }
    });
}

/// Only one field can be entered in a frame.
fn position(form: &mut Form, placement: Placement) {
    let Pos { mut x, mut y } = placement.pos();
    let mut angle = placement.rotation;
    let has_new_x = form.length("X", &mut x);
    let has_new_y = form.length("Y", &mut y);
    if form.number("Angle", &mut angle, "°") {
        let turned = turned_in_place(form.desk.editor.state.job(), placement, angle);
        form.desk.send(Command::Type(turned.pos(), turned.rotation));
    } else if has_new_x || has_new_y {
        form.desk
            .send(Command::Type(Pos::new(x, y), placement.rotation));
    }
}

/// Not about its own origin, which may be far away.
fn turned_in_place(job: &Job, placement: Placement, angle: f64) -> Placement {
    let centre = placement.bounds(job).center();
    placement.turned_on(job, angle - placement.rotation, false, centre)
}
