//! The pair view.

pub(crate) const POSITION: [f32; 2] = [300.0, 70.0];
pub(crate) const SIZE: [f32; 2] = [520.0, 470.0];
pub(crate) const LEAST_PICTURE_HEIGHT: f32 = 160.0;
pub(crate) const BELOW_PICTURE: f32 = 50.0;
pub(crate) const LEGEND_HEIGHT: f32 = 44.0;
