//! A second try at closing outlines, for open chains that end on the middle of a line.

use super::Notes;
use super::join::{Joined, join};
use crate::geometry::box_tree::BoxTree;
use crate::geometry::curve::{Bend, Path, Segment};
use crate::geometry::flatten::polyline;
use crate::geometry::polygon::{diagonal, distance_to_segment, ring_contains};
use crate::geometry::{Pos, Rect};
use crate::import::warning::Oddity;
use crate::model::{Result, Stroke};

/// With more loose chains than this, the drawing is hatching or text rather than outlines with a few junctions.
const MOST_CHAINS: usize = 5000;

fn ends(stroke: &Stroke) -> [Pos; 2] {
    [stroke.path.start, stroke.path.end()]
}

fn middle(path: &Path) -> Pos {
    path.segments()
        .nth(path.steps.len() / 2)
        .map_or(path.start, |segment| segment.middle())
}

/// Each segment by itself, and each straight one cut wherever one of `stops` lies on it.
fn cut_up(stroke: &Stroke, stops: &[Pos], tree: &BoxTree, tolerance: f64) -> Vec<Stroke> {
    let pieces = stroke.path.segments().map(|Segment { from, to, bend }| {
        let mut inner = Vec::new();
        if bend == Bend::Straight {
            tree.visit(
                Rect::from_points(from, to).inflate(tolerance, tolerance),
                |stop| inner.push(stops[stop]),
            );
            inner.retain(|p| {
                distance_to_segment(*p, from, to) <= tolerance
                    && p.distance(from).min(p.distance(to)) > tolerance
            });
            inner.sort_by(|a, b| a.distance(from).total_cmp(&b.distance(from)));
        }
        let mut path = Path::at(from);
        inner
            .into_iter()
            .chain([to])
            .for_each(|p| path.push(bend, p));
        Stroke {
            path,
            pen: stroke.pen.clone(),
        }
    });
    pieces.collect()
}

/// Chains that lie outside every outline are joined again, together with the outlines that they end on.
///
/// A mark takes part only if both its ends are on an outline, as a dashed seam allowance's are.
pub(crate) fn close(
    joined: &mut Joined,
    marks: &mut Vec<Stroke>,
    tolerance: f64,
    notes: &mut Notes,
) -> Result<()> {
    if joined.open.len() + marks.len() > MOST_CHAINS || joined.open.is_empty() && marks.is_empty() {
        return Ok(());
    }
    let rings: Vec<Vec<Pos>> = joined
        .loops
        .iter()
        .map(|stroke| polyline(&stroke.path, 1e-4 * diagonal(stroke.path.bounds())))
        .collect();
    let tree = BoxTree::new(
        joined
            .loops
            .iter()
            .map(|stroke| stroke.path.bounds().inflate(tolerance, tolerance)),
    );
    let on_ring = |ring: usize, p: Pos| {
        rings[ring]
            .windows(2)
            .any(|side| distance_to_segment(p, side[0], side[1]) <= tolerance)
    };
    let touched = |p: Pos| {
        tree.find(Rect::from_points(p, p), |ring| {
            on_ring(ring, p).then_some(ring)
        })
    };
    let within = |p: Pos| {
        tree.find(Rect::from_points(p, p), |ring| {
            (ring_contains(&rings[ring], p) && !on_ring(ring, p)).then_some(())
        })
        .is_some()
    };
    let is_outside = |stroke: &Stroke| {
        !stroke.path.is_closed()
            && !ends(stroke)
                .into_iter()
                .chain([middle(&stroke.path)])
                .any(within)
    };
    let spans = |mark: &Stroke| {
        mark.path.steps.len() > 1 && ends(mark).into_iter().all(|end| touched(end).is_some())
    };
    let chains: Vec<Stroke> = joined
        .open
        .extract_if(.., |chain| is_outside(chain))
        .chain(marks.extract_if(.., |mark| is_outside(mark) && spans(mark)))
        .collect();

    let stops: Vec<Pos> = chains.iter().flat_map(ends).collect();
    let met: std::collections::BTreeSet<usize> =
        stops.iter().filter_map(|stop| touched(*stop)).collect();
    let outlines: Vec<Stroke> = met
        .into_iter()
        .rev()
        .map(|ring| joined.loops.remove(ring))
        .collect();
    let stop_tree = BoxTree::new(stops.iter().map(|p| Rect::from_points(*p, *p)));
    let again = join(
        outlines
            .iter()
            .chain(&chains)
            .flat_map(|stroke| cut_up(stroke, &stops, &stop_tree, tolerance))
            .collect(),
        tolerance,
        notes,
    )?;
    for outline in &outlines {
        let area = outline.path.signed_area().abs();
        if again
            .loops
            .iter()
            .all(|other| (other.path.signed_area().abs() - area).abs() > 1e-3 * area)
        {
            notes.at(outline.path.start, Oddity::HungOn);
        }
    }
    joined.loops.extend(again.loops);
    joined.open.extend(again.open);
    Ok(())
}
