//! What floats over the canvas.

pub(crate) const INSET: f32 = 8.0;
pub(crate) const PADDING: f32 = 6.0;
pub(crate) const WIDTH_QUESTION: f32 = 260.0;
pub(crate) const NOTICE_WIDTH: f32 = 520.0;
/// A canvas must be wider than this to hold the notices.
pub(crate) const LEAST_NOTICE_ROOM: f32 = 200.0;
pub(crate) const NOTICE_TOP_WITHOUT_CANVAS: f32 = 34.0;
pub(crate) const ABOVE_NOTICE: f32 = 4.0;
