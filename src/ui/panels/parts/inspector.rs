//! The selection's position, and the rules of the part in hand.

use crate::editor::{Command, PartEdit, Subject};
use crate::geometry::Pos;
use crate::model::{Job, Mirror, Part, Placement, Rotations, palette};
use crate::ui::actions::{Action, EditAction, selection_is_pinned};
use crate::ui::panels::{grain, menus};
use crate::ui::session::Session;
use crate::ui::style::fields::Form;
use crate::ui::style::widgets::heading;
use eframe::egui::{Button, Ui};

const MIRRORS: [(Mirror, &str); 3] = [
    (Mirror::Never, "Never"),
    (Mirror::Allowed, "Allowed"),
    (Mirror::Pairs, "Left and right pairs"),
];
const GROUPING: [(EditAction, &str); 3] = [
    (EditAction::Group, "Group"),
    (EditAction::Ungroup, "Ungroup"),
    (EditAction::Duplicate, "Duplicate"),
];

pub(super) fn show(ui: &mut Ui, session: &mut Session) {
    let state = &session.editor.state;
    match state.subject() {
        Some(subject) => one_part(ui, session, subject),
        None if state.selection.is_empty() => hints(ui),
        None => several_parts(ui, session),
    }
}

fn hints(ui: &mut Ui) {
    heading(ui, "By hand");
    ui.weak("Drag a part onto the stock. It slides along its neighbours and cannot overlap them.");
    ui.weak("Click a part to see where it fits, and to set its quantity and grain.");
    ui.weak("R turns, F flips, P pins, Shift+arrow pushes. F1 lists every key.");
}

fn several_parts(ui: &mut Ui, session: &mut Session) {
    let count = session.editor.state.selection.len();
    heading(ui, &format!("{count} parts selected"));
    placing_buttons(ui, session);
    buttons(ui, session, &GROUPING);
}

fn one_part(ui: &mut Ui, session: &mut Session, subject: Subject) {
    if subject.index.is_some() {
        heading(ui, "On the stock");
        Form::show(ui, &mut session.editor, "position", |form| {
            position(form, subject.placement)
        });
        placing_buttons(ui, session);
    }
    heading(ui, "Rules");
    rules(ui, session, subject.placement.part);
}

fn placing_buttons(ui: &mut Ui, session: &mut Session) {
    let pin = if selection_is_pinned(&session.editor) {
        "Unpin"
    } else {
        "Pin"
    };
    let actions = [
        (EditAction::Pin, pin),
        (EditAction::TurnLeft, "Turn"),
        (EditAction::Flip, "Flip"),
        (EditAction::Remove, "Return"),
    ];
    buttons(ui, session, &actions);
}

fn buttons(ui: &mut Ui, session: &mut Session, actions: &[(EditAction, &str)]) {
    ui.horizontal_wrapped(|ui| {
        for &(action, name) in actions {
            menus::action_button(ui, session, Action::Edit(action), Button::new(name));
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
        let turned = turned_in_place(form.editor.state.job(), placement, angle);
        form.editor
            .send(Command::Type(turned.pos(), turned.rotation));
    } else if has_new_x || has_new_y {
        form.editor
            .send(Command::Type(Pos::new(x, y), placement.rotation));
    }
}

/// Not about its own origin, which may be far away.
fn turned_in_place(job: &Job, placement: Placement, angle: f64) -> Placement {
    let centre = placement.bounds(job).center();
    placement.turned(angle - placement.rotation, false, centre)
}

fn rules(ui: &mut Ui, session: &mut Session, index: usize) {
    let job = session.editor.state.job().clone();
    let Some(part) = job.parts.get(index) else {
        return;
    };
    let edits = Form::show(ui, &mut session.editor, ("rules", index), |form| {
        rule_rows(form, part, palette::fill(&job, index))
    });
    for edit in edits {
        session.adjust(Command::EditPart(part.id(), edit));
    }
    if let Some(own) = &part.own_rotations {
        ui.weak(format!(
            "Solver › Rotations stands in for its own angles: {own}."
        ));
    }
    ui.horizontal_wrapped(|ui| part_buttons(ui, session, part));
}

/// Gives the edits that they have just made.
fn rule_rows(form: &mut Form, part: &Part, fill: [u8; 3]) -> Vec<PartEdit> {
    let edits = [
        changed(&part.name, |name| form.text("Name", name, "")).map(PartEdit::Name),
        changed(&part.quantity, |count| form.count("Quantity", count)).map(PartEdit::Quantity),
        changed(&part.rotations, |angles| rotations(form, angles)).map(PartEdit::Rotations),
        changed(&part.tilt, |tilt| form.number("Tilt", tilt, "°")).map(PartEdit::Tilt),
        changed(&part.mirror, |mirror| form.choice("Flip", mirror, &MIRRORS)).map(PartEdit::Mirror),
        changed(&part.priority, |rank| priority(form, rank)).map(PartEdit::Priority),
        changed(&fill, |fill| form.colour("Colour", fill)).map(PartEdit::Colour),
    ];
    edits.into_iter().flatten().collect()
}

/// Lets a row edit a copy of the value, and gives the copy if it then differs.
fn changed<T: Clone + PartialEq>(value: &T, row: impl FnOnce(&mut T) -> bool) -> Option<T> {
    let mut copy = value.clone();
    (row(&mut copy) && copy != *value).then_some(copy)
}

/// Two rows: the presets, and the angles themselves.
fn rotations(form: &mut Form, rotations: &mut Rotations) -> bool {
    let shown = rotations.to_string();
    let is_chosen = form.choice_or("Grain", rotations, &grain::presets(), "A list");
    match form.parsed("Angles", &shown, "0, 90 or free", Rotations::parse) {
        Some(typed) if !is_chosen => {
            *rotations = typed;
            true
        }
        _ => is_chosen,
    }
}

fn priority(form: &mut Form, priority: &mut i32) -> bool {
    let mut number = f64::from(*priority);
    let is_given = form.number("Priority", &mut number, "");
    *priority = number as i32;
    is_given
}

fn part_buttons(ui: &mut Ui, session: &mut Session, part: &Part) {
    let hint = "Give every part these angles, tilt and flipping";
    if ui.button("Use for all").on_hover_text(hint).clicked() {
        session.editor.send(Command::ShareRules(part.id()));
    }
    if ui.button("Remove from job").clicked() {
        session.editor.send(Command::RemovePart(part.id()));
    }
}
