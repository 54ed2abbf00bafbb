//! Items as parts.

use super::outline::Outline;
use crate::import::count::is_count;
use crate::import::reflection;
use crate::import::warning::JobFileWarning;
use crate::model::angle::MAX_ANGLES;
use crate::model::errors::job::JobError;
use crate::model::errors::job_file::JobFileError;
use crate::model::job::MAX_PARTS;
use crate::model::{Part, Result, Rotations, require};
use serde::Deserialize;
use serde_json::Value;

/// By how many degrees the steps may miss a whole turn, as they are written in single precision.
const STEP_SLACK: f64 = 1e-3;

#[derive(Deserialize)]
pub(super) struct Item {
    pub id: Option<Value>,
    name: Option<String>,
    demand: f64,
    /// Older versions of jagua-rs have this in place of `orientation`.
    allowed_orientations: Option<Vec<f64>>,
    orientation: Option<Orientation>,
    shape: Outline,
    /// The poorest zone that it may lie on. `None`: on none.
    pub min_quality: Option<f64>,
}

#[derive(Deserialize)]
struct Orientation {
    rotation: Rotation,
    #[serde(default)]
    reflection_axes: Vec<f64>,
}

#[derive(Deserialize)]
#[serde(tag = "mode", rename_all = "snake_case")]
enum Rotation {
    Discrete { angles: Vec<f64> },
    Stepped { step: f64 },
    Continuous {},
}

pub(super) fn parts(items: &[Item], warnings: &mut Vec<JobFileWarning>) -> Result<Vec<Part>> {
    let count = items.len();
    require!(
        count <= MAX_PARTS,
        JobFileError::TooManyParts {
            count,
            limit: MAX_PARTS
        }
    );
    let mut parts = Vec::new();
    for (index, item) in items.iter().enumerate() {
        let name = item.name.clone().unwrap_or_else(|| format!("item {index}"));
        parts.push(part(item, &name, warnings).map_err(|error| error.within(name))?);
    }
    Ok(parts)
}

fn part(item: &Item, name: &str, warnings: &mut Vec<JobFileWarning>) -> Result<Part> {
    let demand = item.demand;
    require!(is_count(demand), JobFileError::DemandNotWhole { demand });
    let mut part = Part::new(
        name,
        item.shape.drawing()?,
        demand as usize,
        rotations(item)?,
    );
    if let Some(orientation) = &item.orientation {
        part.rotations.validate()?;
        warnings.extend(reflection::allow(&mut part, &orientation.reflection_axes));
    }
    Ok(part)
}

fn rotations(item: &Item) -> Result<Rotations> {
    let rotation = item
        .orientation
        .as_ref()
        .map(|orientation| &orientation.rotation);
    match (rotation, &item.allowed_orientations) {
        (Some(Rotation::Continuous {}), _) | (None, None) => Ok(Rotations::Free),
        (Some(Rotation::Stepped { step }), _) => stepped(*step),
        (None, Some(angles)) if angles.is_empty() => Ok(Rotations::ways(1)),
        (Some(Rotation::Discrete { angles }), _) | (None, Some(angles)) => {
            Ok(Rotations::Listed(angles.clone()))
        }
    }
}

fn stepped(step: f64) -> Result<Rotations> {
    let count = (360.0 / step).round();
    let divides = step > 0.0 && (count * step - 360.0).abs() <= STEP_SLACK;
    require!(divides, JobFileError::StepNotDividing { step });
    require!(
        count <= MAX_ANGLES as f64,
        JobError::AngleCount { limit: MAX_ANGLES }
    );
    let angles = (0..count as usize).map(|index| index as f64 * 360.0 / count);
    Ok(Rotations::Listed(angles.collect()))
}
