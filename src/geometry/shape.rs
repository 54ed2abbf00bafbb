//! Polygons on the integer grid.

use super::ring::{Ring, map_vertices, start_at_least};
use super::{Bounds, Point, Polygon};

use super::ring::{ring_area, sides};

/// One or more polygons with holes. Material lies to the left of every ring, and rings do not cross.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Shape {
    pub rings: Vec<Ring>,
}

impl Shape {
    pub fn rectangle(bounds: Bounds) -> Self {
        Self {
            rings: vec![bounds.corners().to_vec()],
        }
    }

    /// Rounds each vertex. The result may need [`super::boolean::cleaned`].
    pub fn rounded(polygon: &Polygon) -> Self {
        Self {
            rings: map_vertices(&polygon.rings, Point::nearest),
        }
    }

    pub fn polygon(&self) -> Polygon {
        Polygon {
            rings: map_vertices(&self.rings, Point::pos),
        }
    }

    pub fn vertices(&self) -> impl Iterator<Item = Point> + '_ {
        self.rings.iter().flatten().copied()
    }

    pub fn vertex_count(&self) -> usize {
        self.rings.iter().map(Vec::len).sum()
    }

    pub fn edges(&self) -> impl Iterator<Item = (Point, Point)> + '_ {
        self.rings.iter().flat_map(|ring| sides(ring))
    }

    pub fn bounds(&self) -> Bounds {
        Bounds::of(self.vertices())
    }

    pub fn area(&self) -> f64 {
        self.rings.iter().map(|ring| ring_area(ring)).sum()
    }

    /// `map` must keep the sense of rotation.
    pub fn mapped(&self, map: impl Fn(Point) -> Point) -> Self {
        Self {
            rings: map_vertices(&self.rings, map),
        }
    }

    /// Moved so that its box starts at the origin, in a form that equal shapes share.
    pub fn anchored(&self) -> Self {
        let least = self.bounds().min;
        let mut shape = self.mapped(|point| point - least);
        for ring in &mut shape.rings {
            start_at_least(ring);
        }
        shape.rings.sort();
        shape
    }
}
