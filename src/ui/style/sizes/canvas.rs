//! The canvas.

use eframe::egui::{Vec2, vec2};

/// Round what is fitted to the view.
pub(crate) const BORDER: f32 = 22.0;
/// Likewise, round one thing that is looked at.
pub(crate) const CLOSE_UP_BORDER_SHARE: f32 = 0.25;
/// A point this near the edge counts as out of sight.
pub(crate) const FRINGE: f32 = 20.0;
/// How far a drawn curve may stray.
pub(crate) const STRAY: f64 = 0.3;
/// Fits attract a part, and edges the measuring tool, from this far away.
pub(crate) const ATTRACTION: f64 = 9.0;
/// An arrow key moves a part at least this far.
pub(crate) const NUDGE: f64 = 3.0;
pub(crate) const PAST_THE_EDGE: f32 = 2.0;
pub(crate) const LEAST_NAMED_SHEET: f32 = 50.0;
pub(crate) const SHEET_NAME_OFFSET: Vec2 = vec2(0.0, 4.0);
pub(crate) const LENGTH_OVERHANG: Vec2 = vec2(0.0, 5.0);
pub(crate) const LENGTH_TAG_OFFSET: Vec2 = vec2(4.0, 1.0);
pub(crate) const DASH: f32 = 6.0;
pub(crate) const DASH_GAP: f32 = 4.0;
pub(crate) const TAG_PADDING: Vec2 = vec2(4.0, 2.0);
pub(crate) const TAG_CORNER: f32 = 3.0;
pub(crate) const FIT_TAG_OFFSET: Vec2 = vec2(0.0, -12.0);
pub(crate) const MEASURE_TAG_OFFSET: Vec2 = vec2(0.0, -8.0);
/// A smaller face is shown by a dot.
pub(crate) const LEAST_VISIBLE_FACE: f32 = 5.0;
pub(crate) const DOT_RADIUS: f32 = 3.5;
/// A smaller box is taken for a click.
pub(crate) const LEAST_DEFECT: f64 = 3.0;
/// Between the stripes of a hatch.
pub(crate) const HATCH_PITCH: f32 = 8.0;
/// The ticks on the forbidden side of a no-fit polygon.
pub(crate) const TICK: f32 = 6.0;
pub(crate) const TICK_GAP: f32 = 7.0;
/// The handle that turns the selection.
pub(crate) const HANDLE_RISE: f32 = 20.0;
pub(crate) const HANDLE_RADIUS: f32 = 9.0;
/// The arrow at the edge that points to fits out of sight.
pub(crate) const POINTER_INSET: f32 = 16.0;
pub(crate) const POINTER_SIZE: f32 = 10.0;
