//! The first page: the order, the stock to fetch, and what did not fit.

use super::flow::{Column, Flow};
use super::style::{ALERT, ROW, STRONG, TEXT};
use crate::export::figures::cost;
use crate::export::sheet_file::totals;
use crate::export::words::{self, material_name, money};
use crate::model::{Material, Sheets, counted};
use std::collections::BTreeMap;

const MATERIALS: [Column; 7] = [
    Column::text("Material", 294.0),
    Column::figure("Parts", 84.0),
    Column::figure("Stock", 130.0),
    Column::figure("Area", 72.0),
    Column::figure("Used", 52.0),
    Column::figure("Waste", 72.0),
    Column::figure("Cost", 70.0),
];
const STOCK: [Column; 5] = [
    Column::text("Material", 166.0),
    Column::text("Stock", 360.0),
    Column::figure("Take", 90.0),
    Column::figure("Price", 88.0),
    Column::figure("Cost", 70.0),
];
const CUTTING: [Column; 6] = [
    Column::text("Material", 166.0),
    Column::text("Machine", 228.0),
    Column::figure("Cut length", 100.0),
    Column::figure("Travel", 100.0),
    Column::figure("Pierces", 80.0),
    Column::figure("Time", 100.0),
];
const SURPLUS: [Column; 3] = [LEFT_OVER[0], LEFT_OVER[1], Column::figure("More", 110.0)];

const LEFT_OVER: [Column; 3] = [
    Column::text("Material", 166.0),
    Column::text("Part", 498.0),
    Column::figure("Missing", 110.0),
];

pub(super) fn write(flow: &mut Flow, materials: &[&Material]) {
    flow.line(&order_in_words(materials), TEXT, ROW);
    left_over(flow, materials);
    surplus(flow, materials);

    flow.heading("Materials");
    flow.table(&MATERIALS);
    for material in materials {
        flow.row(&material_row(material), TEXT, ROW);
    }
    if materials.len() > 1 {
        flow.row(&total_row(materials), STRONG, ROW);
    }

    flow.heading("Stock to fetch");
    flow.table(&STOCK);
    for material in materials {
        stock_rows(flow, material);
    }
    cutting(flow, materials);
}

fn cutting(flow: &mut Flow, materials: &[&Material]) {
    flow.heading("On the machine, at full feed");
    flow.table(&CUTTING);
    for material in materials {
        let profile = material.cutting.profile.as_ref();
        let mut cells: [String; 6] = Default::default();
        let [name, machine, cut, travel, pierces, time] = &mut cells;
        *name = material_name(material).into();
        *machine = profile.map_or("No profile", |it| &it.name).into();
        match totals(material) {
            Ok(totals) => {
                *cut = words::length(&material.job, totals.cut_length);
                *travel = words::length(&material.job, totals.travel);
                *pierces = totals.pierces.to_string();
                *time = totals.time_in_words();
            }
            Err(error) => *machine = error.to_string(),
        }
        flow.row(&cells, TEXT, ROW);
    }
}

fn placed_and_wanted(materials: &[&Material]) -> String {
    let placed: usize = materials.iter().map(|it| it.layout.placed(&it.job)).sum();
    let wanted: usize = materials.iter().map(|it| it.job.copies()).sum();
    format!("{placed} of {wanted}")
}

fn order_in_words(materials: &[&Material]) -> String {
    let kinds = materials.iter().map(|it| it.job.parts.len()).sum();
    format!(
        "{} in {}. {} copies are placed.",
        counted(kinds, "different part"),
        counted(materials.len(), "material"),
        placed_and_wanted(materials)
    )
}

fn material_row(material: &Material) -> [String; 7] {
    let Material { job, layout, .. } = material;
    let stock = if job.stock.has_sheets() {
        Sheets::of(job, layout).in_words()
    } else {
        words::length(job, layout.length(job))
    };
    let used_area = layout.used_area(job);
    [
        material_name(material).into(),
        placed_and_wanted(&[material]),
        stock,
        words::area(job, used_area),
        words::percent(layout.density(job)),
        words::area(job, used_area - layout.part_area(job)),
        money(cost(material)),
    ]
}

fn total_row(materials: &[&Material]) -> [String; 7] {
    let costs = materials.iter().filter_map(|material| cost(material));
    let mut cells: [String; 7] = Default::default();
    let [name, parts, .., total] = &mut cells;
    *name = "In all".into();
    *parts = placed_and_wanted(materials);
    *total = money(costs.reduce(|sum, cost| sum + cost));
    cells
}

fn stock_rows(flow: &mut Flow, material: &Material) {
    let Material { job, layout, .. } = material;
    let mut counts = BTreeMap::<usize, usize>::new();
    for sheet in layout.used_sheets() {
        *counts.entry(layout.item_of(sheet)).or_default() += 1;
    }
    for (item, count) in counts {
        let price = job.stock.items[item].price;
        let (amount, each, cost) = if job.stock.is_roll() {
            let each = price.map(|price| format!("{price:.2} a metre"));
            (
                words::length(job, layout.length(job) * job.cloth.lengths_spread() as f64),
                each,
                layout.price(job),
            )
        } else {
            (
                count.to_string(),
                None,
                price.map(|price| price * count as f64),
            )
        };
        let cells = [
            material_name(material).into(),
            words::stock_item(job, item),
            amount,
            each.unwrap_or_else(|| money(price)),
            money(cost),
        ];
        flow.row(&cells, TEXT, ROW);
    }
}

/// It comes first, as nobody may miss it.
fn left_over(flow: &mut Flow, materials: &[&Material]) {
    let mut rows = Vec::new();
    for material in materials {
        let remaining = material.layout.remaining(&material.job);
        for (part, missing) in material.job.parts.iter().zip(remaining) {
            if missing > 0 {
                let count = format!("{missing} of {}", part.quantity);
                rows.push([material_name(material).into(), part.name.clone(), count]);
            }
        }
    }
    if !rows.is_empty() {
        flow.heading_in("Did not fit, and will not be cut", ALERT);
        flow.table(&LEFT_OVER);
    }
    for row in rows {
        flow.row(&row, TEXT, ROW);
    }
}

fn surplus(flow: &mut Flow, materials: &[&Material]) {
    let mut rows = Vec::new();
    for material in materials {
        let surplus = material.layout.surplus(&material.job);
        for (part, more) in material
            .job
            .parts
            .iter()
            .zip(surplus)
            .filter(|(_, more)| *more > 0)
        {
            rows.push([
                material_name(material).into(),
                part.name.clone(),
                more.to_string(),
            ]);
        }
    }
    if !rows.is_empty() {
        flow.heading("Cut beyond the order, as the cloth is doubled");
        flow.table(&SURPLUS);
    }
    for row in rows {
        flow.row(&row, TEXT, ROW);
    }
}
