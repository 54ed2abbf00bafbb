//! Closed rings of vertices.

use super::Point;
use super::exact::cross;

pub(crate) type Ring = Vec<Point>;

/// Each side of a closed ring, as its two ends.
pub(crate) fn sides<T: Copy>(ring: &[T]) -> impl Iterator<Item = (T, T)> + '_ {
    let next = ring.iter().cycle().skip(1);
    ring.iter().zip(next).map(|(from, to)| (*from, *to))
}

/// Each vertex of a closed ring between its two neighbours.
pub(crate) fn corners<T: Copy>(ring: &[T]) -> impl Iterator<Item = (T, T, T)> + '_ {
    let count = ring.len();
    (0..count).map(move |index| {
        let previous = ring[(index + count - 1) % count];
        let next = ring[(index + 1) % count];
        (previous, ring[index], next)
    })
}

/// Positive for a counter-clockwise ring.
pub(crate) fn ring_area(ring: &[Point]) -> f64 {
    let twice: i128 = sides(ring).map(|(from, to)| cross(from, to)).sum();
    twice as f64 / 2.0
}

/// Makes the ring start at its least vertex.
pub(super) fn start_at_least(ring: &mut [Point]) {
    let least = (0..ring.len()).min_by_key(|&index| ring[index]);
    ring.rotate_left(least.unwrap_or(0));
}

/// The same rings, with `map` applied to each vertex.
pub(crate) fn map_vertices<A: Copy, B>(rings: &[Vec<A>], map: impl Fn(A) -> B) -> Vec<Vec<B>> {
    rings
        .iter()
        .map(|ring| ring.iter().copied().map(&map).collect())
        .collect()
}
