//! An outline on the grid at one angle, grown by half the spacing.

use crate::geometry::nfp::Body;
use crate::geometry::simplify::{Coarseness, simplified};
use crate::geometry::{Bounds, Point, Shape, boolean, offset};
use crate::model::Fold;
use std::sync::{Arc, OnceLock};

/// No-fit polygons are exact up to this many vertices; a larger outline moves out by 0.05% of its diagonal at most.
const FINE: Coarseness = Coarseness {
    vertices: 128,
    area: 0.01,
    depth: 5e-4,
};
/// An outline that is still this intricate is simplified further, as far as that takes.
const LAST_RESORT: Coarseness = Coarseness {
    vertices: 400,
    area: f64::INFINITY,
    depth: f64::INFINITY,
};

/// All that a [`Base`] depends on.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct BaseKey {
    pub core: Shape,
    pub gap: i64,
    pub rounded: bool,
    /// The height of its box, where that is more than its own.
    pub height: Option<i64>,
}

/// A shape that poses share if they differ by right angles. Its box starts at the origin.
pub(crate) struct Base {
    pub id: usize,
    /// The outline before it is grown.
    pub core: Shape,
    /// How far it is grown.
    gap: i64,
    /// Whether the outline was rounded to the grid, which growing then makes up for.
    pub rounded: bool,
    /// Of its box, once it is grown.
    size: Point,
    shape: OnceLock<Shape>,
    body: OnceLock<Body>,
}

impl Base {
    pub(super) fn new(id: usize, key: BaseKey) -> Self {
        let own = key.core.bounds().inflated(key.gap).size();
        Self {
            id,
            size: Point::new(own.x, key.height.unwrap_or(own.y)),
            core: key.core,
            gap: key.gap,
            rounded: key.rounded,
            shape: OnceLock::new(),
            body: OnceLock::new(),
        }
    }

    /// Grown by exactly the gap along x and y, so that boxes stand for the parts against a straight edge.
    pub fn shape(&self) -> &Shape {
        self.shape.get_or_init(|| self.grown())
    }

    fn grown(&self) -> Shape {
        if self.gap == 0 {
            return boolean::cleaned(&self.core);
        }
        let border = Point::new(self.gap, self.gap);
        let centred = self.core.mapped(|point| point + border).polygon();
        let grown = offset::grown(&centred, self.gap + i64::from(self.rounded));
        let own_box = Shape::rectangle(Bounds::new(Point::ZERO, self.size));
        boolean::intersection(&grown, &own_box)
    }

    /// The shape as no-fit polygons see it.
    pub fn body(&self) -> &Body {
        self.body.get_or_init(|| {
            let fine = simplified(self.shape(), FINE);
            Body::new(simplified(&fine, LAST_RESORT))
        })
    }
}

/// A base, turned by right angles. Its position is that of its box's least corner.
#[derive(Clone)]
pub(crate) struct Pose {
    pub base: Arc<Base>,
    /// By how many right angles the base is turned.
    pub quarters: u8,
    pub size: Point,
    /// Where the box's least corner is, from the part's own origin.
    pub anchor: Point,
    /// The whole turn from the part as it was drawn.
    pub degrees: f64,
    pub mirrored: bool,
    /// Of a half: the fold that it lies on. Its box then reaches across the board.
    pub fold: Option<Fold>,
}

impl Pose {
    /// What brings the turned base back to the origin.
    pub fn shift(&self) -> Point {
        -Bounds::of([Point::ZERO, self.base.size.turned(self.quarters)]).min
    }

    fn turn_and_shift(&self, shape: &Shape) -> Shape {
        let shift = self.shift();
        shape.mapped(|point| point.turned(self.quarters) + shift)
    }

    pub fn shape(&self) -> Shape {
        self.turn_and_shift(self.base.shape())
    }

    pub fn body(&self) -> Body {
        self.base.body().placed(self.quarters, self.shift())
    }

    /// Equal for poses that symmetry makes the same.
    pub fn signature(&self) -> Shape {
        self.turn_and_shift(&self.base.core).anchored()
    }

    pub fn bounds_at(&self, at: Point) -> Bounds {
        Bounds::new(at, at + self.size)
    }

    /// Whether its box fits in one of that size.
    pub fn fits_in(&self, room: Point) -> bool {
        self.size.x <= room.x && self.size.y <= room.y
    }
}

/// An item or an obstacle, where it stands.
#[derive(Clone, Copy)]
pub(crate) struct Placed<'a> {
    pub pose: &'a Pose,
    pub at: Point,
}

impl Placed<'_> {
    pub fn bounds(&self) -> Bounds {
        self.pose.bounds_at(self.at)
    }
}
