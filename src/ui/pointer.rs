//! What the pointer does on the canvas: select, drag, measure and draw defects.

use super::canvas::Scene;
use super::fields::length_text;
use super::{App, theme};
use crate::editor::{Command, table};
use crate::editor::{Fit, Motion, Turn};
use crate::geometry::curve::Path;
use crate::geometry::polygon::nearest_on_segment;
use crate::geometry::{Affine, Pos, Rect};
use crate::model::drawing::Curves;
use crate::model::{Defect, Drawing, Stroke, number};
use eframe::egui::{
    self, Align2, CursorIcon, Event, PointerButton::Primary, Response, StrokeKind, Ui, vec2,
};

/// Fits attract a part, and edges the measuring tool, from this many screen points away.
pub(super) const ATTRACTION: f64 = 9.0;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Tool {
    #[default]
    Select,
    Measure,
    Defect,
}

#[derive(Default)]
pub(super) struct Pointer {
    /// The two ends of the box, measurement or defect being drawn.
    stretch: Option<(Pos, Pos)>,
    /// The wheel's travel that has not yet made a whole degree.
    wheel: f32,
}

impl App {
    fn under(&self, scene: &Scene, at: Pos) -> Option<usize> {
        table::placement_at(
            self.editor.state.job(),
            self.editor.state.layout(),
            scene.slots,
            at,
        )
    }

    /// The nearest corner within reach, else the nearest edge, else the point itself.
    fn snapped(&self, scene: &Scene, at: Pos) -> Pos {
        let (job, reach) = (self.editor.state.job(), ATTRACTION / scene.view.scale);
        let outlines = self
            .editor
            .state
            .layout()
            .placements
            .iter()
            .map(|p| (p, table::offset_of(scene.slots, p.sheet)));
        let near = outlines
            .filter(|(p, offset)| (p.bounds(job) + *offset).inflate(reach, reach).contains(at));
        let mut edges: Vec<_> = near
            .flat_map(|(p, offset)| {
                job.parts[p.part]
                    .drawing
                    .outline
                    .transformed(p.transform().then_translate(offset))
                    .edges()
                    .collect::<Vec<_>>()
            })
            .collect();
        edges.extend(scene.slots.iter().flat_map(|slot| {
            Path::rectangle(slot.on_table())
                .segments()
                .map(|s| (s.from, s.to))
                .collect::<Vec<_>>()
        }));
        let nearest = |points: &mut dyn Iterator<Item = Pos>| {
            points
                .filter(|p| p.distance(at) <= reach)
                .min_by(|a, b| a.distance(at).total_cmp(&b.distance(at)))
        };
        nearest(&mut edges.iter().map(|edge| edge.0))
            .or_else(|| nearest(&mut edges.iter().map(|&(a, b)| nearest_on_segment(at, a, b))))
            .unwrap_or(at)
    }

    fn turn_by_wheel(&mut self, ui: &Ui) {
        let lines = |event: &Event| match event {
            Event::MouseWheel {
                unit,
                delta,
                modifiers,
                ..
            } if modifiers.shift || modifiers.alt => {
                (delta.x + delta.y)
                    / if *unit == egui::MouseWheelUnit::Point {
                        30.0
                    } else {
                        1.0
                    }
            }
            _ => 0.0,
        };
        self.canvas.pointer.wheel += ui.input(|input| input.events.iter().map(lines).sum::<f32>());
        let degrees = self.canvas.pointer.wheel.trunc();
        if degrees != 0.0 {
            self.canvas.pointer.wheel -= degrees;
            self.editor.turn(Turn::By(degrees.into()));
        }
    }

    fn continue_drag(&mut self, scene: &Scene) {
        let (pointer, down, freely) = scene.ui.input(|input| {
            (
                input.pointer.latest_pos(),
                input.pointer.primary_down(),
                input.modifiers.command || input.modifiers.alt,
            )
        });
        let Some(pointer) = pointer else { return };
        let over_list = self.canvas.list.is_some_and(|list| list.contains(pointer));
        if !over_list {
            self.editor.update_drag(
                scene.view.world(pointer),
                if freely {
                    Motion::Free
                } else {
                    Motion::Sliding {
                        attraction: ATTRACTION / scene.view.scale,
                    }
                },
            );
        }
        scene.ui.ctx().set_cursor_icon(CursorIcon::Grabbing);
        match self.editor.drag.as_ref().map(|drag| drag.moving.is_empty()) {
            Some(from_list) if !down && over_list => {
                if from_list {
                    self.editor.drag = None
                } else {
                    self.editor.send(Command::Remove)
                }
            }
            Some(_) if !down => self.editor.commit_drag(),
            _ => {}
        }
    }

