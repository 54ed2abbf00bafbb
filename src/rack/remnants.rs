//! What is worth keeping of the sheets that are cut.

use crate::model::remnant::remnant;
use crate::model::{Drawing, Material, Sheets};

/// A remnant is kept if it has this share of its sheet's area.
const LEAST_OF_SHEET: f64 = 0.1;
/// And it must fill this share of its own box, or it is a skeleton that nobody can lift.
const LEAST_OF_BOX: f64 = 0.4;

pub(super) struct Remnant {
    pub drawing: Drawing,
    pub count: usize,
    /// The stock item that it is left of.
    pub item: usize,
}

/// A roll stays a roll, and leaves none.
pub(super) fn worth_keeping(material: &Material) -> Vec<Remnant> {
    let Material { job, layout, .. } = material;
    let mut remnants = Vec::new();
    for repeat in Sheets::of(job, layout).distinct() {
        let sheet = repeat.sheet;
        let is_too_full = 1.0 - sheet.density(job, layout) < LEAST_OF_SHEET;
        if job.stock.is_roll() || is_too_full {
            continue;
        }
        if let Ok(drawing) = remnant(job, layout, sheet.number)
            && drawing.area >= LEAST_OF_SHEET * job.stock.area(sheet.stock.item)
            && drawing.area >= LEAST_OF_BOX * drawing.bounds.area()
        {
            remnants.push(Remnant {
                drawing,
                count: repeat.count,
                item: sheet.stock.item,
            });
        }
    }
    remnants
}
