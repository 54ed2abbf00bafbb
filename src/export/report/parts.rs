//! The last pages: each part with its picture, size, quantity and cost.

use super::flow::{Column, Flow};
use super::style::{CELL_GAP, OUTLINE, TEXT};
use crate::export::figures::{PartFigures, part_figures};
use crate::export::pdf::{Paint, fitting};
use crate::export::words::{self, money};
use crate::geometry::Rect;
use crate::model::{Job, Material, palette};

const ROW_WITH_PICTURE: f64 = 36.0;
const AROUND_PICTURE: f64 = 3.0;
const COLUMNS: [Column; 8] = [
    Column::text("", 66.0),
    Column::figure("No.", 40.0),
    Column::text("Name", 244.0),
    Column::figure("Size", 120.0),
    Column::figure("Cut length", 76.0),
    Column::figure("Quantity", 88.0),
    Column::figure("Cost each", 70.0),
    Column::figure("Cost", 70.0),
];

pub(super) fn write(flow: &mut Flow, material: &Material) {
    if !material.name.is_empty() {
        flow.heading(&material.name);
    }
    flow.table(&COLUMNS);
    for figures in part_figures(material) {
        let band = flow.row(&cells(&material.job, &figures), TEXT, ROW_WITH_PICTURE);
        let cell = Rect::new(
            band.x0,
            band.y0,
            band.x0 + COLUMNS[0].width - CELL_GAP,
            band.y1,
        );
        let drawing = &figures.part.drawing;
        let to_page = fitting(drawing.bounds, cell.inflate(0.0, -AROUND_PICTURE));
        let paint = Paint {
            fill: Some(palette::fill(&material.job, figures.index)),
            ..OUTLINE
        };
        let contours = drawing.curves.contours().map(|contour| &contour.path);
        flow.page.shape(contours, to_page, paint);
    }
}

fn cells(job: &Job, figures: &PartFigures) -> [String; 8] {
    let part = figures.part;
    let quantity = if figures.placed == part.quantity {
        part.quantity.to_string()
    } else {
        format!("{} of {}", figures.placed, part.quantity)
    };
    [
        String::new(),
        (figures.index + 1).to_string(),
        part.name.clone(),
        words::size(job, part.drawing.curves.outer.path.bounds().size()),
        words::length(job, part.drawing.cut_length()),
        quantity,
        money(figures.cost_each()),
        money(figures.cost),
    ]
}
