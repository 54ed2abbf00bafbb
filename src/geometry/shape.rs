//! Polygons on the integer grid.

use super::exact::cross;
use super::{Bounds, Point, Polygon};

pub(crate) type Ring = Vec<Point>;

/// One or more polygons with holes. Material lies to the left of every ring, and rings do not cross.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Shape {
    pub rings: Vec<Ring>,
}

/// Each side of a closed ring, as its two ends.
pub(crate) fn sides<T: Copy>(ring: &[T]) -> impl Iterator<Item = (T, T)> + '_ {
    ring.iter()
        .zip(ring.iter().cycle().skip(1))
        .map(|(a, b)| (*a, *b))
}

/// Each vertex of a closed ring between its two neighbours.
pub(crate) fn corners<T: Copy>(ring: &[T]) -> impl Iterator<Item = (T, T, T)> + '_ {
    let n = ring.len();
    (0..n).map(move |i| (ring[(i + n - 1) % n], ring[i], ring[(i + 1) % n]))
}

/// Positive for a counter-clockwise ring.
pub(crate) fn ring_area(ring: &[Point]) -> f64 {
    sides(ring).map(|(a, b)| cross(a, b)).sum::<i128>() as f64 / 2.0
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
            rings: polygon
                .rings
                .iter()
                .map(|ring| ring.iter().map(|p| Point::nearest(*p)).collect())
                .collect(),
        }
    }

    pub fn polygon(&self) -> Polygon {
        Polygon {
            rings: self
                .rings
                .iter()
                .map(|ring| ring.iter().map(|p| p.pos()).collect())
                .collect(),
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
            rings: self
                .rings
                .iter()
                .map(|ring| ring.iter().map(|p| map(*p)).collect())
                .collect(),
        }
    }

    /// Moved so that its box starts at the origin, in a form that equal shapes share.
    pub fn anchored(&self) -> Self {
        let least = self.bounds().min;
        let mut shape = self.mapped(|p| p - least);
        for ring in &mut shape.rings {
            let first = (0..ring.len()).min_by_key(|&i| ring[i]).unwrap_or(0);
            ring.rotate_left(first);
        }
        shape.rings.sort();
        shape
    }

    /// Fills the holes smaller than `area`.
    pub fn without_holes_under(&self, area: f64) -> Self {
        let rings = self
            .rings
            .iter()
            .filter(|ring| !(-area..0.0).contains(&ring_area(ring)))
            .cloned()
            .collect();
        super::boolean::cleaned(&Self { rings })
    }
}
