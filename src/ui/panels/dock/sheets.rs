//! A thumbnail for each sheet, and one for equal ones. A click goes to that sheet.

use crate::editor::Editor;
use crate::editor::table::{Slot, Table, sheet_name};
use crate::editor::worker::Same;
use crate::geometry::Affine;
use crate::ui::actions::{Action, CanvasAction};
use crate::ui::canvas::meshes::Meshes;
use crate::ui::canvas::paint::Batch;
use crate::ui::canvas::view::View;
use crate::ui::desk::Desk;
use crate::ui::style::colours::palette;
use crate::ui::style::fonts;
use crate::ui::style::lengths::percent;
use crate::ui::style::looks::Look;
use crate::ui::style::sizes::{control, line, results as size, scale};
use eframe::egui::{
    Align2, Mesh, Pos2, Rect, Response, Role, ScrollArea, Sense, StrokeKind, Ui, Vec2, WidgetInfo,
};
use rustc_hash::FxHashMap;
use std::sync::Arc;

#[derive(Default)]
pub(super) struct Thumbnails {
    meshes: Meshes,
    /// What `pictures` are of.
    table: Option<Same<Table>>,
    /// By sheet, with the picture's corner at the origin.
    pictures: FxHashMap<usize, Mesh>,
}

impl Thumbnails {
    pub fn show(&mut self, ui: &mut Ui, desk: &mut Desk) {
        let table = desk.editor.table();
        if self.table.replace(Same(table.clone())) != self.table {
            self.pictures.clear();
        }
        ui.style_mut().always_scroll_the_only_direction = true;
        ScrollArea::horizontal().show(ui, |ui| {
            for (slot, &covered) in table.slots.iter().zip(&table.covered) {
                if covered > 0.0 {
                    self.button(ui, desk, &table, slot, covered);
                }
            }
        });
    }

    fn button(
        &mut self,
        ui: &mut Ui,
        desk: &mut Desk,
        table: &Arc<Table>,
        slot: &Slot,
        covered: f64,
    ) {
        let (rect, response) = ui.allocate_exact_size(size::THUMBNAIL, Sense::click());
        let name = || sheet_name(slot.sheet, slot.count);
        response.widget_info(|| WidgetInfo::labeled(Role::Button, true, name()));
        if ui.is_rect_visible(rect) {
            background(ui, &response);
            let corner = rect.min + Vec2::splat(scale::TIGHT);
            self.picture(ui, desk.editor, table, slot, corner);
            let density = covered / desk.editor.state.job().stock.area(slot.item);
            caption(ui, rect, slot, density);
        }
        if response.on_hover_ui(|ui| _ = ui.label(name())).clicked() {
            desk.act(Action::Canvas(CanvasAction::ShowSheet(slot.sheet)));
        }
    }

    fn picture(&mut self, ui: &Ui, editor: &Editor, table: &Table, slot: &Slot, corner: Pos2) {
        let frame = Rect::from_min_size(Pos2::ZERO, size::THUMBNAIL_PICTURE);
        let view = View::fitting(frame, slot.bounds, line::THIN);
        let sheet = view.rect(slot.bounds).translate(corner.to_vec2());
        let edge = (line::THIN, palette(ui).edge);
        ui.painter()
            .rect(sheet, 0.0, palette(ui).stock, edge, StrokeKind::Outside);
        let draw = || {
            parts(
                &mut self.meshes,
                editor,
                table,
                slot.sheet,
                view.transform(),
            )
        };
        let mut mesh = self.pictures.entry(slot.sheet).or_insert_with(draw).clone();
        mesh.translate(corner.to_vec2());
        ui.painter().add(mesh);
    }
}

fn parts(meshes: &mut Meshes, editor: &Editor, table: &Table, sheet: usize, onto: Affine) -> Mesh {
    let job = editor.state.job();
    let placements = &editor.state.layout().placements;
    let mut batch = Batch::default();
    for copy in table.copies.iter().map(|&index| &placements[index]) {
        if copy.sheet == sheet {
            batch.part(meshes, job, copy, onto, Look::of_part(job, copy.part));
        }
    }
    batch.into_fills()
}

fn background(ui: &Ui, response: &Response) {
    if response.hovered() || response.has_focus() {
        let fill = palette(ui).hovered;
        ui.painter()
            .rect_filled(response.rect, control::CORNER, fill);
    }
}

fn caption(ui: &Ui, rect: Rect, slot: &Slot, density: f64) {
    let at = rect.left_center() + Vec2::RIGHT * (size::THUMBNAIL_PICTURE.x + scale::MEDIUM);
    let name = match slot.count {
        1 => format!("{}", slot.sheet + 1),
        count => format!("{} × {count}", slot.sheet + 1),
    };
    let palette = palette(ui);
    let painter = ui.painter();
    painter.text(at, Align2::LEFT_BOTTOM, name, fonts::NOTE, palette.text);
    painter.text(
        at,
        Align2::LEFT_TOP,
        percent(density),
        fonts::SMALL,
        palette.weak_text,
    );
}
