//! Unfolds a piece of which only one half is drawn.

use super::drawn::Drawn;
use super::layers::{Layer, role};
use super::spots::Spot;
use crate::geometry::curve::{Path, Segment};
use crate::geometry::{Affine, Pos, Vec2};
use crate::model::Stroke;
use crate::model::options::{ImportOptions, Role};
use kurbo::Line;

/// A point is on the fold within this share of the mirror line's length.
const ON_FOLD: f64 = 2e-3;
/// And within this many millimetres, however long the line is.
const MOST_OFF_FOLD: f64 = 1.0;

/// Adds the other half, unless the piece already reaches across its mirror line. Says whether it did.
pub(super) fn unfold(drawn: &mut Drawn, mirror_line: Line, options: &ImportOptions) -> bool {
    let fold = Fold::new(mirror_line);
    if fold.is_crossed_by_boundary(&drawn.strokes) {
        return false;
    }
    let mut half = Vec::new();
    let mut single = Vec::new();
    for (index, stroke) in std::mem::take(&mut drawn.strokes).into_iter().enumerate() {
        let is_inner = Layer::of(&stroke) != Layer::Boundary;
        if drawn.one_sided.contains(&index) || (is_inner && fold.holds_inner(&stroke)) {
            single.push(stroke);
        } else if role(&stroke.pen.layer, options) == Role::Cut {
            half.extend(fold.opened(&stroke));
        } else {
            half.push(stroke);
        }
    }
    let other_half = fold.reflected(&half);
    drawn.strokes = [other_half, half, single].into_iter().flatten().collect();
    drawn.spots.extend(fold.reflected_spots(&drawn.spots));
    true
}

struct Fold {
    line: Line,
    /// Of unit length, square to the line.
    across: Vec2,
    tolerance: f64,
}

impl Fold {
    fn new(line: Line) -> Self {
        Self {
            line,
            across: (line.p1 - line.p0).normalize().turn_90(),
            tolerance: (ON_FOLD * line.p0.distance(line.p1)).min(MOST_OFF_FOLD),
        }
    }

    /// The signed distance from the fold.
    fn height(&self, point: Pos) -> f64 {
        (point - self.line.p0).dot(self.across)
    }

    fn is_crossed_by_boundary(&self, strokes: &[Stroke]) -> bool {
        let mut above = false;
        let mut below = false;
        let boundary = strokes
            .iter()
            .filter(|stroke| Layer::of(stroke) == Layer::Boundary);
        for segment in boundary.flat_map(|stroke| stroke.path.segments()) {
            above |= self.height(segment.to) > self.tolerance;
            below |= self.height(segment.to) < -self.tolerance;
        }
        above && below
    }

    fn holds(&self, point: Pos) -> bool {
        self.height(point).abs() <= self.tolerance
    }

    fn holds_segment(&self, segment: &Segment) -> bool {
        self.holds(segment.from) && self.holds(segment.to) && self.holds(segment.middle())
    }

    /// Whether a line within the piece lies along the fold, as the slit for a placket does.
    fn holds_inner(&self, Stroke { path, .. }: &Stroke) -> bool {
        self.holds(path.start) && path.segments().all(|segment| self.holds_segment(&segment))
    }

    /// The segments of a cut, less those along the fold, which is not cut.
    fn opened(&self, cut: &Stroke) -> impl Iterator<Item = Stroke> {
        let sides = cut.path.segments().filter(|side| !self.holds_segment(side));
        sides.map(|side| Stroke {
            path: Path {
                start: self.snapped(side.from),
                steps: vec![(side.bend, self.snapped(side.to))],
            },
            pen: cut.pen.clone(),
        })
    }

    /// A point near the fold moves onto it, so that it meets its own reflection.
    fn snapped(&self, point: Pos) -> Pos {
        if self.holds(point) {
            point - self.across * self.height(point)
        } else {
            point
        }
    }

    fn reflection(&self) -> Affine {
        Affine::reflect(self.line.p0, self.line.p1 - self.line.p0)
    }

    fn reflected_spots(&self, spots: &[Spot]) -> Vec<Spot> {
        let has_twin = |spot: &&Spot| !spot.is_one_sided && !self.holds(spot.at);
        let twinned = spots.iter().filter(has_twin);
        twinned
            .map(|spot| spot.reflected(self.reflection()))
            .collect()
    }

    fn reflected(&self, strokes: &[Stroke]) -> Vec<Stroke> {
        let reflection = self.reflection();
        strokes
            .iter()
            .map(|stroke| stroke.transformed(reflection))
            .collect()
    }
}
