//! What is drawn on a part.

/// The diagonal below which the outline thins, and holes have none.
pub(crate) const FULLY_OUTLINED: f64 = 24.0;
/// The diagonal below which it has no outline, and is drawn this much smaller so that it stands apart.
pub(crate) const LEAST_OUTLINED: f64 = 12.0;
pub(crate) const SPECK_SHARE: f64 = 0.88;
pub(crate) const POINT_MARK_RADIUS: f32 = 1.3;
/// In square points.
pub(crate) const LEAST_LABELLED_AREA: f64 = 90.0;
/// Sizes of type, and a line's height as a multiple of that.
pub(crate) const SMALLEST_LABEL: f32 = 8.0;
pub(crate) const LARGEST_LABEL: f32 = 13.0;
pub(crate) const LINE_PITCH: f32 = 1.05;
/// The share of its room that a label may take.
pub(crate) const LABEL_FILL: f32 = 0.96;
/// Upright text counts as so many points smaller.
pub(crate) const SLANT_HANDICAP: f32 = 2.5;
pub(crate) const GRAIN_HEIGHT: f32 = 9.0;
pub(crate) const GRAIN_SHARE: f32 = 0.6;
pub(crate) const LONGEST_GRAIN: f32 = 44.0;
pub(crate) const PIN_RISE_SHARE: f32 = 0.1;
pub(crate) const HIGHEST_PIN_RISE: f32 = 19.0;