    fn click(&mut self, scene: &Scene, at: Pos, adding: bool) {
        let (under, state) = (self.under(scene, at), &self.editor.state);
        if let Some(ghost) = self.overlays.ghost.take().filter(|_| !adding) {
            return self.editor.send(ghost.command(state.selected_ids()));
        }
        let hit = state.with_groups(under.as_slice());
        let selection = match adding {
            false => hit,
            true if under.is_some_and(|index| state.is_selected(index)) => state
                .selection
                .iter()
                .copied()
                .filter(|index| !hit.contains(index))
                .collect(),
            true => [state.selection.clone(), hit].concat(),
        };
        self.editor
            .send(Command::Select(self.editor.state.copy_ids(selection)));
    }

    fn select_in(&mut self, scene: &Scene, area: Rect, adding: bool) {
        let state = &self.editor.state;
        let inside = |&index: &usize| {
            let p = &state.layout().placements[index];
            let local = area - table::offset_of(scene.slots, p.sheet);
            adding && state.is_selected(index)
                || p.bounds(state.job()).overlaps(local)
                    && state.job().parts[p.part]
                        .drawing
                        .outline
                        .points()
                        .any(|point| local.contains(p.transform() * point))
        };
        let selection: Vec<usize> = (0..state.layout().placements.len())
            .filter(inside)
            .collect();
        self.editor
            .send(Command::Select(self.editor.state.copy_ids(selection)));
    }

    /// A drag draws an oval defect in its box; a click on a defect removes it.
    fn edit_defects(&mut self, scene: &Scene, from: Pos, to: Pos) {
        let Some(slot) = table::slot_nearest(scene.slots, from)
            .map(|index| scene.slots[index])
            .filter(|slot| slot.item == 0 || !slot.spare)
        else {
            return self.editor.notify(
                "Put a part on this sheet before you mark its defects.",
                crate::editor::Severity::Info,
            );
        };
        let item = self.editor.state.job().stock.items[slot.item].clone();
        let (mut defects, area) = (
            item.defects.clone(),
            Rect::from_points(from, to) - slot.offset,
        );
        if area.size().min_side() * scene.view.scale < 3.0 {
            defects.retain(|defect| {
                !defect.is_on(slot.stock_sheet) || !defect.drawing.outline.contains(area.center())
            });
        } else {
            let oval = Affine::translate(area.center().to_vec2())
                * Affine::scale_non_uniform(area.width() / 2.0, area.height() / 2.0);
            let ring: Vec<Pos> = (0..16)
                .map(|i| {
                    oval * crate::geometry::Vec2::from_angle(
                        f64::from(i) * std::f64::consts::TAU / 16.0,
                    )
                    .to_point()
                })
                .collect();
            let drawing = self
                .editor
                .report(Drawing::new(Curves::new(Stroke::plain(Path::ring(&ring)))));
            defects.extend(drawing.map(|drawing| Defect {
                ordinal: Some(slot.stock_sheet.ordinal),
                drawing: drawing.into(),
            }));
        }
        self.editor.send(Command::SetDefects(item.id(), defects));
    }

    fn details(&self, response: &Response, index: usize) {
        let (job, p, unit) = (
            self.editor.state.job(),
            self.editor.state.layout().placements[index],
            self.unit(),
        );
        let (part, size) = (&job.parts[p.part], p.bounds(job).size());
        response.clone().on_hover_ui_at_pointer(|ui| {
            ui.strong(&part.name);
            ui.label(format!(
                "{} × {}",
                length_text(size.width, unit),
                length_text(size.height, unit)
            ));
            ui.label(format!(
                "at ({}, {}), {}°",
                length_text(p.x, unit),
                length_text(p.y, unit),
                number(p.rotation)
            ));
            let flags = [
                (p.mirrored, "flipped"),
                (p.pinned, "pinned"),
                (p.group.is_some(), "in a group"),
            ];
            let flags: Vec<&str> = flags
                .into_iter()
                .filter_map(|(set, name)| set.then_some(name))
                .collect();
            if !flags.is_empty() {
                ui.label(flags.join(", "));
            }
        });
    }

