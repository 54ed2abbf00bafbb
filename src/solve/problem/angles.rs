//! The angles at which solvers try a part.

use crate::geometry::polygon::{bounds_of, orientation};
use crate::geometry::shape::sides;
use crate::geometry::{Point, Polygon, Pos, convex};
use crate::model::part::{same_angle, tidy_angle};
use crate::model::{Grid, Part, Rotations};

/// Tilts are tried only while they leave the list this short.
const MOST_WITH_TILT: usize = 48;

/// The listed angles, then each leaning as far as it may to either side.
pub(crate) fn listed(part: &Part) -> Option<Vec<f64>> {
    let Rotations::Listed(listed) = &part.rotations else {
        return None;
    };
    let leans: &[f64] = if part.tilt > 0.0 && 3 * listed.len() <= MOST_WITH_TILT {
        &[0.0, 1.0, -1.0]
    } else {
        &[0.0]
    };
    let mut angles = Vec::new();
    for angle in leans.iter().flat_map(|lean| {
        listed
            .iter()
            .map(move |angle| tidy_angle(angle + lean * part.tilt))
    }) {
        if !angles.iter().any(|known| same_angle(*known, angle)) {
            angles.push(angle);
        }
    }
    Some(angles)
}

/// The turns that lay a side of the hull level, the one that gives the smallest box first.
pub(crate) fn resting(outline: &Polygon, mirrored: bool, grid: Grid) -> Vec<f64> {
    let in_steps = grid.to_steps() * orientation(0.0, mirrored);
    let hull: Vec<Pos> = convex::hull(outline.points().map(|p| Point::nearest(in_steps * p)))
        .into_iter()
        .map(Point::pos)
        .collect();
    let mut longest: Vec<_> = sides(&hull).map(|(a, b)| b - a).collect();
    longest.sort_by(|a, b| b.hypot2().total_cmp(&a.hypot2()));
    let angles = std::iter::once(0.0).chain(
        longest
            .iter()
            .take(64)
            .map(|side| tidy_angle(-side.atan2().to_degrees())),
    );
    let area = |angle: f64| {
        let turn = orientation(angle, false);
        // The drawn angle is exact on the grid, so it wins a near tie.
        bounds_of(hull.iter().map(|p| turn * *p)).area()
            * if angle % 90.0 == 0.0 { 0.99 } else { 1.0 }
    };
    let mut scored: Vec<(f64, f64)> = angles.map(|angle| (area(angle), angle)).collect();
    scored.sort_by(|a, b| a.0.total_cmp(&b.0));
    scored.into_iter().map(|(_, angle)| angle).collect()
}

/// For a part that turns freely: evenly spaced from the angle at which it rests.
pub(crate) fn evenly(rest: f64, count: usize) -> Vec<f64> {
    (0..count)
        .map(|i| tidy_angle(rest % 90.0 + 360.0 * i as f64 / count as f64))
        .collect()
}
