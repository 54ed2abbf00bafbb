//! How far an item's rules let it turn from its pose.

use crate::model::{Placement, Rotations};
use crate::solve::problem::{Item, Problem};

/// In degrees. A part that may lean by less is left as it is.
const LEAST_RANGE: f64 = 0.05;

/// In radians.
#[derive(Clone, Copy)]
pub(super) struct Turns {
    pub least: f64,
    pub most: f64,
}

impl Turns {
    pub const NONE: Self = Self {
        least: 0.0,
        most: 0.0,
    };
    const ANY: Self = Self {
        least: f64::NEG_INFINITY,
        most: f64::INFINITY,
    };

    /// What all of an item's members allow.
    pub fn of(problem: &Problem, item: &Item) -> Self {
        let pose = problem.pose(item);
        if pose.fold.is_some() {
            return Self::NONE;
        }
        let mut all = Self::ANY;
        for member in &problem.kinds[item.kind].members {
            let own = Self::of_member(problem, member, pose.degrees);
            all.least = all.least.max(own.least);
            all.most = all.most.min(own.most);
        }
        if all.least + LEAST_RANGE.to_radians() < all.most {
            all
        } else {
            Self::NONE
        }
    }

    /// `degrees` is the angle of the item that it is a member of.
    fn of_member(problem: &Problem, member: &Placement, degrees: f64) -> Self {
        let part = &problem.atlas.job.parts[member.part];
        let Rotations::Listed(listed) = &part.rotations else {
            return Self::ANY;
        };
        let turn_to =
            |angle: &f64| (angle - member.rotation - degrees + 180.0).rem_euclid(360.0) - 180.0;
        let nearest = listed
            .iter()
            .map(turn_to)
            .min_by(|a, b| a.abs().total_cmp(&b.abs()))
            .unwrap_or(0.0);
        Self {
            least: (nearest - part.tilt).to_radians(),
            most: (nearest + part.tilt).to_radians(),
        }
    }

    pub fn allow_any(self) -> bool {
        self.least < self.most
    }
}
