//! Edges can be shared only if they are parallel, which parts at any angle hardly ever are.

use super::angles::{evenly, resting};
use super::oversize::oversize_parts;
use crate::geometry::curve::Bend;
use crate::geometry::polygon::diagonal;
use crate::model::{Drawing, Job, Rotations};

/// A side counts if it is this share of its part's diagonal, and a part if such sides are this share of its outline.
const LONG_SIDE: f64 = 0.15;
const STRAIGHT_SHARE: f64 = 0.4;

/// Parts that turn freely, and have straight sides, turn only by quarters from where they rest. Unless they then do not fit.
pub(crate) fn squared(job: &Job) -> Job {
    let mut square = job.clone();
    for part in &mut square.parts {
        if part.rotations == Rotations::Free && has_straight_sides(&part.drawing) {
            let rest = resting(&part.drawing.outline, false, job.grid())[0];
            part.set_own_rotations(Rotations::Listed(evenly(rest, 4)));
        }
    }
    for oversize in oversize_parts(&square) {
        square.parts[oversize.part] = job.parts[oversize.part].clone();
    }
    square
}

fn has_straight_sides(drawing: &Drawing) -> bool {
    let outline = &drawing.curves.outer.path;
    let straight = outline
        .segments()
        .filter(|side| side.bend == Bend::Straight);
    let lengths = straight.map(|side| side.length());
    let long: f64 = lengths
        .filter(|&it| it >= LONG_SIDE * diagonal(drawing.bounds))
        .sum();
    long >= STRAIGHT_SHARE * outline.length()
}
