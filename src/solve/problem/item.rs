//! What a solver's layouts are made of.

use crate::geometry::Point;

/// One copy of a kind, on the board.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Item {
    /// Its place in the problem's kinds.
    pub kind: usize,
    /// Its place in that kind's poses.
    pub pose: usize,
    /// The least corner of its box.
    pub at: Point,
}

impl Item {
    pub fn moved(self, by: Point) -> Self {
        Self {
            at: self.at + by,
            ..self
        }
    }
}
