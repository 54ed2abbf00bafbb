//! What is left of a sheet after cutting.

use super::check::surround;
use super::{Drawing, Job, Layout, Result, error};
use crate::geometry::offset::grown;
use crate::geometry::simplify::{Coarseness, simplified};
use crate::geometry::{Bounds, Polygon, Shape, boolean};

/// Slivers between cut parts are of no use, and would make a slow outline.
const NARROWEST: f64 = 0.01;

/// The largest piece that remains, at the sheet's coordinates. It keeps the spacing from every earlier cut.
pub(crate) fn remnant(job: &Job, layout: &Layout, sheet: usize) -> Result<Drawing> {
    let (grid, mut bounds) = (job.grid(), job.stock.bounds(layout.item_of(sheet)));
    if bounds.x1.is_infinite() {
        bounds.x1 = layout.length_on(job, sheet) + bounds.height();
    }
    // A few steps more than the spacing cover every rounding below.
    let gap = grid.steps(job.spacing) + 8;
    let mut gone = Shape::default();
    let mut remove = |polygon: Polygon, gap: i64| {
        gone.rings
            .extend(grown(&polygon.transformed(grid.to_steps()), gap).rings)
    };
    for placement in layout.on(sheet) {
        let outer = Polygon {
            rings: job.parts[placement.part].drawing.outline.rings[..1].to_vec(),
        };
        remove(outer.transformed(placement.transform()), gap);
    }
    layout
        .defects_on(job, sheet)
        .into_iter()
        .for_each(|defect| remove(defect.drawing.outline.clone(), 8));
    if let Some(stock) = job.stock.outline_of(layout.item_of(sheet)) {
        remove(surround(stock, bounds.height()), 8);
    }
    let whole = Bounds::new(
        grid.point(bounds.origin()),
        grid.point((bounds.x1, bounds.y1).into()),
    );
    let radius = grid.steps(NARROWEST * bounds.height());
    let closed = grown(&grown(&gone.polygon(), radius).polygon(), -radius);
    gone.rings.extend(
        simplified(
            &closed,
            Coarseness {
                vertices: 100,
                area: 0.005,
                depth: 1e-3,
            },
        )
        .rings,
    );
    let pieces = boolean::difference(&Shape::rectangle(whole), &boolean::cleaned(&gone));
    let largest = pieces
        .into_iter()
        .max_by(|a, b| a.area().total_cmp(&b.area()))
        .filter(|piece| piece.area() > (radius as f64).powi(2));
    let largest = largest.ok_or_else(|| error!("nothing usable is left of sheet {}", sheet + 1))?;
    Drawing::of_rings(
        &largest
            .rings
            .iter()
            .map(|ring| ring.iter().map(|p| grid.pos(*p)).collect())
            .collect::<Vec<_>>(),
    )
}
