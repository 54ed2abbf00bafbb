//! What open lines are, to judge by their shapes: a living hinge, lettering, or the remains of an outline.

use super::sets::Sets;
use super::strokes::ends;
use crate::geometry::box_tree::BoxTree;
use crate::geometry::{Rect, Vec2};
use crate::model::Stroke;

/// A chain whose ends are within this share of its length was meant to be closed.
const NEARLY_CLOSED: f64 = 0.05;
/// A chain curls round something if its ends are within this share of its length.
const CURLED: f64 = 0.75;
/// The sine of the angle within which lines are parallel.
const PARALLEL: f64 = 0.02;
const FEWEST_IN_HINGE: usize = 12;
/// More lines than this are a pattern, and are not compared with each other.
const MOST_COMPARED: usize = 3000;
/// A letter is at most this share of its part's length.
const LARGEST_LETTER: f64 = 0.25;
/// The strokes of a word are within this share of their size of each other.
const LETTER_SPACE: f64 = 0.4;
/// A word has strokes of at least so many lengths, and a pattern of slits has few.
const FEWEST_LENGTHS: usize = 3;
/// The strokes of a pattern are repeated more often than this.
const MOST_REPEATS: usize = 6;
/// As a share of a length.
const SAME_LENGTH: f64 = 0.01;

/// Many lines side by side.
pub(super) fn is_row(lines: &[&Stroke]) -> bool {
    lines.len() >= FEWEST_IN_HINGE && are_side_by_side(lines)
}

fn are_side_by_side(lines: &[&Stroke]) -> bool {
    lines
        .iter()
        .all(|line| !is_curled(line) && are_parallel(line, lines[0]))
}

/// For each line, whether it is all or some of an outline with gaps.
pub(super) fn remains(lines: &[Stroke], tolerance: f64) -> Vec<bool> {
    let compared = if lines.len() <= MOST_COMPARED {
        lines
    } else {
        &[]
    };
    let points: Vec<_> = compared.iter().flat_map(ends).collect();
    let boxes = BoxTree::new(points.iter().map(|&point| Rect::from_points(point, point)));
    let is_remnant = |line: &Stroke| {
        let gap = NEARLY_CLOSED * line.path.length();
        let goes_on = |end| {
            let sequel = boxes.find(Rect::from_points(end, end).inflate(gap, gap), |index| {
                let is_apart = points[index].distance(end) > tolerance;
                (is_apart && could_go_on(line, &lines[index / 2])).then_some(index)
            });
            sequel.is_some()
        };
        chord(line).hypot() <= gap || ends(line).into_iter().all(goes_on)
    };
    let sure: Vec<bool> = lines.iter().map(is_remnant).collect();
    let is_on_remnant = |end| {
        let spot = Rect::from_points(end, end).inflate(tolerance, tolerance);
        boxes
            .find(spot, |index| sure[index / 2].then_some(index))
            .is_some()
    };
    let hang_on = lines
        .iter()
        .map(|line| ends(line).into_iter().any(is_on_remnant));
    hang_on
        .zip(&sure)
        .map(|(hangs_on, &is_sure)| hangs_on || is_sure)
        .collect()
}

/// The lines of a hinge also end near each other, but they run side by side.
fn could_go_on(line: &Stroke, other: &Stroke) -> bool {
    is_curled(line) || is_curled(other) || !are_parallel(line, other)
}

/// For each line, whether it is among small lines of many shapes that stand close together.
pub(super) fn lettering(lines: &[Stroke], part: Rect) -> Vec<bool> {
    let mut is_letter = vec![false; lines.len()];
    if lines.len() > MOST_COMPARED {
        return is_letter;
    }
    for group in clusters(lines, LARGEST_LETTER * part.size().max_side()) {
        let strokes: Vec<&Stroke> = group.iter().map(|&index| &lines[index]).collect();
        let is_word = is_word(&strokes);
        for index in group {
            is_letter[index] = is_word;
        }
    }
    is_letter
}

/// A line that is larger than `largest` stays by itself.
fn clusters(lines: &[Stroke], largest: f64) -> Vec<Vec<usize>> {
    let size = |index: usize| lines[index].path.bounds().size().max_side();
    let small: Vec<usize> = (0..lines.len())
        .filter(|&index| size(index) <= largest)
        .collect();
    let room = |index: usize| {
        let space = LETTER_SPACE * size(index);
        lines[index].path.bounds().inflate(space, space)
    };
    let boxes = BoxTree::new(small.iter().map(|&index| room(index)));
    let mut sets = Sets::new(lines.len());
    for &index in &small {
        boxes.visit(room(index), |other| {
            sets.join(index, small[other]);
        });
    }
    sets.groups()
}

fn is_word(strokes: &[&Stroke]) -> bool {
    let mut lengths: Vec<f64> = strokes.iter().map(|stroke| stroke.path.length()).collect();
    lengths.sort_by(f64::total_cmp);
    lengths.dedup_by(|longer, shorter| *longer - *shorter <= SAME_LENGTH * *shorter);
    lengths.len() >= FEWEST_LENGTHS
        && strokes.len() <= MOST_REPEATS * lengths.len()
        && !are_side_by_side(strokes)
}

fn chord(line: &Stroke) -> Vec2 {
    line.path.end() - line.path.start
}

fn is_curled(line: &Stroke) -> bool {
    chord(line).hypot() < CURLED * line.path.length()
}

fn are_parallel(first: &Stroke, second: &Stroke) -> bool {
    let [first, second] = [first, second].map(chord);
    first.cross(second).abs() <= PARALLEL * first.hypot() * second.hypot()
}
