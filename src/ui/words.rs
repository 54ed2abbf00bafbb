//! The operator's word for each thing, wherever the window shows it.

use super::style::lengths::DisplayUnit;
use crate::editor::insight::{Misfit, Shortfall};
use crate::editor::{Landing, State};
use crate::model::words::decimal;
use crate::model::{Material, Mirror, Order, Part, Rotations, SolverKind, Summary, counted};

pub(crate) const SOLVERS: [(SolverKind, &str); 5] = [
    (SolverKind::Auto, "Auto (densest)"),
    (SolverKind::SemiDiscrete, "Semi-discrete"),
    (SolverKind::Raster, "Raster"),
    (SolverKind::Contact, "Contact"),
    (SolverKind::Dots, "Dots"),
];

pub(crate) const ORDERS: [(Order, &str); 5] = [
    (Order::BoxArea, "Largest box first"),
    (Order::Area, "Largest area first"),
    (Order::Length, "Longest first"),
    (Order::Width, "Widest first"),
    (Order::Given, "As in the list"),
];

pub(crate) const MIRRORS: [(Mirror, &str); 3] = [
    (Mirror::Never, "Never"),
    (Mirror::Allowed, "Allowed"),
    (Mirror::Pairs, "Left and right pairs"),
];

/// Of an obstacle with more names than this, the rest are counted.
const MOST_NAMED: usize = 2;

/// The usual sets of angles, each with its name.
pub(crate) fn usual_rotations() -> [(Rotations, &'static str); 4] {
    [
        (Rotations::ways(1), "One-way"),
        (Rotations::ways(2), "Two-way"),
        (Rotations::ways(4), "Four-way"),
        (Rotations::Free, "Any angle"),
    ]
}

pub(crate) fn rotations(rotations: &Rotations) -> String {
    let mut usual = usual_rotations().into_iter();
    match usual.find(|(known, _)| known == rotations) {
        Some((_, name)) => name.into(),
        None => format!("{rotations}°"),
    }
}

/// "Two-way, pairs".
pub(crate) fn rules(part: &Part) -> String {
    let flipping = match part.mirror {
        Mirror::Never => "",
        Mirror::Allowed => ", flips",
        Mirror::Pairs => ", pairs",
    };
    rotations(&part.rotations) + flipping
}

pub(crate) fn material(material: &Material) -> &str {
    if material.name.is_empty() {
        "Unnamed"
    } else {
        &material.name
    }
}

pub(crate) fn garment_size(part: &Part) -> Option<&str> {
    part.piece.as_ref()?.size.as_deref()
}

pub(crate) fn degrees(angle: f64) -> String {
    format!("{}°", decimal(angle, 1))
}

/// "3 sheets", or "4.246 m".
pub(crate) fn stock_used(summary: &Summary, unit: DisplayUnit) -> String {
    match summary.sheets {
        Some(sheets) => counted(sheets, "sheet"),
        None => unit.of_roll(summary.length),
    }
}

/// "0.8 mm too wide".
pub(crate) fn shortfall(shortfall: Shortfall, unit: DisplayUnit) -> String {
    match shortfall {
        Shortfall::TooWide(by) => format!("{} too wide", unit.fine(by)),
        Shortfall::Overlaps(by) => format!("overlaps by {}", unit.fine(by)),
        Shortfall::NoRoom => "no room on this sheet".into(),
    }
}

/// "at 90°", or "flipped, at 90°".
pub(crate) fn offer(misfit: &Misfit, offer: &Landing) -> String {
    let pose = offer.placements[0];
    if pose.mirrored == misfit.placement.mirrored {
        format!("at {}", degrees(pose.rotation))
    } else {
        format!("flipped, at {}", degrees(pose.rotation))
    }
}

/// "Socket and the stock's edge".
pub(crate) fn obstacles(misfit: &Misfit, state: &State) -> String {
    let overlap = &misfit.overlap;
    let placements = &state.layout().placements;
    let neighbours = overlap.neighbours.iter();
    let mut names: Vec<String> = neighbours
        .filter_map(|&index| placements.get(index))
        .map(|copy| state.job().parts[copy.part].name.clone())
        .collect();
    names.sort();
    names.dedup();
    if names.len() > MOST_NAMED {
        names = vec![counted(overlap.neighbours.len(), "part")];
    }
    names.extend(overlap.is_on_defect.then(|| "a defect".into()));
    names.extend(overlap.is_off_stock.then(|| "the stock's edge".into()));
    names.join(" and ")
}
