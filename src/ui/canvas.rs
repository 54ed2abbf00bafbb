//! The centre of the window: the stock and the parts on it.

use super::paint::{Batch, Look};
use super::pointer::{Pointer, Tool};
use super::theme::{self, FAULT, INK};
use super::view::{RULER, View, on_screen};
use super::{App, fields};
use crate::editor::table::{self, Slot};
use crate::geometry::polygon::diagonal;
use crate::geometry::{Affine, Rect, Vec2};
use crate::model::{Fault, Job, Placement, Rotations, Stock, counted};
use eframe::egui::{
    self, Align2, Color32, FontId, Painter, Sense, Stroke, StrokeKind, Ui, WidgetInfo, vec2,
};

/// Names are drawn on parts at least this large on the screen, and on no more parts than this.
const LABEL_SIZE: f64 = 40.0;
const MOST_LABELS: usize = 400;

#[derive(Default)]
pub(super) struct Canvas {
    pub view: View,
    pub tool: Tool,
    pub pointer: Pointer,
    /// While the scrubber is pulled back, how many placements are shown.
    pub replay: Option<usize>,
    /// The parts list, where a drop takes a part off the stock.
    pub list: Option<egui::Rect>,
}

impl Canvas {
    pub fn set_tool(&mut self, tool: Tool) {
        (self.tool, self.pointer) = (tool, Pointer::default());
    }
}

/// What every layer of the canvas draws with.
pub(super) struct Scene<'a> {
    pub ui: &'a Ui,
    pub painter: &'a Painter,
    pub view: View,
    pub slots: &'a [Slot],
}

impl Scene<'_> {
    pub fn sheet(&self, sheet: usize) -> Affine {
        self.view.transform() * Affine::translate(table::offset_of(self.slots, sheet))
    }

    /// Text on a plate, so that it can be read over anything.
    pub fn tag(&self, at: egui::Pos2, anchor: Align2, text: String, colour: Color32) {
        let galley = self
            .painter
            .layout_no_wrap(text, FontId::proportional(12.0), colour);
        let plate = anchor.anchor_size(at, galley.size() + vec2(8.0, 4.0));
        self.painter.rect_filled(
            plate,
            3.0,
            self.ui.visuals().panel_fill.gamma_multiply(0.92),
        );
        self.painter
            .galley(plate.min + vec2(4.0, 2.0), galley, colour);
    }
}

fn grain_arrow(
    painter: &Painter,
    job: &Job,
    placement: &Placement,
    middle: egui::Pos2,
    length: f32,
) {
    let Rotations::Listed(angles) = &job.parts[placement.part].rotations else {
        return;
    };
    if angles.len() <= 2 {
        let (along, stroke) = (
            egui::Vec2::angled(-placement.rotation.to_radians() as f32),
            Stroke::new(1.0, INK.gamma_multiply(0.7)),
        );
        let tip = middle + along * length / 2.0;
        painter.line_segment([middle - along * length / 2.0, tip], stroke);
        painter.line(
            vec![
                tip - along * 5.0 + along.rot90() * 2.5,
                tip,
                tip - along * 5.0 - along.rot90() * 2.5,
            ],
            stroke,
        );
    }
}

