//! A solution as a layout. Its transformations apply to the shapes as they are written, not as jagua-rs centres them.

use super::id::Places;
use crate::geometry::{Pos, Vec2};
use crate::model::angle::{angle_between, tidy_angle};
use crate::model::errors::job_file::JobFileError;
use crate::model::{Checker, Job, Layout, Placement, Result, Rotations};
use serde::Deserialize;
use serde_json::Value;
use std::f64::consts::TAU;
use std::sync::Arc;

/// How far single precision may have moved an angle, in degrees or radians.
const ANGLE_NOISE: f64 = 1e-3;

#[derive(Deserialize)]
struct Solution {
    /// Of a strip.
    layout: Option<Container>,
    /// Of bins or of several strips.
    #[serde(default)]
    layouts: Vec<Container>,
}

#[derive(Deserialize)]
struct Container {
    #[serde(default)]
    container_id: Value,
    placed_items: Vec<PlacedItem>,
}

#[derive(Deserialize)]
struct PlacedItem {
    item_id: Value,
    transformation: Transformation,
}

#[derive(Deserialize)]
struct Transformation {
    #[serde(default)]
    reflected: bool,
    rotation: f64,
    translation: (f64, f64),
}

/// What a solution's ids refer to.
pub(super) struct Names {
    pub items: Places,
    pub bins: Places,
    /// For each bin, from the file's coordinates to the sheet's. Empty if the job has strips.
    pub shifts: Vec<Vec2>,
}

pub(super) fn layout(solution: &Value, names: &Names, job: &Job) -> Result<Layout> {
    let solution =
        Solution::deserialize(solution).map_err(|failure| JobFileError::NotASolution {
            reason: failure.to_string(),
        })?;
    let mut layout = Layout::default();
    for (sheet, container) in solution.layout.iter().chain(&solution.layouts).enumerate() {
        let mut shift = Vec2::ZERO;
        if !names.shifts.is_empty() {
            let bin = place(&names.bins, &container.container_id, "bin")?;
            layout.set_item(sheet, bin);
            shift = names.shifts[bin];
        }
        for item in &container.placed_items {
            let part = place(&names.items, &item.item_id, "item")?;
            layout
                .placements
                .push(item.transformation.placement(part, sheet, shift));
        }
    }
    layout.validate(job)?;
    layout.identify_copies();
    Ok(in_degrees(&layout, job))
}

fn place(places: &Places, id: &Value, kind: &'static str) -> Result<usize> {
    let unknown = || JobFileError::UnknownId {
        kind,
        id: id.to_string(),
    };
    Ok(places.find(id).ok_or_else(unknown)?)
}

impl Transformation {
    fn placement(&self, part: usize, sheet: usize, shift: Vec2) -> Placement {
        let placement = Placement {
            part,
            sheet,
            mirrored: self.reflected,
            rotation: self.rotation,
            ..Placement::default()
        };
        placement.at(Pos::from(self.translation) + shift)
    }
}

/// jagua-rs wrote radians before version 0.7 and degrees since, and a file names no version.
/// Where the numbers could be either, the reading with fewer faults is the one that was meant.
fn in_degrees(layout: &Layout, job: &Job) -> Layout {
    let as_degrees = with_unit(layout, job, 1.0);
    let turns = layout
        .placements
        .iter()
        .map(|placement| placement.rotation.abs());
    let greatest = turns.fold(0.0, f64::max);
    if greatest == 0.0 || greatest > TAU + ANGLE_NOISE || job.validate().is_err() {
        return as_degrees;
    }
    let as_radians = with_unit(layout, job, 1.0_f64.to_degrees());
    let checker = Checker::new(Arc::new(job.clone()));
    if checker.faults(&as_degrees).len() < checker.faults(&as_radians).len() {
        as_degrees
    } else {
        as_radians
    }
}

/// `unit` is in degrees.
fn with_unit(layout: &Layout, job: &Job, unit: f64) -> Layout {
    let mut layout = layout.clone();
    for placement in &mut layout.placements {
        placement.rotation = meant(
            placement.rotation * unit,
            &job.parts[placement.part].rotations,
        );
    }
    layout
}

/// The listed angle that this one is but for rounding, or else itself.
fn meant(degrees: f64, rotations: &Rotations) -> f64 {
    let Rotations::Listed(angles) = rotations else {
        return tidy_angle(degrees);
    };
    let listed = angles
        .iter()
        .find(|angle| angle_between(**angle, degrees) <= ANGLE_NOISE);
    tidy_angle(listed.copied().unwrap_or(degrees))
}
