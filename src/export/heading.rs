//! What a plot or a printed marker says of itself.

use super::words;
use crate::model::{Direction, Fabric, Material, Sheet, Wardrobe};

/// The job's name, with the material's and the sheet's number where they tell it from others.
pub(super) fn title(material: &Material, sheet: &Sheet) -> String {
    let job = &material.job;
    let number = job
        .stock
        .has_sheets()
        .then(|| format!("sheet {}", sheet.number + 1));
    let mut words = vec![job.name.clone(), material.name.clone()];
    words.extend(number);
    words.retain(|word| !word.is_empty());
    words.join(", ")
}

/// Its width, length and use, and how it is spread.
pub(super) fn facts(material: &Material, sheet: &Sheet) -> Vec<String> {
    let Material { job, layout, .. } = material;
    let bounds = layout.sheet_bounds(job, sheet.number);
    let mut facts = vec![
        format!("width {}", words::length(job, bounds.height())),
        format!("length {}", words::length(job, bounds.width())),
        format!("{} used", words::percent(sheet.density(job, layout))),
    ];
    facts.extend(spreading(material));
    facts
}

/// Nothing, for a job that has no garments and no rule for its cloth.
pub(super) fn spreading(material: &Material) -> Vec<String> {
    let cloth = material.job.cloth;
    let mut facts = Vec::new();
    for run in Wardrobe::of(&material.job).runs {
        facts.push(format!("{} × {}", run.garments.len(), run.name()));
    }
    if cloth.fabric != Fabric::Open {
        facts.push(cloth.fabric.name().into());
    }
    match cloth.direction {
        Direction::Any => {}
        Direction::Garment => facts.push("each garment one way".into()),
        Direction::One => facts.push("all one way".into()),
    }
    if cloth.layers.is_some() {
        facts.push(cloth.plies_in_words());
    }
    facts
}