impl App {
    fn draw_stock(&mut self, scene: &Scene) {
        let (job, layout, palette) = (
            self.editor.state.job().clone(),
            self.editor.state.layout().clone(),
            theme::palette(scene.ui),
        );
        let mut batch = Batch::default();
        for slot in scene
            .slots
            .iter()
            .filter(|slot| slot.on_table().overlaps(scene.view.visible()))
        {
            let (rect, edge) = (
                scene.view.rect(slot.on_table()),
                Stroke::new(1.0, palette.edge),
            );
            let fill = if slot.spare && slot.sheet > 0 {
                palette.stock.gamma_multiply(0.45)
            } else {
                palette.stock
            };
            match job.stock.outline_of(slot.item) {
                Some(drawing) => batch.drawing(
                    &mut self.meshes,
                    drawing,
                    scene.sheet(slot.sheet),
                    Look {
                        fill,
                        outline: edge,
                    },
                ),
                None if job.stock.is_open_roll() => {
                    _ = scene.painter.rect(
                        rect.with_max_x(scene.view.screen.right().max(rect.right()) + 2.0),
                        0.0,
                        fill,
                        edge,
                        StrokeKind::Outside,
                    )
                }
                _ => {
                    _ = scene
                        .painter
                        .rect(rect, 0.0, fill, edge, StrokeKind::Outside)
                }
            }
            if job.stock.has_sheets() && rect.width() > 50.0 {
                let name = if slot.spare && slot.sheet > 0 {
                    "Spare".into()
                } else {
                    format!("Sheet {}", slot.sheet + 1)
                };
                scene.painter.text(
                    rect.left_bottom() + vec2(0.0, 4.0),
                    Align2::LEFT_TOP,
                    name,
                    FontId::proportional(12.0),
                    palette.text,
                );
            }
        }
        for slot in scene.slots.iter().filter(|slot| !slot.spare) {
            for defect in job.stock.defects_on(slot.stock_sheet) {
                batch.drawing(
                    &mut self.meshes,
                    &defect.drawing,
                    scene.sheet(slot.sheet),
                    Look::tint(theme::VERMILION, 0.45, 1.5),
                )
            }
        }
        batch.paint(scene.painter);
        if let Some(slot) = layout
            .sheet_count()
            .checked_sub(1)
            .and_then(|last| scene.slots.get(last))
        {
            let length = layout.length(&job);
            let line = scene
                .view
                .rect(
                    Rect {
                        x0: length,
                        x1: length,
                        ..slot.bounds
                    } + slot.offset,
                )
                .expand2(vec2(0.0, 5.0));
            let ends = [line.top(), line.bottom()]
                .map(|y| egui::pos2(line.left(), scene.view.screen.y_range().clamp(y)));
            scene.painter.extend(egui::Shape::dashed_line(
                &ends,
                Stroke::new(1.5, palette.highlight),
                6.0,
                4.0,
            ));
            scene.tag(
                line.left_top() + vec2(4.0, 1.0),
                Align2::RIGHT_BOTTOM,
                fields::length_text(length, self.unit()),
                palette.highlight,
            );
        }
    }

    /// A name that would run into one of those in `taken` is left out.
    fn draw_label(
        &mut self,
        scene: &Scene,
        job: &Job,
        placement: &Placement,
        taken: &mut Vec<egui::Rect>,
    ) {
        let part = &job.parts[placement.part];
        let middle = on_screen(
            scene.sheet(placement.sheet)
                * placement.transform()
                * self.meshes.label_at(&part.drawing),
        );
        let size = scene.view.rect(placement.bounds(job)).size();
        let name = part.name.lines().next().unwrap_or_default().to_string()
            + if placement.mirrored { " (left)" } else { "" };
        let galley = scene.painter.layout_no_wrap(
            name,
            FontId::proportional((size.min_elem() / 4.0).clamp(9.0, 13.0).round()),
            INK,
        );
        let plate = egui::Rect::from_center_size(middle, galley.size());
        let fits = self.remembered.labels
            && plate.width() < 0.85 * size.x
            && size.y > 13.0
            && !taken.iter().any(|other| other.intersects(plate));
        if self.remembered.labels && size.min_elem() > 30.0 {
            grain_arrow(
                scene.painter,
                job,
                placement,
                middle + vec2(0.0, if fits { 11.0 } else { 0.0 }),
                (0.4 * size.min_elem()).min(44.0),
            );
        }
        if fits {
            scene.painter.galley(plate.min, galley, INK);
            taken.push(plate);
        }
    }

