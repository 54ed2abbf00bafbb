//! The widths of lines.

pub(crate) const CONVEX_PIECE: f32 = 0.6;
pub(crate) const MARK: f32 = 0.8;
pub(crate) const THIN: f32 = 1.0;
pub(crate) const FIRM: f32 = 1.3;
pub(crate) const MEDIUM: f32 = 1.5;
pub(crate) const THICK: f32 = 2.0;
pub(crate) const SELECTED: f32 = 2.5;