    pub(super) fn interact(&mut self, scene: &Scene, response: &Response) {
        let (origin, adding) = scene
            .ui
            .input(|input| (input.pointer.press_origin(), input.modifiers.shift));
        if response.contains_pointer() {
            self.turn_by_wheel(scene.ui);
        }
        if self.editor.drag.is_some() {
            self.overlays.ghost = None;
            return self.continue_drag(scene);
        }
        let pointer = response
            .interact_pointer_pos()
            .or(response.hover_pos())
            .map(|pointer| scene.view.world(pointer));
        let tool = self.canvas.tool;
        let hovered = pointer
            .filter(|_| tool == Tool::Select && !response.dragged())
            .map(|at| (at, self.under(scene, at)));
        self.update_ghost(scene, hovered.filter(|_| !adding));
        let Some(at) = pointer else { return };
        if tool != Tool::Select {
            scene.ui.ctx().set_cursor_icon(CursorIcon::Crosshair);
        } else if let (Some((_, Some(index))), None) = (hovered, &self.overlays.ghost) {
            self.details(response, index);
        }
        let place = |app: &Self, at: Pos| {
            if tool == Tool::Measure {
                app.snapped(scene, at)
            } else {
                at
            }
        };
        if response.drag_started_by(Primary) {
            let grip = origin.map_or(at, |origin| scene.view.world(origin));
            let Some(index) = self
                .under(scene, grip)
                .filter(|_| tool == Tool::Select && !adding)
            else {
                return self.canvas.pointer.stretch = Some((place(self, grip), place(self, at)));
            };
            if !self.editor.state.is_selected(index) {
                self.editor
                    .send(Command::Select(self.editor.state.copy_ids([index])));
            }
            let begun = self.editor.drag_selection(grip);
            begun.unwrap_or_else(|error| self.editor.notify(error, crate::editor::Severity::Info));
        } else if let Some((from, _)) = self
            .canvas
            .pointer
            .stretch
            .filter(|_| response.dragged_by(Primary) || response.drag_stopped_by(Primary))
        {
            self.canvas.pointer.stretch = Some((from, place(self, at)))
                .filter(|_| response.dragged() || tool == Tool::Measure);
            match tool {
                Tool::Select if response.drag_stopped() => {
                    self.select_in(scene, Rect::from_points(from, at), adding)
                }
                Tool::Defect if response.drag_stopped() => self.edit_defects(scene, from, at),
                _ => {}
            }
        } else if response.clicked() {
            match tool {
                Tool::Select => self.click(scene, at, adding),
                Tool::Defect => self.edit_defects(scene, at, at),
                Tool::Measure => self.canvas.pointer.stretch = None,
            }
        }
    }

    pub(super) fn draw_pointer(&mut self, scene: &Scene) {
        let colour = theme::palette(scene.ui).highlight;
        let over_list = scene
            .ui
            .input(|input| input.pointer.latest_pos())
            .zip(self.canvas.list)
            .is_some_and(|(pointer, list)| list.contains(pointer));
        let dragged = self
            .editor
            .drag
            .as_ref()
            .filter(|_| !over_list)
            .map(|drag| {
                (
                    drag.landing.clone(),
                    drag.in_hand()
                        .map(|hand| (hand.members.to_vec(), hand.offset)),
                )
            });
        match dragged.unwrap_or((self.overlays.ghost.clone(), None)) {
            (Some(landing), _) => {
                self.draw_ghost(
                    scene,
                    &landing.placements,
                    landing.slot.offset,
                    if landing.fit.is_some() {
                        colour
                    } else {
                        theme::FAULT
                    },
                );
                let note = match landing.fit {
                    Some(Fit::Exact) => "exact fit",
                    Some(Fit::Sliding) => "sliding fit",
                    Some(Fit::Plain) => return,
                    None => "moving freely",
                };
                scene.tag(
                    scene.view.point(landing.handle) - vec2(0.0, 12.0),
                    Align2::CENTER_BOTTOM,
                    note.into(),
                    theme::palette(scene.ui).text,
                );
            }
            (None, Some((members, by))) => {
                self.draw_ghost(scene, &members, by, scene.ui.visuals().weak_text_color())
            }
            (None, None) => {}
        }
        let Some((from, to)) = self.canvas.pointer.stretch else {
            return;
        };
        let (a, b, unit) = (scene.view.point(from), scene.view.point(to), self.unit());
        let area = egui::Rect::from_two_pos(a, b);
        match self.canvas.tool {
            Tool::Select => {
                _ = scene.painter.rect(
                    area,
                    0.0,
                    colour.gamma_multiply(0.12),
                    (1.0, colour),
                    StrokeKind::Middle,
                )
            }
            Tool::Defect => {
                _ = scene.painter.add(egui::Shape::ellipse_filled(
                    area.center(),
                    area.size() / 2.0,
                    theme::VERMILION.gamma_multiply(0.5),
                ))
            }
            Tool::Measure => {
                scene.painter.line_segment([a, b], (2.0, theme::VERMILION));
                [a, b]
                    .into_iter()
                    .for_each(|end| _ = scene.painter.circle_filled(end, 3.5, theme::VERMILION));
                let [distance, along, across] = [
                    from.distance(to),
                    (to.x - from.x).abs(),
                    (to.y - from.y).abs(),
                ]
                .map(|length| length_text(length, unit));
                scene.tag(
                    area.center() - vec2(0.0, 8.0),
                    Align2::CENTER_BOTTOM,
                    format!("{distance}   (x {along}, y {across})"),
                    theme::palette(scene.ui).text,
                );
            }
        }
    }
}
