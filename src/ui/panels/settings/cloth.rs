//! How the cloth is spread, and what a part is in its garment.

use crate::editor::{Command, PartEdit};
use crate::model::tailoring::FoldEdge;
use crate::model::{Direction, Fabric, Part, PartId, Wardrobe};
use crate::ui::actions::{Action, EditAction, FileAction};
use crate::ui::controls::action_button;
use crate::ui::desk::Desk;
use crate::ui::form::Form;
use crate::ui::style::widgets::{button_row, heading, strong};
use eframe::egui::{Button, CollapsingHeader, Ui};

const DIRECTIONS: [(Direction, &str); 3] = [
    (Direction::Any, "Either way"),
    (Direction::Garment, "Each garment one way"),
    (Direction::One, "All one way"),
];

const FABRICS: [(Fabric, &str); 4] = [
    (Fabric::Open, "Open"),
    (Fabric::FaceToFace, "Face to face"),
    (Fabric::Folded, "Folded"),
    (Fabric::Tubular, "Tubular"),
];

const FOLD_EDGES: [(Option<FoldEdge>, &str); 6] = [
    (None, "As the file says"),
    (Some(FoldEdge::Left), "Its left edge"),
    (Some(FoldEdge::Right), "Its right edge"),
    (Some(FoldEdge::Top), "Its top edge"),
    (Some(FoldEdge::Bottom), "Its bottom edge"),
    (Some(FoldEdge::Middle), "Its middle, along the grain"),
];

const ON_GARMENTS: [(EditAction, &str); 3] = [
    (EditAction::SelectGarment, "Select it"),
    (EditAction::TurnGarment, "Turn it round"),
    (EditAction::RemoveGarment, "Take it off"),
];

/// It starts folded away where the job has no garments.
fn section(ui: &mut Ui, desk: &mut Desk, title: &str, contents: impl FnOnce(&mut Ui, &mut Desk)) {
    let job = desk.editor.state.job();
    let is_cloth = job.has_garments() || !job.cloth.is_plain();
    let header = CollapsingHeader::new(strong(title)).id_salt((title, is_cloth));
    header
        .default_open(is_cloth)
        .show_unindented(ui, |ui| contents(ui, desk));
}

pub(super) fn spreading(ui: &mut Ui, desk: &mut Desk) {
    section(ui, desk, "Cloth", |ui, desk| {
        let mut cloth = desk.editor.state.job().cloth;
        Form::show(ui, desk, "cloth", |form| {
            form.choice("Spread", &mut cloth.fabric, &FABRICS);
            form.choice("Direction", &mut cloth.direction, &DIRECTIONS);
            form.number("Shrinks along", &mut cloth.shrinkage.along, "%");
            form.number("Shrinks across", &mut cloth.shrinkage.across, "%");
        });
        if !cloth.fabric.folds().is_empty() {
            ui.weak("The roll's width is its width as it lies, folded.");
        }
        if cloth != desk.editor.state.job().cloth {
            desk.send(Command::SetCloth(cloth));
        }
        action_button(
            ui,
            desk,
            Action::File(FileAction::PlanLays),
            Button::new("Plan lays…"),
        );
    });
}

/// For the selected copies, if they are of a garment or could lie on the fold.
pub(super) fn garment_buttons(ui: &mut Ui, desk: &mut Desk) {
    let state = &desk.editor.state;
    let toggle = Action::Edit(EditAction::ToggleFold);
    if let Some(subject) = state.subject().filter(|_| desk.can(toggle)) {
        let name = if subject.placement.on_fold {
            "Take off the fold"
        } else {
            "Lay on the fold"
        };
        action_button(ui, desk, toggle, Button::new(name));
    }
    let Some(garment) = state.selected().iter().find_map(|copy| copy.garment) else {
        return;
    };
    heading(ui, &format!("Garment #{}", u64::from(garment) + 1));
    button_row(ui, |ui| {
        for (action, name) in ON_GARMENTS {
            action_button(ui, desk, Action::Edit(action), Button::new(name));
        }
    });
}

/// `places` are in the job. The first part's values are shown, and a change goes to them all.
pub(super) fn piece(ui: &mut Ui, desk: &mut Desk, places: &[usize]) {
    let job = desk.editor.state.job();
    let ids: Vec<PartId> = places.iter().map(|&place| job.parts[place].id()).collect();
    let part = &job.parts[places[0]];
    section(ui, desk, "As a piece", |ui, desk| {
        let per_garment = match part.piece {
            Some(_) => Wardrobe::of(job).per_garment[places[0]],
            None => part.quantity,
        };
        for edit in Form::show(ui, desk, ("piece", part.id()), |form| {
            rows(form, part, per_garment)
        }) {
            desk.send(Command::EditParts(ids.clone(), edit));
        }
    });
}

fn rows(form: &mut Form, part: &Part, mut per_garment: usize) -> Vec<PartEdit> {
    let mut edits = Vec::new();
    let mut size = part
        .piece
        .as_ref()
        .and_then(|it| it.size.clone())
        .unwrap_or_default();
    if form.text("Size", &mut size, "every size") {
        edits.push(PartEdit::Size(size));
    }
    if form.count("In a garment", &mut per_garment) {
        edits.push(PartEdit::PerGarment(per_garment));
    }
    let mut grain = part.tailoring.as_ref().and_then(|it| it.grain);
    if form.optional_number("Grain drawn at", &mut grain, "degrees") {
        edits.push(PartEdit::Grain(grain));
    }
    let mut fold_edge = part.tailoring.as_ref().and_then(|it| it.fold_edge);
    if form.choice("Fold edge", &mut fold_edge, &FOLD_EDGES) {
        edits.push(PartEdit::FoldEdge(fold_edge));
    }
    let mut buffer = part.buffer;
    if form.length("Buffer", &mut buffer) {
        edits.push(PartEdit::Buffer(buffer));
    }
    edits
}