    fn draw_parts(&mut self, scene: &Scene, faded: bool) {
        let (state, visible, highlight) = (
            self.editor.state.clone(),
            scene.view.visible(),
            theme::palette(scene.ui).highlight,
        );
        let (job, lifted) = (
            state.job(),
            self.editor
                .drag
                .as_ref()
                .map_or(Vec::new(), |drag| drag.moving.clone()),
        );
        let at_fault: rustc_hash::FxHashSet<usize> =
            state.faults.iter().flat_map(Fault::placements).collect();
        let (mut batch, mut over, mut labelled, mut pins) = (
            Batch::default(),
            Batch::default(),
            Vec::<&Placement>::new(),
            Vec::<&Placement>::new(),
        );
        for (index, placement) in state
            .layout()
            .placements
            .iter()
            .enumerate()
            .take(self.canvas.replay.unwrap_or(usize::MAX))
        {
            let (drawing, sheet) = (
                &job.parts[placement.part].drawing,
                scene.sheet(placement.sheet),
            );
            if !(placement.transform().transform_rect_bbox(drawing.bounds)
                + table::offset_of(scene.slots, placement.sheet))
            .overlaps(visible)
            {
                continue;
            }
            let look = Look::plain(job, placement.part);
            if lifted.binary_search(&index).is_ok() {
                batch.part(
                    &mut self.meshes,
                    job,
                    placement,
                    sheet,
                    Look::tint(look.fill.gamma_multiply(0.4), 0.3, 1.0),
                );
                continue;
            }
            batch.part(
                &mut self.meshes,
                job,
                placement,
                sheet,
                if faded {
                    Look::tint(look.fill, 0.22, 1.0)
                } else {
                    look
                },
            );
            if at_fault.contains(&index) {
                over.part(
                    &mut self.meshes,
                    job,
                    placement,
                    sheet,
                    Look::tint(FAULT, 0.42, 1.5),
                );
            }
            if state.is_selected(index) {
                over.part(
                    &mut self.meshes,
                    job,
                    placement,
                    sheet,
                    Look {
                        fill: theme::ACCENT.gamma_multiply(0.2),
                        outline: Stroke::new(2.5, highlight),
                    },
                );
            }
            labelled.extend(
                (!faded && diagonal(drawing.bounds) * scene.view.scale > LABEL_SIZE)
                    .then_some(placement),
            );
            pins.extend((placement.pinned || placement.group.is_some()).then_some(placement));
        }
        batch.paint(scene.painter);
        over.paint(scene.painter);
        let mut taken = Vec::new();
        labelled
            .iter()
            .filter(|_| labelled.len() <= MOST_LABELS)
            .for_each(|placement| self.draw_label(scene, job, placement, &mut taken));
        for placement in pins.into_iter().take(5 * MOST_LABELS) {
            let point = on_screen(
                scene.sheet(placement.sheet)
                    * placement.transform()
                    * self.meshes.label_at(&job.parts[placement.part].drawing),
            );
            let head = point
                - vec2(
                    0.0,
                    (scene.view.rect(placement.bounds(job)).height() / 4.0).min(17.0),
                );
            if placement.pinned {
                scene
                    .painter
                    .line_segment([head, head + vec2(-4.0, 8.0)], (1.5, INK));
                scene
                    .painter
                    .circle(head, 4.0, theme::VERMILION, (1.0, INK));
            } else {
                [-2.5, 2.5].into_iter().for_each(|side| {
                    _ = scene
                        .painter
                        .circle_stroke(head + vec2(side, 0.0), 3.5, (1.2, INK))
                });
            }
        }
    }

    pub(super) fn draw_ghost(
        &mut self,
        scene: &Scene,
        placements: &[Placement],
        offset: Vec2,
        colour: Color32,
    ) {
        let (job, mut batch) = (self.editor.state.job().clone(), Batch::default());
        for placement in placements {
            let look = Look {
                fill: Look::plain(&job, placement.part).fill.gamma_multiply(0.8),
                outline: Stroke::new(2.0, colour),
            };
            batch.part(
                &mut self.meshes,
                &job,
                placement,
                scene.view.transform() * Affine::translate(offset),
                look,
            );
        }
        batch.paint(scene.painter);
    }

