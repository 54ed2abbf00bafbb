//! Reflections that a job file allows, each about an axis of its own.

use super::warning::JobFileWarning;
use crate::model::angle::same_angle;
use crate::model::{Mirror, Part, Rotations};

/// `axes` are in degrees from x. A part is mirrored about x, and has the same angles on either side, so an
/// axis is of use only where the turn that it adds leads from allowed angles to allowed angles.
pub(super) fn allow(part: &mut Part, axes: &[f64]) -> Option<JobFileWarning> {
    let is_usable = |axis: &f64| survives_turn(&part.rotations, 2.0 * axis);
    if axes.iter().any(is_usable) {
        part.mirror = Mirror::Allowed;
    }
    let axis = *axes.iter().find(|axis| !is_usable(axis))?;
    Some(JobFileWarning::ReflectionUnused {
        part: part.name.clone(),
        axis,
    })
}

fn survives_turn(rotations: &Rotations, turn: f64) -> bool {
    let Rotations::Listed(angles) = rotations else {
        return true;
    };
    let is_listed = |degrees: f64| angles.iter().any(|angle| same_angle(*angle, degrees));
    angles.iter().all(|angle| is_listed(angle + turn))
}
