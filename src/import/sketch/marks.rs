//! Gives open lines, points and texts to the parts that they lie on.

use super::holes::Shapes;
use super::notes::Notes;
use super::outline::Outline;
use super::strokes::{ends, middle};
use crate::geometry::curve::{Bend, Path};
use crate::geometry::{Pos, Rect};
use crate::import::options::Role;
use crate::import::warning::{Oddity, OddityKind, Warning};
use crate::model::drawing::Curves;
use crate::model::{Label, Stroke};
use std::cmp::Reverse;

/// How far a mark may stick out of its part's box, as a share of the box.
const OVERHANG: f64 = 0.05;
/// A chain whose ends are within this share of its length was meant to be closed.
const NEARLY_CLOSED: f64 = 0.05;

/// What is left of a drawing once its closed outlines are taken.
pub(super) struct Loose {
    /// Chains that were to be cut, but do not close. They are marked instead.
    pub open: Vec<Stroke>,
    pub marks: Vec<Stroke>,
    pub labels: Vec<Label>,
    /// Whether lengths are known to be millimetres.
    pub metric: bool,
}

/// Every stroke also goes to `shown`, with what became of it.
pub(super) fn attach(
    mut loose: Loose,
    shapes: &mut Shapes,
    notes: &mut Notes,
    shown: &mut Vec<(Stroke, Role)>,
) {
    for stroke in loose.open.iter_mut().chain(&mut loose.marks) {
        trim_to_part(stroke, shapes);
    }
    // Only the first few warnings are listed, and the longest chains matter most.
    loose
        .open
        .sort_by_cached_key(|chain| Reverse(chain.path.length().to_bits()));
    warn_of_open_outlines(&loose, shapes, notes);

    loose.marks.extend(loose.open);
    let stray_marks = attach_marks(loose.marks, shapes, shown);
    let stray_labels = attach_labels(loose.labels, shapes);
    let count = stray_marks + stray_labels;
    if count > 0 {
        notes.warn(Warning::Strays { count });
    }
}

/// Returns how many lie on no part.
fn attach_marks(marks: Vec<Stroke>, shapes: &mut Shapes, shown: &mut Vec<(Stroke, Role)>) -> usize {
    let mut strays = 0;
    for mark in marks {
        if let Some(part) = curves_of(part_under(&mark, shapes), shapes) {
            part.marks.push(mark.clone());
            shown.push((mark, Role::Mark));
        } else {
            strays += 1;
            shown.push((mark, Role::Ignore));
        }
    }
    strays
}

/// Returns how many lie on no part.
fn attach_labels(labels: Vec<Label>, shapes: &mut Shapes) -> usize {
    let mut strays = 0;
    for label in labels {
        match curves_of(part_at(label.at, shapes), shapes) {
            Some(part) => part.labels.push(label),
            None => strays += 1,
        }
    }
    strays
}

fn curves_of(part: Option<usize>, shapes: &mut Shapes) -> Option<&mut Curves> {
    shapes.parts.get_mut(&part?)
}

/// The smallest part round a point, or failing that the smallest whose edge it is on.
fn part_at(point: Pos, shapes: &Shapes) -> Option<usize> {
    let outlines = &shapes.forest.outlines;
    let tolerance = shapes.forest.tolerance;
    let reach = Rect::from_points(point, point).inflate(tolerance, tolerance);
    let mut parts = shapes.forest.near(reach);
    parts.retain(|index| shapes.parts.contains_key(index));
    // The highest index has the least area.
    parts.sort_unstable_by_key(|&index| Reverse(index));
    let round = parts.iter().find(|&&part| outlines[part].contains(point));
    let beside = || {
        parts
            .iter()
            .find(|&&part| outlines[part].passes_near(point, tolerance))
    };
    round.or_else(beside).copied()
}

/// The part at a stroke's middle, unless the stroke runs on well beyond it.
fn part_under(stroke: &Stroke, shapes: &Shapes) -> Option<usize> {
    let part = part_at(middle(stroke), shapes)?;
    let bounds = shapes.forest.outlines[part].bounds;
    let reach = bounds.inflate(OVERHANG * bounds.width(), OVERHANG * bounds.height());
    reach.contains_rect(stroke.path.bounds()).then_some(part)
}

/// Cuts a straight line short at the edge of its part, where it would run into a neighbour once nested.
fn trim_to_part(stroke: &mut Stroke, shapes: &Shapes) {
    let [(Bend::Straight, to)] = stroke.path.steps[..] else {
        return;
    };
    let from = stroke.path.start;
    let probes = [from.midpoint(to), from, to];
    let Some(part) = probes.into_iter().find_map(|probe| part_at(probe, shapes)) else {
        return;
    };
    let outline = &shapes.forest.outlines[part];
    let start = pulled_in(from, (from, to), outline, shapes.forest.tolerance);
    let end = pulled_in(to, (from, to), outline, shapes.forest.tolerance);
    if start != end {
        stroke.path = Path::line(start, end);
    }
}

/// An end of a line that is outside the outline moves to the nearest place where the line crosses it.
fn pulled_in(end: Pos, line: (Pos, Pos), outline: &Outline, tolerance: f64) -> Pos {
    if outline.contains(end) || outline.passes_near(end, tolerance) {
        return end;
    }
    outline
        .crossings(line)
        .min_by(|a, b| a.distance(end).total_cmp(&b.distance(end)))
        .unwrap_or(end)
}

fn warn_of_open_outlines(loose: &Loose, shapes: &Shapes, notes: &mut Notes) {
    for (index, chain) in loose.open.iter().enumerate() {
        if is_meant_as_mark(chain, shapes) {
            continue;
        }
        notes.point_out_with(OddityKind::Open, chain.path.end(), || Oddity::Open {
            layer: chain.pen.layer.clone(),
            gap: gap_after(index, &loose.open),
            metric: loose.metric,
        });
    }
}

/// A line on a part is a mark. One that lies on none, or that nearly closes, is an outline with a gap.
fn is_meant_as_mark(chain: &Stroke, shapes: &Shapes) -> bool {
    let [start, end] = ends(chain);
    part_under(chain, shapes).is_some() && start.distance(end) > NEARLY_CLOSED * chain.path.length()
}

/// From the end of a chain to the nearest end that it could go on from: its own start, or another chain's.
fn gap_after(index: usize, chains: &[Stroke]) -> f64 {
    let [start, end] = ends(&chains[index]);
    let others = chains[..index].iter().chain(&chains[index + 1..]);
    let mut gap = start.distance(end);
    for other_end in others.flat_map(ends) {
        let distance = other_end.distance(end);
        if distance > 0.0 {
            gap = gap.min(distance);
        }
    }
    gap
}
