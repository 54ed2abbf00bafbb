//! A second try at closing outlines, for open chains that end on the middle of a line.
//!
//! Joining sees only ends that meet ends. Here the chains that lie outside every outline are joined again, together
//! with the outlines that they end on, after each line has been split where a chain ends on it.

use super::join::ends::{Joined, Joining, join_as};
use super::notes::Notes;
use super::strokes::{enclosed_area, ends, flattened, middle};
use crate::geometry::box_tree::BoxTree;
use crate::geometry::curve::{Bend, Path, Segment};
use crate::geometry::polygon::{distance_to_segment, ring_contains};
use crate::geometry::{Pos, Rect};
use crate::import::warning::Oddity;
use crate::model::{Result, Stroke};
use std::collections::BTreeSet;

/// With more loose chains than this, the drawing is hatching or text rather than outlines with a few junctions.
const MOST_CHAINS: usize = 5000;
/// An end is on a line within this distance even when no gap is to be closed.
const LEAST_TOLERANCE: f64 = 1e-9;
/// An outline came through the second joining whole if one has its area, to within this share.
const SAME_AREA: f64 = 1e-3;

pub(super) fn close(
    joined: &mut Joined,
    marks: &mut Vec<Stroke>,
    mut joining: Joining,
    notes: &mut Notes,
) -> Result<()> {
    if !(1..=MOST_CHAINS).contains(&(joined.open.len() + marks.len())) {
        return Ok(());
    }
    joining.tolerance = joining.tolerance.max(LEAST_TOLERANCE);
    let tolerance = joining.tolerance;
    let rings = Rings::new(&joined.loops, tolerance);
    let chains = rings.take_outside(&mut joined.open, marks);
    let stops = Stops::new(&chains, tolerance);
    let outlines = rings.take_touched(&mut joined.loops, &stops.points);

    let pieces = outlines
        .iter()
        .chain(&chains)
        .flat_map(|stroke| stops.split(stroke));
    let again = join_as(pieces.collect(), joining, notes)?;
    warn_of_changed(&outlines, &again.loops, notes);
    joined.loops.extend(again.loops);
    joined.open.extend(again.open);
    Ok(())
}

fn warn_of_changed(before: &[Stroke], after: &[Stroke], notes: &mut Notes) {
    for outline in before {
        let area = enclosed_area(outline);
        let differs = |other: &Stroke| (enclosed_area(other) - area).abs() > SAME_AREA * area;
        if after.iter().all(differs) {
            notes.point_out(outline.path.start, Oddity::HungOn);
        }
    }
}

/// The closed outlines, flattened, in their order.
struct Rings {
    rings: Vec<Vec<Pos>>,
    boxes: BoxTree,
    tolerance: f64,
}

impl Rings {
    fn new(loops: &[Stroke], tolerance: f64) -> Self {
        let boxes = loops
            .iter()
            .map(|stroke| stroke.path.bounds().inflate(tolerance, tolerance));
        Self {
            rings: loops.iter().map(flattened).collect(),
            boxes: BoxTree::new(boxes),
            tolerance,
        }
    }

    /// Takes the chains that may yet be part of an outline.
    ///
    /// A mark is among them only if both its ends are on an outline, as a dashed seam allowance's are.
    fn take_outside(&self, open: &mut Vec<Stroke>, marks: &mut Vec<Stroke>) -> Vec<Stroke> {
        let chains = open.extract_if(.., |chain| self.is_outside(chain));
        let spans = marks.extract_if(.., |mark| self.is_outside(mark) && self.is_span(mark));
        chains.chain(spans).collect()
    }

    /// Takes the outlines that any of the points is on.
    fn take_touched(&self, loops: &mut Vec<Stroke>, points: &[Pos]) -> Vec<Stroke> {
        let touched: BTreeSet<usize> = points
            .iter()
            .filter_map(|&point| self.ring_through(point))
            .collect();
        let mut taken = Vec::new();
        // From the back, so that the indices still to come stay true.
        for &ring in touched.iter().rev() {
            taken.push(loops.remove(ring));
        }
        taken
    }

    fn is_outside(&self, stroke: &Stroke) -> bool {
        let [start, end] = ends(stroke);
        let probes = [start, end, middle(stroke)];
        !stroke.path.is_closed() && probes.iter().all(|&probe| self.ring_round(probe).is_none())
    }

    fn is_span(&self, stroke: &Stroke) -> bool {
        stroke.path.steps.len() > 1
            && ends(stroke)
                .iter()
                .all(|&end| self.ring_through(end).is_some())
    }

    fn ring_through(&self, point: Pos) -> Option<usize> {
        self.boxes.find(Rect::from_points(point, point), |ring| {
            self.is_on(ring, point).then_some(ring)
        })
    }

    /// A ring that has the point well inside.
    fn ring_round(&self, point: Pos) -> Option<usize> {
        self.boxes.find(Rect::from_points(point, point), |ring| {
            (ring_contains(&self.rings[ring], point) && !self.is_on(ring, point)).then_some(ring)
        })
    }

    fn is_on(&self, ring: usize, point: Pos) -> bool {
        self.rings[ring]
            .windows(2)
            .any(|side| distance_to_segment(point, side[0], side[1]) <= self.tolerance)
    }
}

/// The ends of the chains, at which lines are split.
struct Stops {
    points: Vec<Pos>,
    boxes: BoxTree,
    tolerance: f64,
}

impl Stops {
    fn new(chains: &[Stroke], tolerance: f64) -> Self {
        let points: Vec<Pos> = chains.iter().flat_map(ends).collect();
        Self {
            boxes: BoxTree::new(points.iter().map(|&point| Rect::from_points(point, point))),
            points,
            tolerance,
        }
    }

    /// Each segment by itself.
    fn split(&self, stroke: &Stroke) -> impl Iterator<Item = Stroke> {
        stroke.path.segments().map(|segment| Stroke {
            path: self.with_stops(segment),
            pen: stroke.pen.clone(),
        })
    }

    /// A straight segment gets a vertex at each stop on it.
    fn with_stops(&self, Segment { from, to, bend }: Segment) -> Path {
        let mut path = Path::at(from);
        if bend == Bend::Straight {
            for stop in self.between(from, to) {
                path.push(bend, stop);
            }
        }
        path.push(bend, to);
        path
    }

    /// The stops on a line and clear of its ends, in order along it.
    fn between(&self, from: Pos, to: Pos) -> Vec<Pos> {
        let reach = Rect::from_points(from, to).inflate(self.tolerance, self.tolerance);
        let mut stops = Vec::new();
        self.boxes
            .visit(reach, |stop| stops.push(self.points[stop]));
        stops.retain(|&stop| {
            distance_to_segment(stop, from, to) <= self.tolerance
                && stop.distance(from).min(stop.distance(to)) > self.tolerance
        });
        stops.sort_by(|a, b| a.distance(from).total_cmp(&b.distance(from)));
        stops
    }
}
