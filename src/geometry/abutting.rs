//! Straight edges that run side by side, in opposite directions.

use super::polygon::Edge;
use std::ops::Range;

/// The stretch of `edge`, as distances from its start, along which `other` lies `gap` to its right, give or take `slack`.
pub(crate) fn alongside(edge: Edge, other: Edge, gap: f64, slack: f64) -> Option<Range<f64>> {
    let (from, to) = edge;
    let length = from.distance(to);
    let along = (to - from) / length;
    let [near, far] = [other.1 - from, other.0 - from];
    let stretch = near.dot(along).max(0.0)..far.dot(along).min(length);
    let aside_at = |distance: f64| {
        let share = (distance - near.dot(along)) / (far - near).dot(along);
        near.lerp(far, share).cross(along)
    };
    let is_at_gap = |distance| (aside_at(distance) - gap).abs() <= slack;
    let is_alongside =
        stretch.end - stretch.start > slack && is_at_gap(stretch.start) && is_at_gap(stretch.end);
    is_alongside.then_some(stretch)
}
