//! Figures as reports and headings word them.

use crate::export::figures::SQUARE_MILLIMETRES_PER_SQUARE_METRE;
use crate::geometry::Size;
use crate::model::words::decimal;
use crate::model::{Job, Material, StockShape, Unit, number};

pub(super) fn material_name(material: &Material) -> &str {
    match material.name.as_str() {
        "" => "–",
        name => name,
    }
}

pub(super) fn percent(share: f64) -> String {
    format!("{:.1}%", 100.0 * share)
}

pub(super) fn money(cost: Option<f64>) -> String {
    cost.map_or("–".into(), |cost| format!("{cost:.2}"))
}

pub(super) fn length(job: &Job, value: f64) -> String {
    let metre = Unit::M.millimetres();
    match job.metric {
        true if value >= metre => format!("{:.2} m", value / metre),
        true => decimal(value, 1) + " mm",
        false => number(value),
    }
}

pub(super) fn area(job: &Job, value: f64) -> String {
    if job.metric {
        format!("{:.3} m²", value / SQUARE_MILLIMETRES_PER_SQUARE_METRE)
    } else {
        number(value)
    }
}

pub(super) fn size(job: &Job, size: Size) -> String {
    if job.metric {
        format!(
            "{} × {} mm",
            decimal(size.width, 1),
            decimal(size.height, 1)
        )
    } else {
        format!("{} × {}", number(size.width), number(size.height))
    }
}

/// `item` is its place in the stock.
pub(super) fn stock_item(job: &Job, item: usize) -> String {
    let item = &job.stock.items[item];
    let extent = size(job, item.bounds().size());
    match (&item.shape, &item.name) {
        (StockShape::Roll(roll), _) => format!("Roll, {} wide", length(job, roll.width)),
        (StockShape::Rectangle { .. }, _) => format!("Sheet, {extent}"),
        (StockShape::Outline(_), Some(name)) => format!("Remnant {name}, {extent}"),
        (StockShape::Outline(_), None) => format!("Remnant, {extent}"),
    }
}
