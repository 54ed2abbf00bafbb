//! The parts, which are dragged up and down to order them, or out onto the stock.

use super::actions::Action;
use super::paint::{Batch, Look};
use super::view::View;
use super::{App, theme};
use crate::editor::Command;
use crate::model::{Mirror, Part, Placement, Rotations};
use eframe::egui::{self, Align2, FontId, Panel, Sense, Ui, WidgetInfo, vec2};

const ROW: f32 = 42.0;

pub(super) fn grain_presets() -> [(Rotations, &'static str); 4] {
    [
        (Rotations::ways(1), "One-way"),
        (Rotations::ways(2), "Two-way"),
        (Rotations::ways(4), "Four-way"),
        (Rotations::Free, "Free"),
    ]
}

fn rules_text(part: &Part) -> String {
    let angles = if part.rotations == Rotations::Free {
        "any angle".into()
    } else {
        format!("{}°", part.rotations)
    };
    let mirror = match part.mirror {
        Mirror::Never => "",
        Mirror::Allowed => " · may flip",
        Mirror::Pairs => " · pairs",
    };
    format!("×{} · {angles}{mirror}", part.quantity)
}

impl App {
    fn part_row(&mut self, ui: &mut Ui, index: usize, remaining: usize, first_row_top: f32) {
        let (state, palette) = (self.editor.state.clone(), theme::palette(ui));
        let (job, (_, rect)) = (
            state.job(),
            ui.allocate_space(vec2(ui.available_width(), ROW)),
        );
        let Some(part) = job.parts.get(index) else {
            return;
        };
        let response = ui.interact(
            rect,
            egui::Id::unique(("part", index)),
            Sense::click_and_drag(),
        );
        let chosen = state
            .subject()
            .is_some_and(|subject| subject.placement.part == index);
        response.widget_info(|| {
            WidgetInfo::selected(
                egui::Role::Button,
                true,
                chosen,
                format!("{}, {remaining} left", part.name),
            )
        });
        let painter = ui.painter_at(rect);
        if chosen || response.hovered() || response.has_focus() {
            painter.rect_filled(
                rect,
                4.0,
                palette
                    .highlight
                    .gamma_multiply(if chosen { 0.25 } else { 0.1 }),
            );
        }
        let pose = state
            .picked
            .filter(|picked| picked.part == index)
            .unwrap_or(Placement {
                part: index,
                ..Placement::default()
            });
        let (picture, mut batch) = (
            egui::Rect::from_min_size(rect.min + vec2(3.0, 3.0), vec2(46.0, ROW - 6.0)),
            Batch::default(),
        );
        batch.part(
            &mut self.meshes,
            job,
            &pose,
            View::fitting(picture, pose.bounds(job), 1.0).transform(),
            Look::plain(job, index),
        );
        batch.paint(&painter);
        let (left, colour) = if remaining > 0 {
            (format!("{remaining} left"), palette.highlight)
        } else {
            ("placed".into(), ui.visuals().weak_text_color())
        };
        let badge = painter.text(
            rect.right_top() + vec2(-8.0, 6.0),
            Align2::RIGHT_TOP,
            left,
            FontId::proportional(12.0),
            colour,
        );
        let name = part.name.replace(char::is_control, " ");
        ui.painter_at(rect.with_max_x(badge.left() - 4.0)).text(
            rect.min + vec2(56.0, 5.0),
            Align2::LEFT_TOP,
            name,
            FontId::proportional(13.5),
            palette.text,
        );
        painter.text(
            rect.min + vec2(56.0, 23.0),
            Align2::LEFT_TOP,
            rules_text(part),
            FontId::proportional(11.5),
            ui.visuals().weak_text_color(),
        );

        if response.double_clicked() || response.triple_clicked() {
            self.editor.send(Command::Add(part.id()));
        } else if response.clicked() {
            self.editor.send(Command::Pick(part.id()));
        }
        let Some(pointer) = response
            .interact_pointer_pos()
            .filter(|_| response.dragged() || response.drag_stopped())
        else {
            return;
        };
        let left_the_list = response.id.with("left the list");
        if response.drag_started() {
            ui.data_mut(|data| data.insert_temp(left_the_list, false));
        }
        if ui.data(|data| data.get_temp(left_the_list)) == Some(true) {
            return;
        }
        if self.canvas.list.is_some_and(|list| !list.contains(pointer)) {
            ui.data_mut(|data| data.insert_temp(left_the_list, true));
            let begun = self.editor.drag_from_list(part.id());
            return begun
                .unwrap_or_else(|error| self.editor.notify(error, crate::editor::Severity::Info));
        }
        let gap =
            (((pointer.y - first_row_top) / ROW).round().max(0.0) as usize).min(job.parts.len());
        let to = if gap > index { gap - 1 } else { gap };
        if to != index {
            ui.painter().hline(
                rect.x_range(),
                first_row_top + gap as f32 * ROW,
                (2.0, palette.highlight),
            );
            if response.drag_stopped() {
                self.editor.send(Command::Reorder {
                    part: part.id(),
                    before: job.parts.get(gap).map(Part::id),
                });
            }
        }
    }

    pub(super) fn parts_panel(&mut self, ui: &mut Ui) {
        self.canvas.list = Some(ui.max_rect().expand2(vec2(6.0, 0.0)));
        let (state, tallest) = (self.editor.state.clone(), 0.46 * ui.available_height());
        // Its height is fixed, so that the list does not jump under the pointer when a part is picked.
        Panel::bottom("inspector")
            .resizable(false)
            .exact_size(tallest.min(318.0))
            .frame(egui::Frame::NONE)
            .show(ui, |ui| {
                egui::ScrollArea::vertical()
                    .auto_shrink(false)
                    .show(ui, |ui| self.inspector(ui));
            });
        ui.add_space(4.0);
        ui.horizontal(|ui| {
            ui.label(egui::RichText::new("Parts").strong().size(14.0));
            ui.weak(format!(
                "{} of {} placed",
                state.layout().placements.len(),
                state.job().copies()
            ));
            if ui
                .with_layout(egui::Layout::right_to_left(egui::Align::Center), |ui| {
                    ui.button("Add…").clicked()
                })
                .inner
            {
                self.act(Action::AddParts);
            }
        });
        if state.job().parts.is_empty() {
            ui.weak("No parts. Add a drawing, or drop one here.");
        }
        let remaining = state.layout().remaining(state.job());
        ui.spacing_mut().item_spacing.y = 0.0;
        egui::ScrollArea::vertical().auto_shrink(false).show_rows(
            ui,
            ROW,
            remaining.len(),
            |ui, rows| {
                let first_row_top = ui.cursor().top() - rows.start as f32 * ROW;
                rows.for_each(|index| self.part_row(ui, index, remaining[index], first_row_top));
            },
        );
    }
}