    /// A card over the canvas, at one of its corners.
    pub(super) fn card(
        &mut self,
        ui: &mut Ui,
        id: &str,
        anchor: Align2,
        contents: impl FnOnce(&mut Self, &mut Ui),
    ) {
        let area = egui::Area::new(ui.scope_id().with(id))
            .pivot(anchor)
            .fixed_pos(anchor.pos_in_rect(&self.canvas.view.screen.shrink(8.0)));
        area.show(ui.ctx(), |ui| {
            egui::Frame::popup(ui.style())
                .inner_margin(8.0)
                .show(ui, |ui| contents(self, ui))
        });
    }

    fn fault_list(&mut self, ui: &mut Ui, slots: &[Slot]) {
        let state = self.editor.state.clone();
        ui.set_max_width(340.0);
        ui.horizontal(|ui| {
            ui.colored_label(FAULT, counted(state.faults.len(), "fault"));
            if ui
                .add(theme::primary("Resolve"))
                .on_hover_text("Move the parts at fault to the nearest free places")
                .clicked()
            {
                self.act(super::actions::Action::Resolve);
            }
        });
        egui::ScrollArea::vertical().max_height(96.0).show_rows(
            ui,
            20.0,
            state.faults.len(),
            |ui, rows| {
                for fault in &state.faults[rows] {
                    if ui
                        .add(
                            egui::Button::new(fault.describe(state.job(), state.layout()))
                                .frame_when_inactive(false)
                                .truncate(),
                        )
                        .clicked()
                    {
                        let culprit = state.layout().placements[fault.culprit()];
                        self.canvas.view.look_at(
                            culprit.bounds(state.job()) + table::offset_of(slots, culprit.sheet),
                        );
                        self.editor.send(crate::editor::Command::Select(
                            self.editor.state.copy_ids([fault.culprit()]),
                        ));
                    }
                }
            },
        );
    }

    pub(super) fn canvas(&mut self, ui: &mut Ui) {
        let outer = ui.available_rect_before_wrap();
        let screen = egui::Rect::from_min_max(outer.min + vec2(RULER, RULER), outer.max);
        let response = ui.allocate_rect(screen, Sense::CLICK | Sense::DRAG);
        response.widget_info(|| WidgetInfo::labeled(egui::Role::Canvas, true, "Layout"));
        let slots = table::slots(self.editor.state.job(), self.editor.state.layout());
        let everything = slots
            .iter()
            .map(Slot::on_table)
            .reduce(|a, b| a.union(b))
            .unwrap_or(Rect::new(0.0, 0.0, 100.0, 60.0));
        self.canvas.view.frame(screen, everything);
        self.canvas.view.navigate(ui, &response);
        self.canvas
            .replay
            .take_if(|shown| *shown >= self.editor.state.layout().placements.len());

        let painter = ui.painter_at(screen);
        painter.rect_filled(screen, 0.0, theme::palette(ui).table);
        let scene = Scene {
            ui,
            painter: &painter,
            view: self.canvas.view,
            slots: &slots,
        };
        self.update_overlays();
        self.interact(&scene, &response);
        self.draw_stock(&scene);
        self.draw_parts(&scene, self.overlays.fades_parts());
        self.draw_overlays(&scene);
        self.draw_pointer(&scene);
        let stretches: Vec<(f64, f64)> = slots
            .iter()
            .enumerate()
            .map(|(i, slot)| {
                (
                    if i == 0 { f64::MIN } else { slot.on_table().x0 },
                    slot.offset.x,
                )
            })
            .collect();
        self.canvas
            .view
            .rulers(ui, &ui.painter_at(outer), self.unit(), &stretches);

        self.legend(ui);
        if !self.editor.state.job().stock.is_set() {
            self.card(ui, "stock", Align2::CENTER_CENTER, Self::ask_width);
        }
        if !self.editor.state.faults.is_empty() {
            self.card(ui, "faults", Align2::RIGHT_BOTTOM, |app, ui| {
                app.fault_list(ui, &slots)
            });
        }
        if !self.editor.recovery.orphans.is_empty() {
            self.card(ui, "recovery", Align2::CENTER_TOP, Self::recovered_work);
        }
    }
}
