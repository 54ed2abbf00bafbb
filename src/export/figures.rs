//! The numbers that the report and the parts list give.

use crate::model::{Drawing, Material, Part};

pub(super) const SQUARE_MILLIMETRES_PER_SQUARE_METRE: f64 = 1e6;

/// One row of a parts list.
pub(super) struct PartFigures<'a> {
    pub index: usize,
    pub part: &'a Part,
    pub placed: usize,
    /// Of those that are placed.
    pub mirrored: usize,
    /// The share of the material's cost that all its placed copies bear, by their area.
    pub cost: Option<f64>,
}

impl PartFigures<'_> {
    pub fn cost_each(&self) -> Option<f64> {
        let cost = self.cost.filter(|_| self.placed > 0)?;
        Some(cost / self.placed as f64)
    }
}

pub(super) fn part_figures(material: &Material) -> Vec<PartFigures<'_>> {
    let Material { job, layout, .. } = material;
    let counts = layout.hand_counts(job);
    let areas = job.parts.iter().zip(&counts);
    let whole_area: f64 = areas
        .map(|(part, cut)| part.drawing.area * cut.total() as f64)
        .sum();
    let cost = cost(material).filter(|_| whole_area > 0.0);
    let mut rows = Vec::new();
    for (index, part) in job.parts.iter().enumerate() {
        let placed = counts[index].total();
        rows.push(PartFigures {
            index,
            part,
            placed,
            mirrored: counts[index].mirrored,
            cost: cost.map(|cost| cost * placed as f64 * part.drawing.area / whole_area),
        });
    }
    rows
}

/// One for the outline, and one for each hole and slit.
pub(super) fn pierces(drawing: &Drawing) -> usize {
    1 + drawing.curves.holes.len() + drawing.curves.slits.len()
}

/// By the stock's own prices, or else by the price of a square metre.
pub(super) fn cost(material: &Material) -> Option<f64> {
    let Material {
        job,
        layout,
        cutting,
        ..
    } = material;
    let square_metres = layout.used_area(job) * job.cloth.lengths_spread() as f64
        / SQUARE_MILLIMETRES_PER_SQUARE_METRE;
    let by_area = (cutting.price > 0.0).then_some(cutting.price * square_metres);
    layout.price(job).or(by_area)
}
