//! The numbers that the reports give.

use crate::model::words::decimal;
use crate::model::{Drawing, Job, Layout, number};

const SQUARE_MILLIMETRES_PER_SQUARE_METRE: f64 = 1e6;
const AREA_PLACES: usize = 4;

/// One row of a parts list.
pub(super) struct PartFigures<'a> {
    pub index: usize,
    pub name: &'a str,
    pub quantity: usize,
    pub placed: usize,
    /// Of those that are placed.
    pub mirrored: usize,
    pub length: f64,
    pub width: f64,
    pub area: f64,
    pub cut_length: f64,
    pub pierces: usize,
}

pub(super) fn part_figures<'a>(job: &'a Job, layout: &Layout) -> Vec<PartFigures<'a>> {
    let counts = layout.hand_counts(job);
    let mut rows = Vec::new();
    for (index, part) in job.parts.iter().enumerate() {
        rows.push(PartFigures {
            index,
            name: &part.name,
            quantity: part.quantity,
            placed: counts[index].total(),
            mirrored: counts[index].mirrored,
            length: part.drawing.bounds.width(),
            width: part.drawing.bounds.height(),
            area: part.drawing.area,
            cut_length: part.drawing.cut_length(),
            pierces: pierces(&part.drawing),
        });
    }
    rows
}

/// One for the outline, and one for each hole and slit.
fn pierces(drawing: &Drawing) -> usize {
    1 + drawing.curves.holes.len() + drawing.curves.slits.len()
}

/// A figure for a whole layout, as it is shown.
pub(super) struct Total {
    pub name: &'static str,
    pub value: String,
}

/// `price` is that of a square metre of stock, for sheets that have no prices of their own.
pub(super) fn totals(job: &Job, layout: &Layout, price: f64) -> Vec<Total> {
    let total = |name, value| Total { name, value };
    let used_area = layout.used_area(job);
    let cut_length = placed(job, layout).map(Drawing::cut_length).sum();
    let pierces: usize = placed(job, layout).map(pierces).sum();
    vec![
        total(
            "Parts",
            format!("{} of {}", layout.placements.len(), job.copies()),
        ),
        total("Density", percent(layout.density(job))),
        total("Length", length(job, layout.length(job))),
        total("Stock used", area(job, used_area)),
        total("Waste", waste(job, layout)),
        total("Cut length", length(job, cut_length)),
        total("Pierces", pierces.to_string()),
        total("Material cost", cost(job, layout, price)),
    ]
}

/// The drawing of each placed copy.
fn placed<'a>(job: &'a Job, layout: &'a Layout) -> impl Iterator<Item = &'a Drawing> {
    let placements = layout.placements.iter();
    placements.map(|placement| &*job.parts[placement.part].drawing)
}

fn waste(job: &Job, layout: &Layout) -> String {
    let area = area(job, layout.used_area(job) - layout.part_area(job));
    let share = percent(1.0 - layout.density(job));
    format!("{area} ({share})")
}

fn cost(job: &Job, layout: &Layout, price: f64) -> String {
    let square_metres = layout.used_area(job) / SQUARE_MILLIMETRES_PER_SQUARE_METRE;
    let by_area = (price > 0.0).then_some(price * square_metres);
    match layout.price(job).or(by_area) {
        Some(cost) => format!("{cost:.2}"),
        None => "no price given".into(),
    }
}

fn percent(share: f64) -> String {
    format!("{:.2}%", 100.0 * share)
}

fn length(job: &Job, value: f64) -> String {
    let unit = if job.metric { " mm" } else { "" };
    number(value) + unit
}

fn area(job: &Job, value: f64) -> String {
    if job.metric {
        decimal(value / SQUARE_MILLIMETRES_PER_SQUARE_METRE, AREA_PLACES) + " m²"
    } else {
        number(value)
    }
}
