//! The defect tool: a drag draws an oval defect in its box, and a click on a defect removes it.

use crate::editor::{Command, Editor};
use crate::geometry::curve::Path;
use crate::geometry::{Affine, Pos, Rect, Vec2};
use crate::model::drawing::Curves;
use crate::model::{Defect, Drawing, Result, StockSheet, Stroke};
use crate::ui::canvas::scene::Scene;
use crate::ui::style::colours::{DEFECT, opacity};
use crate::ui::style::sizes::canvas::LEAST_DEFECT;
use eframe::egui::Shape;
use std::f64::consts::TAU;

const OVAL_CORNERS: u32 = 16;

pub(super) fn edit(scene: &Scene, editor: &mut Editor, from: Pos, to: Pos) {
    let Some(nearest) = scene.table.slot_nearest(from) else {
        return;
    };
    let slot = scene.table.slots[nearest];
    let sheet = slot.stock_sheet;
    let item = &editor.state.job().stock.items[sheet.item];
    let id = item.id();
    let mut defects = item.defects.clone();
    let area = Rect::from_points(from, to) - slot.offset;
    if is_click(scene, area) {
        defects.retain(|defect| !is_at(defect, sheet, area.center()));
    } else if let Some(drawing) = editor.report(oval(area)) {
        defects.push(Defect {
            ordinal: Some(sheet.ordinal),
            drawing: drawing.into(),
        });
    }
    editor.send(Command::SetDefects(id, defects));
}

fn is_click(scene: &Scene, area: Rect) -> bool {
    area.size().min_side() * scene.view.scale < LEAST_DEFECT
}

fn is_at(defect: &Defect, sheet: StockSheet, point: Pos) -> bool {
    defect.is_on(sheet) && defect.drawing.outline.contains(point)
}

fn oval(area: Rect) -> Result<Drawing> {
    let from_circle = Affine::translate(area.center().to_vec2())
        * Affine::scale_non_uniform(area.width() / 2.0, area.height() / 2.0);
    let mut ring = Vec::new();
    for corner in 0..OVAL_CORNERS {
        let angle = f64::from(corner) * TAU / f64::from(OVAL_CORNERS);
        ring.push(from_circle * Vec2::from_angle(angle).to_point());
    }
    Drawing::new(Curves::new(Stroke::plain(Path::ring(&ring))))
}

pub(super) fn draw_oval(scene: &Scene, area: Rect) {
    let rect = scene.view.rect(area);
    let fill = DEFECT.gamma_multiply(opacity::NEW_DEFECT);
    scene.painter.add(Shape::ellipse_filled(
        rect.center(),
        rect.size() / 2.0,
        fill,
    ));
}
