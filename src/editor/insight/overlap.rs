//! What a part covers that it must not.

use crate::editor::space::Lifted;
use crate::editor::table::Slot;
use crate::geometry::boolean::{difference, intersection};
use crate::geometry::offset::grown;
use crate::geometry::polygon::diagonal;
use crate::geometry::{Bounds, Polygon, Shape};
use crate::model::grid::TOLERANCE;
use crate::model::{Job, Placement};

#[derive(Default)]
pub(crate) struct Overlap {
    /// On the sheet. They include what lies within the spacing or the margin.
    pub areas: Vec<Polygon>,
    /// The copies in the way, as places in the layout.
    pub neighbours: Vec<usize>,
    pub is_off_stock: bool,
    pub is_on_defect: bool,
}

pub(super) fn overlap_at(lifted: Lifted, slot: &Slot, placement: &Placement) -> Overlap {
    let job = &lifted.atlas.job;
    let grid = lifted.atlas.grid;
    let outline = outline_in_steps(job, placement);
    let with_spacing = grown(&outline, grid.steps(job.spacing));
    let with_margin = grown(&outline, grid.steps(job.margin));
    let mut overlap = Overlap::default();
    let mut areas = Vec::new();

    let reach = placement.bounds(job).inflate(job.spacing, job.spacing);
    for (index, other) in lifted.layout.placements.iter().enumerate() {
        let is_there = other.sheet == slot.sheet && !lifted.absent.contains(&index);
        if is_there && other.bounds(job).overlaps(reach) {
            let body = Shape::rounded(&outline_in_steps(job, other));
            if keep_if_real(&mut areas, intersection(&with_spacing, &body)) {
                overlap.neighbours.push(index);
            }
        }
    }
    for defect in job.stock.defects_on(slot.stock_sheet) {
        let body = Shape::rounded(&defect.drawing.outline.transformed(grid.to_steps()));
        overlap.is_on_defect |= keep_if_real(&mut areas, intersection(&with_margin, &body));
    }
    for piece in difference(&with_margin, &sheet_shape(job, slot, with_margin.bounds())) {
        overlap.is_off_stock |= keep_if_real(&mut areas, piece);
    }

    let in_units = |area: &Shape| area.polygon().transformed(grid.to_units());
    overlap.areas = areas.iter().map(in_units).collect();
    overlap
}

fn outline_in_steps(job: &Job, placement: &Placement) -> Polygon {
    let outline = &placement.drawing(job).outline;
    outline.transformed(job.grid().to_steps() * placement.transform())
}

/// In steps. An open roll ends past `part`.
fn sheet_shape(job: &Job, slot: &Slot, part: Bounds) -> Shape {
    let grid = job.grid();
    if let Some(drawing) = job.stock.outline_of(slot.item) {
        return Shape::rounded(&drawing.outline.transformed(grid.to_steps()));
    }
    let far_corner = slot.bounds.origin() + slot.bounds.size().to_vec2();
    let mut bounds = Bounds::new(grid.point(slot.bounds.origin()), grid.point(far_corner));
    if job.stock.is_open_roll() {
        bounds.max.x = bounds.max.x.max(part.max.x);
    }
    Shape::rectangle(bounds)
}

/// Parts that only touch leave slivers, which do not count.
fn keep_if_real(areas: &mut Vec<Shape>, area: Shape) -> bool {
    let is_real =
        !area.rings.is_empty() && area.area() > TOLERANCE * diagonal(area.polygon().bounds());
    if is_real {
        areas.push(area);
    }
    is_real
}
