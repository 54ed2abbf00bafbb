//! Gives open lines, points and texts to the parts that they lie on.

use super::holes::Shapes;
use super::notes::Notes;
use super::outline::Outline;
use super::slits::Slitter;
use super::strokes::{ends, middle};
use crate::geometry::curve::{Bend, Path};
use crate::geometry::{Pos, Rect};
use crate::import::warning::{Oddity, OddityKind, Warning};
use crate::model::drawing::Curves;
use crate::model::options::{ImportOptions, Role};
use crate::model::{Label, Stroke};
use std::cmp::Reverse;
use std::collections::BTreeMap;

/// How far a mark may stick out of its part's box, as a share of the box.
const OVERHANG: f64 = 0.05;
/// Among more stray chains than this, no lone lines are sought: each is compared with every other.
const MOST_COMPARED: usize = 500;

/// What is left of a drawing once its closed outlines are taken.
pub(super) struct Loose {
    /// Chains that were to be cut, but do not close.
    pub open: Vec<Stroke>,
    pub marks: Vec<Stroke>,
    pub labels: Vec<Label>,
    /// Whether lengths are known to be millimetres.
    pub metric: bool,
}

/// The strokes that lie on no part go to `shown`, as left out.
pub(super) fn attach(
    mut loose: Loose,
    shapes: &mut Shapes,
    options: &ImportOptions,
    notes: &mut Notes,
    shown: &mut Vec<(Stroke, Role)>,
) {
    for stroke in loose.open.iter_mut().chain(&mut loose.marks) {
        trim_to_part(stroke, shapes);
    }
    let Unclosed {
        mut remains,
        strays,
    } = attach_open(loose.open, shapes, options, notes);
    remains.extend(without_lone_lines(&strays));
    warn_of_open_outlines(remains, loose.metric, notes);

    loose.marks.extend(strays);
    let stray_marks = attach_marks(loose.marks, shapes, shown);
    let stray_labels = attach_labels(loose.labels, shapes);
    let count = stray_marks + stray_labels;
    if count > 0 {
        notes.warn(Warning::Strays { count });
    }
}

/// The chains that are likely to be outlines with a gap.
#[derive(Default)]
struct Unclosed {
    /// These are marked on a part.
    remains: Vec<Stroke>,
    /// These lie on none.
    strays: Vec<Stroke>,
}

fn attach_open(
    chains: Vec<Stroke>,
    shapes: &mut Shapes,
    options: &ImportOptions,
    notes: &mut Notes,
) -> Unclosed {
    let mut unclosed = Unclosed::default();
    let mut by_part: BTreeMap<usize, Vec<Stroke>> = BTreeMap::new();
    for chain in chains {
        match part_under(&chain, shapes) {
            Some(part) => by_part.entry(part).or_default().push(chain),
            None => unclosed.strays.push(chain),
        }
    }
    let mut slitter = Slitter::new(shapes.parts.values(), options);
    for (index, part) in &mut shapes.parts {
        if let Some(lines) = by_part.remove(index) {
            unclosed.remains.extend(slitter.give(lines, part));
        }
    }
    slitter.report(notes);
    unclosed
}

/// Returns how many lie on no part.
fn attach_marks(marks: Vec<Stroke>, shapes: &mut Shapes, shown: &mut Vec<(Stroke, Role)>) -> usize {
    let mut strays = 0;
    for mark in marks {
        if let Some(part) = curves_of(part_under(&mark, shapes), shapes) {
            part.marks.push(mark);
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
        // The start of a centred text is an estimate, and may lie beside a narrow part.
        let part = part_at(label.middle(), shapes).or_else(|| part_at(label.at, shapes));
        match curves_of(part, shapes) {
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

/// A straight line with no other end near its own is no outline with a gap.
fn without_lone_lines(chains: &[Stroke]) -> Vec<Stroke> {
    let mut kept = chains.to_vec();
    if chains.len() <= MOST_COMPARED {
        kept.retain(|chain| !is_lone_line(chain, chains));
    }
    kept
}

fn is_lone_line(line: &Stroke, chains: &[Stroke]) -> bool {
    let [(Bend::Straight, to)] = line.path.steps[..] else {
        return false;
    };
    let from = line.path.start;
    let reach = from.distance(to) / 2.0;
    let is_near = |end: Pos| end.distance(from).min(end.distance(to)) < reach;
    let others = chains.iter().filter(|&other| other != line);
    !others.flat_map(ends).any(is_near)
}

fn warn_of_open_outlines(mut chains: Vec<Stroke>, metric: bool, notes: &mut Notes) {
    // Only the first few warnings are listed, and the longest chains matter most.
    chains.sort_by_cached_key(|chain| Reverse(chain.path.length().to_bits()));
    for (index, chain) in chains.iter().enumerate() {
        notes.point_out_with(OddityKind::Open, chain.path.end(), || Oddity::Open {
            layer: chain.pen.layer.clone(),
            gap: gap_after(index, &chains),
            metric,
        });
    }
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
