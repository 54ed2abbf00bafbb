//! The papers that a layout can be printed on.

use crate::geometry::Size;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Paper {
    A4,
    A3,
    A0,
    Letter,
    /// One page as large as the layout, for a plotter or a projector.
    Whole,
}

impl Paper {
    /// Upright, in millimetres.
    pub(super) fn size(self) -> Option<Size> {
        match self {
            Self::A4 => Some(Size::new(210.0, 297.0)),
            Self::A3 => Some(Size::new(297.0, 420.0)),
            Self::A0 => Some(Size::new(841.0, 1189.0)),
            Self::Letter => Some(Size::new(215.9, 279.4)),
            Self::Whole => None,
        }
    }
}
