//! How a kind lies.

use super::pose::Pose;
use crate::model::Fold;
use crate::model::angle::tidy_angle;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Turn {
    pub degrees: f64,
    pub mirrored: bool,
    /// Of a half: the fold that it lies on.
    pub fold: Option<Fold>,
}

impl Turn {
    pub fn new(degrees: f64, mirrored: bool) -> Self {
        let degrees = tidy_angle(degrees);
        Self {
            degrees,
            mirrored,
            fold: None,
        }
    }

    pub fn of_pose(pose: &Pose) -> Self {
        Self {
            fold: pose.fold,
            ..Self::new(pose.degrees, pose.mirrored)
        }
    }
}
