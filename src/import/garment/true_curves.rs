//! A line may hold only the points that a designer set. Layers 84 to 87 then have the curve through them.

use super::edges::{SAME_POINT, near, tree_of};
use super::layers::Layer;
use crate::geometry::Pos;
use crate::geometry::box_tree::BoxTree;
use crate::geometry::curve::{Bend, Path, Segment};
use crate::model::Stroke;
use crate::model::options::ImportOptions;
use std::ops::Range;

const TRUE_BOUNDARY: &str = "84";
/// Each layer, and the one that has its curves.
const TWINS: [(&str, &str); 4] = [
    ("1", TRUE_BOUNDARY),
    ("8", "85"),
    ("11", "86"),
    ("14", "87"),
];
/// A curve is at most this many times as long as its chord, as half a circle is.
const MOST_DETOUR: f64 = 1.6;
/// The length of a curve round a whole piece, as a multiple of that of its chords.
const WHOLE_DETOUR: Range<f64> = 1.0001..1.15;
/// So many curves that start at one point are tried.
const MOST_TRIED: usize = 8;

/// Strokes keep their order. A layer of curves to which the operator has given a role is not used.
pub(super) fn restore(strokes: &mut [Stroke], options: &ImportOptions) {
    for (layer, twin) in TWINS {
        if options.chosen_role(twin).is_some() {
            continue;
        }
        let mut curves = Guide::new(on(strokes, twin));
        for stroke in strokes
            .iter_mut()
            .filter(|stroke| &*stroke.pen.layer == layer)
        {
            stroke.path = curves.followed(&stroke.path);
        }
    }
    if options.chosen_role(TRUE_BOUNDARY).is_none() {
        replace_boundary(strokes);
    }
}

fn on<'a>(strokes: &'a [Stroke], layer: &'a str) -> impl Iterator<Item = &'a Path> {
    let found = strokes
        .iter()
        .filter(move |stroke| &*stroke.pen.layer == layer);
    found.map(|stroke| &stroke.path)
}

/// For a closed curve that does not share its vertices with the chords.
fn replace_boundary(strokes: &mut [Stroke]) {
    let [curve] = on(strokes, TRUE_BOUNDARY).collect::<Vec<_>>()[..] else {
        return;
    };
    let [chords] = on(strokes, "1").collect::<Vec<_>>()[..] else {
        return;
    };
    let is_same_shape = WHOLE_DETOUR.contains(&(curve.length() / chords.length()))
        && curve.bounds().contains(chords.bounds().center());
    let is_finer = curve.steps.len() > chords.steps.len()
        || curve.steps.iter().any(|(bend, _)| *bend != Bend::Straight);
    if !(curve.is_closed() && is_same_shape && is_finer) {
        return;
    }
    let curve = curve.clone();
    if let Some(boundary) = strokes
        .iter_mut()
        .find(|stroke| Layer::of(stroke) == Layer::Boundary)
    {
        boundary.path = curve;
    }
}

/// The segments of all the curves on a layer.
struct Guide {
    steps: Vec<Step>,
    starts: BoxTree,
    ends: BoxTree,
    /// How many more segments may be copied, so that lines heaped on one curve do not multiply it.
    allowance: usize,
}

struct Step {
    segment: Segment,
    curve: usize,
    /// Along its curve, to its start and to its end.
    along: Range<f64>,
}

impl Guide {
    fn new<'a>(paths: impl Iterator<Item = &'a Path>) -> Self {
        let mut steps = Vec::new();
        for (curve, path) in paths.enumerate() {
            let mut length = 0.0;
            for segment in path.segments() {
                let along = length..length + segment.length();
                length = along.end;
                steps.push(Step {
                    segment,
                    curve,
                    along,
                });
            }
        }
        Self {
            starts: tree_of(steps.iter().map(|step| step.segment.from)),
            ends: tree_of(steps.iter().map(|step| step.segment.to)),
            allowance: 2 * steps.len(),
            steps,
        }
    }

    /// The path, with a stretch of curve in place of each chord that has one.
    fn followed(&mut self, chords: &Path) -> Path {
        let mut path = Path::at(chords.start);
        for chord in chords.segments() {
            let stretch = self.stretch_for(chord).unwrap_or_else(|| vec![chord]);
            for (index, segment) in stretch.iter().enumerate() {
                let is_last = index + 1 == stretch.len();
                path.push(segment.bend, if is_last { chord.to } else { segment.to });
            }
        }
        path
    }

    fn stretch_for(&mut self, chord: Segment) -> Option<Vec<Segment>> {
        if chord.bend != Bend::Straight {
            return None;
        }
        let forward = self.between(chord.from, chord.to);
        let is_backward = forward.is_none();
        let range = forward.or_else(|| self.between(chord.to, chord.from))?;
        self.allowance = self.allowance.checked_sub(range.len())?;
        let segments = self.steps[range].iter().map(|step| step.segment);
        Some(if is_backward {
            segments.rev().map(|segment| segment.reversed()).collect()
        } else {
            segments.collect()
        })
    }

    /// The shortest run of steps from one point to another, if it is no detour.
    fn between(&self, from: Pos, to: Pos) -> Option<Range<usize>> {
        let lasts = near(&self.ends, to, SAME_POINT);
        let mut best = None;
        let mut least = MOST_DETOUR * from.distance(to);
        for first in near(&self.starts, from, SAME_POINT)
            .into_iter()
            .take(MOST_TRIED)
        {
            let Some(&last) = lasts.iter().find(|&&last| last >= first) else {
                continue;
            };
            let length = self.steps[last].along.end - self.steps[first].along.start;
            if self.steps[first].curve == self.steps[last].curve && length < least {
                least = length;
                best = Some(first..last + 1);
            }
        }
        best
    }
}
