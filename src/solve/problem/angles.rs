//! The angles at which solvers try a part, in degrees.

use crate::geometry::polygon::{bounds_of, orientation};
use crate::geometry::ring::sides;
use crate::geometry::{Point, Polygon, Pos, Vec2, convex};
use crate::model::angle::{same_angle, tidy_angle};
use crate::model::{Grid, Part, Rotations};

/// Tilts are tried only while they leave the list this short.
const MOST_WITH_TILT: usize = 48;
/// How far a listed angle leans, as shares of the part's tilt.
const LEANS: [f64; 3] = [0.0, 1.0, -1.0];
/// A part may rest on this many of its hull's sides, the longest ones.
const MOST_SIDES: usize = 64;
/// Angles to either side in each look for the tightest fit: every quarter of a degree, and then ever closer.
const TIGHTEST_SAMPLES: [i32; 5] = [720, 16, 16, 16, 16];
/// The drawn angle is exact on the grid, so its box counts as this much of its area, and wins a near tie.
const DRAWN_ANGLE_DISCOUNT: f64 = 0.99;

/// The listed angles, then each leaning as far as it may to either side. `None` if the part turns freely.
pub(super) fn listed(part: &Part) -> Option<Vec<f64>> {
    let Rotations::Listed(listed) = &part.rotations else {
        return None;
    };
    let mut angles = Vec::new();
    for lean in leans(part.tilt, listed.len()) {
        for upright in listed {
            push_if_new(&mut angles, tidy_angle(upright + lean * part.tilt));
        }
    }
    Some(angles)
}

fn leans(tilt: f64, listed_angles: usize) -> &'static [f64] {
    if tilt > 0.0 && LEANS.len() * listed_angles <= MOST_WITH_TILT {
        &LEANS
    } else {
        &[0.0]
    }
}

fn push_if_new(angles: &mut Vec<f64>, angle: f64) {
    if !angles.iter().any(|known| same_angle(*known, angle)) {
        angles.push(angle);
    }
}

/// The turns that lay a side of the hull level, the one that gives the smallest box first.
pub(super) fn resting(outline: &Polygon, mirrored: bool, grid: Grid) -> Vec<f64> {
    let hull = hull_in_steps(outline, mirrored, grid);
    let mut rests = vec![Rest::new(&hull, 0.0)];
    for side in longest_sides(&hull) {
        let levelling = tidy_angle(-side.atan2().to_degrees());
        rests.push(Rest::new(&hull, levelling));
    }
    rests.sort_by(|a, b| a.box_area.total_cmp(&b.box_area));
    rests.iter().map(|rest| rest.angle).collect()
}

struct Rest {
    angle: f64,
    box_area: f64,
}

impl Rest {
    fn new(hull: &[Pos], angle: f64) -> Self {
        let turn = orientation(angle, false);
        let mut box_area = bounds_of(hull.iter().map(|&point| turn * point)).area();
        if angle % 90.0 == 0.0 {
            box_area *= DRAWN_ANGLE_DISCOUNT;
        }
        Self { angle, box_area }
    }
}

fn hull_in_steps(outline: &Polygon, mirrored: bool, grid: Grid) -> Vec<Pos> {
    let in_steps = grid.to_steps() * orientation(0.0, mirrored);
    let points = outline
        .points()
        .map(|point| Point::nearest(in_steps * point));
    convex::hull(points).into_iter().map(Point::pos).collect()
}

fn longest_sides(hull: &[Pos]) -> Vec<Vec2> {
    let mut longest: Vec<Vec2> = sides(hull).map(|(from, to)| to - from).collect();
    longest.sort_by(|a, b| b.hypot2().total_cmp(&a.hypot2()));
    longest.truncate(MOST_SIDES);
    longest
}

/// The allowed turn at which the outline's box is least too large for `room`, as for a bar that fits corner to corner.
pub(super) fn tightest(
    outline: &Polygon,
    mirrored: bool,
    grid: Grid,
    room: Point,
    allows: impl Fn(f64) -> bool,
) -> Option<f64> {
    let hull = hull_in_steps(outline, mirrored, grid);
    let excess = |angle: &f64| {
        let turn = orientation(*angle, false);
        let size = bounds_of(hull.iter().map(|&point| turn * point)).size();
        (size.width - room.x as f64).max(size.height - room.y as f64)
    };
    let mut best = 0.0;
    let mut reach = 180.0;
    // The box changes smoothly, so each look is round the best of the one before.
    for samples in TIGHTEST_SAMPLES {
        let step = reach / f64::from(samples);
        let angles = (-samples..=samples).map(|sample| tidy_angle(best + step * f64::from(sample)));
        let rated = angles
            .filter(|&angle| allows(angle))
            .map(|angle| (excess(&angle), angle));
        best = rated.min_by(|a, b| a.0.total_cmp(&b.0))?.1;
        reach = step;
    }
    Some(best)
}

/// For a part that turns freely: evenly spaced from the angle at which it rests.
pub(super) fn evenly(rest: f64, count: usize) -> Vec<f64> {
    (0..count)
        .map(|step| tidy_angle(rest % 90.0 + 360.0 * step as f64 / count as f64))
        .collect()
}
