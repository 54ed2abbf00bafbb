//! The selection's position, and the rules of the part in hand.

use super::actions::Action;
use super::parts_list::grain_presets;
use super::{App, fields, theme};
use crate::editor::{Command, PartEdit, Subject};
use crate::geometry::Pos;
use crate::model::palette;
use crate::model::{Mirror, Placement, Rotations};
use eframe::egui::{Button, Ui};

impl App {
    fn action_buttons(&mut self, ui: &mut Ui, buttons: &[(Action, &str)]) {
        ui.horizontal_wrapped(|ui| {
            for &(action, name) in buttons {
                if ui
                    .add_enabled(self.can(action), Button::new(name))
                    .clicked()
                {
                    self.act(action);
                }
            }
        });
    }

    fn position(&mut self, ui: &mut Ui, p: Placement) {
        fields::form(ui, "position", |ui| {
            let x = fields::length(ui, &mut self.editor, "X", p.x);
            let y = fields::length(ui, &mut self.editor, "Y", p.y);
            let angle = fields::plain(ui, &mut self.editor, "Angle", p.rotation, "°");
            if x.or(y).or(angle).is_some() {
                // A new angle turns the part where it lies, not about its own origin, which may be far away.
                let p = angle.map_or(p, |angle| {
                    p.turned(
                        angle - p.rotation,
                        false,
                        p.bounds(self.editor.state.job()).center(),
                    )
                });
                self.editor.send(Command::Type(
                    Pos::new(x.unwrap_or(p.x), y.unwrap_or(p.y)),
                    p.rotation,
                ));
            }
        });
    }

    fn rules(&mut self, ui: &mut Ui, index: usize) {
        let job = self.editor.state.job().clone();
        let (mut part, editor) = (job.parts[index].clone(), &mut self.editor);
        fields::form(ui, ("rules", index), |ui| {
            part.name = fields::text(ui, "Name", &part.name, "").unwrap_or(part.name.clone());
            part.quantity = fields::optional_count(ui, editor, "Quantity", Some(part.quantity), "")
                .map_or(part.quantity, Option::unwrap_or_default);
            let preset = fields::choice(ui, "Grain", &part.rotations, &grain_presets(), "A list");
            let typed = fields::parsed(
                ui,
                editor,
                "Angles",
                (&part.rotations.to_string(), "0, 90 or free"),
                Rotations::parse,
            );
            part.rotations = preset.or(typed).unwrap_or(part.rotations.clone());
            part.tilt = fields::plain(ui, editor, "Tilt", part.tilt, "°").unwrap_or(part.tilt);
            let mirrors = [
                (Mirror::Never, "Never"),
                (Mirror::Allowed, "Allowed"),
                (Mirror::Pairs, "Left and right pairs"),
            ];
            part.mirror =
                fields::choice(ui, "Flip", &part.mirror, &mirrors, "").unwrap_or(part.mirror);
            part.priority = fields::plain(ui, editor, "Priority", part.priority.into(), "")
                .map_or(part.priority, |priority| priority as i32);
            let (label, mut colour) = (ui.label("Colour"), palette::fill(&job, index));
            if ui
                .color_edit_button_srgb(&mut colour)
                .labelled_by(label.id)
                .changed()
            {
                part.colour = Some(colour);
            }
            ui.end_row();
        });
        let old = &job.parts[index];
        let edits = [
            (part.name != old.name).then(|| PartEdit::Name(part.name.clone())),
            (part.quantity != old.quantity).then_some(PartEdit::Quantity(part.quantity)),
            (part.rotations != old.rotations).then(|| PartEdit::Rotations(part.rotations.clone())),
            (part.tilt != old.tilt).then_some(PartEdit::Tilt(part.tilt)),
            (part.mirror != old.mirror).then_some(PartEdit::Mirror(part.mirror)),
            (part.priority != old.priority).then_some(PartEdit::Priority(part.priority)),
            part.colour
                .filter(|_| part.colour != old.colour)
                .map(PartEdit::Colour),
        ];
        for edit in edits.into_iter().flatten() {
            self.adjust(Command::EditPart(part.id(), edit));
        }
        ui.horizontal_wrapped(|ui| {
            if ui
                .button("Use for all")
                .on_hover_text("Give every part these angles, tilt and flipping")
                .clicked()
            {
                self.editor.send(Command::ShareRules(part.id()));
            }
            if ui.button("Remove from job").clicked() {
                self.editor.send(Command::RemovePart(part.id()));
            }
        });
    }

    pub(super) fn inspector(&mut self, ui: &mut Ui) {
        let (selected, subject) = (self.editor.state.selected(), self.editor.state.subject());
        let pin = (
            Action::Pin,
            if selected.iter().all(|p| p.pinned) {
                "Unpin"
            } else {
                "Pin"
            },
        );
        let turning = [
            pin,
            (Action::Turn(true), "Turn"),
            (Action::Flip, "Flip"),
            (Action::Remove, "Return"),
        ];
        match subject {
            Some(Subject { placement, index }) => {
                if index.is_some() {
                    theme::heading(ui, "On the stock");
                    self.position(ui, placement);
                    self.action_buttons(ui, &turning);
                }
                theme::heading(ui, "Rules");
                if placement.part < self.editor.state.job().parts.len() {
                    self.rules(ui, placement.part);
                }
            }
            None if selected.is_empty() => {
                theme::heading(ui, "By hand");
                ui.weak("Drag a part onto the stock. It slides along its neighbours and cannot overlap them.");
                ui.weak("Click a part to see where it fits, and to set its quantity and grain.");
                ui.weak("R turns, F flips, P pins, Shift+arrow pushes. F1 lists every key.");
            }
            None => {
                theme::heading(ui, &format!("{} parts selected", selected.len()));
                self.action_buttons(ui, &turning);
                self.action_buttons(
                    ui,
                    &[
                        (Action::Group(true), "Group"),
                        (Action::Group(false), "Ungroup"),
                        (Action::Duplicate, "Duplicate"),
                    ],
                );
            }
        }
    }
}
