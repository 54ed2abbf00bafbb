//! A shape made ready for no-fit polygons.

use crate::geometry::ring::{Ring, start_at_least};
use crate::geometry::{Point, Shape, convex};

/// A shape with its convex pieces.
#[derive(Clone, Debug)]
pub(crate) struct Body {
    pub shape: Shape,
    /// Each counter-clockwise from its least point.
    pub pieces: Vec<Ring>,
}

impl Body {
    pub fn new(shape: Shape) -> Self {
        Self {
            pieces: convex::decompose(&shape),
            shape,
        }
    }

    /// Turned by right angles, then moved.
    pub fn placed(&self, quarters: u8, by: Point) -> Self {
        let place = |point: Point| point.turned(quarters) + by;
        let mut pieces = self.pieces.clone();
        for piece in &mut pieces {
            for point in piece.iter_mut() {
                *point = place(*point);
            }
            start_at_least(piece);
        }
        Self {
            shape: self.shape.mapped(place),
            pieces,
        }
    }

    pub(super) fn is_convex(&self) -> bool {
        self.pieces.len() == 1
    }
}
