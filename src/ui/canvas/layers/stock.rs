//! The table, the sheets on it, their defects, and where the layout ends.

use crate::editor::table::{self, Slot};
use crate::geometry::{Pos, Rect};
use crate::model::{Fold, Stock};
use crate::ui::canvas::meshes::Meshes;
use crate::ui::canvas::paint::Batch;
use crate::ui::canvas::scene::Scene;
use crate::ui::style::colours::opacity;
use crate::ui::style::fonts;
use crate::ui::style::looks::Look;
use crate::ui::style::sizes::{canvas as size, line};
use eframe::egui::{Align2, Shape, Stroke, StrokeKind, pos2};

pub(in crate::ui::canvas) fn draw(scene: &Scene, meshes: &mut Meshes) {
    let state = scene.state;
    scene
        .painter
        .rect_filled(scene.view.screen, 0.0, scene.palette().table);
    let stock = &state.job().stock;
    let visible = scene.view.visible();
    let mut batch = Batch::default();
    for slot in &scene.table.slots {
        if slot.on_table().overlaps(visible) {
            sheet(scene, &mut batch, meshes, stock, slot);
        }
    }
    defects(scene, &mut batch, meshes, stock);
    batch.paint(&scene.painter);
    for &fold in state.job().cloth.fabric.folds() {
        fold_line(scene, fold);
    }
    let last_used = state
        .layout()
        .placements
        .iter()
        .map(|copy| copy.sheet)
        .max();
    if let Some(slot) = last_used.and_then(|sheet| scene.table.slot_of(sheet)) {
        length_line(scene, slot, scene.table.summary.length);
    }
}

fn sheet(scene: &Scene, batch: &mut Batch, meshes: &mut Meshes, stock: &Stock, slot: &Slot) {
    let look = sheet_look(scene, slot);
    match stock.outline_of(slot.item) {
        Some(drawing) => batch.drawing(meshes, drawing, scene.slot(slot), look),
        None => rectangle(scene, stock, slot, look),
    }
    if stock.has_sheets() {
        sheet_name(scene, stock, slot);
    }
}

/// The first sheet looks in use even while it is empty.
fn looks_spare(slot: &Slot) -> bool {
    slot.spare && slot.sheet > 0
}

fn sheet_look(scene: &Scene, slot: &Slot) -> Look {
    let mut fill = scene.palette().stock;
    if looks_spare(slot) {
        fill = fill.gamma_multiply(opacity::SPARE_SHEET);
    }
    let outline = Stroke::new(line::THIN, scene.palette().edge);
    Look { fill, outline }
}

/// An open roll runs off the screen.
fn rectangle(scene: &Scene, stock: &Stock, slot: &Slot, look: Look) {
    let mut rect = scene.view.rect(slot.on_table());
    if stock.is_open_roll() {
        rect.max.x = scene.view.screen.right().max(rect.right()) + size::PAST_THE_EDGE;
    }
    scene
        .painter
        .rect(rect, 0.0, look.fill, look.outline, StrokeKind::Outside);
}

fn sheet_name(scene: &Scene, stock: &Stock, slot: &Slot) {
    let rect = scene.view.rect(slot.on_table());
    // Without its count, a pile would pass for one sheet.
    if rect.width() <= size::LEAST_NAMED_SHEET {
        if slot.count > 1 {
            caption(scene, slot, format!("×{}", slot.count));
        }
        return;
    }
    let name = if slot.spare && stock.outline_of(slot.item).is_some() {
        "Remnant".into()
    } else if looks_spare(slot) {
        "Spare".into()
    } else {
        table::sheet_name(slot.sheet, slot.count)
    };
    caption(scene, slot, name);
}

fn caption(scene: &Scene, slot: &Slot, name: String) {
    let at = scene.view.rect(slot.on_table()).left_bottom() + size::SHEET_NAME_OFFSET;
    scene.painter.text(
        at,
        Align2::LEFT_TOP,
        name,
        fonts::NOTE,
        scene.palette().text,
    );
}

fn defects(scene: &Scene, batch: &mut Batch, meshes: &mut Meshes, stock: &Stock) {
    for slot in &scene.table.slots {
        for defect in stock.defects_on(slot.stock_sheet) {
            batch.drawing(meshes, &defect.drawing, scene.slot(slot), Look::defect());
        }
    }
}

/// Just outside the cloth, so that the halves on it do not hide it.
fn fold_line(scene: &Scene, fold: Fold) {
    let edge = scene
        .view
        .point(Pos::new(0.0, fold.y(scene.state.job().stock.width())));
    let (outward, anchor) = match fold {
        Fold::Near => (line::THICK, Align2::LEFT_TOP),
        Fold::Far => (-line::THICK, Align2::LEFT_BOTTOM),
    };
    let screen = scene.view.screen;
    let start = pos2(edge.x.max(screen.left()), edge.y + outward);
    let colour = scene.palette().weak_text;
    scene.painter.hline(
        start.x..=screen.right(),
        start.y,
        (2.0 * line::THICK, colour),
    );
    let at = pos2(start.x, start.y + outward);
    scene.painter.text(at, anchor, "Fold", fonts::NOTE, colour);
}

fn length_line(scene: &Scene, slot: &Slot, length: f64) {
    let across = Rect::new(length, slot.bounds.y0, length, slot.bounds.y1) + slot.offset;
    let across = scene.view.rect(across).expand2(size::LENGTH_OVERHANG);
    // Zoomed far in, the whole line would be a great many dashes.
    let in_sight = scene.view.screen.y_range();
    let ends = [across.top(), across.bottom()].map(|y| pos2(across.left(), in_sight.clamp(y)));
    let colour = scene.palette().weak_text;
    let dashes = Shape::dashed_line(&ends, (line::MEDIUM, colour), size::DASH, size::DASH_GAP);
    scene.painter.extend(dashes);
    // Above a sheet may be the caption of another, so there it goes on the remnant.
    let (at, anchor, text) = if scene.state.job().stock.is_roll() {
        let above = across.left_top() + size::LENGTH_TAG_OFFSET;
        (above, Align2::RIGHT_BOTTOM, scene.unit.of_roll(length))
    } else {
        let beside = across.left_center() + size::LENGTH_TAG_OFFSET.abs();
        (beside, Align2::LEFT_CENTER, scene.unit.text(length))
    };
    if scene.view.screen.contains(at) {
        scene.tag(at, anchor, text, scene.palette().text);
    }
}
