//! Takes out the tiny loops that some programs draw in corners. With them an outline crosses itself.
//!
//! Lengths are in millimetres, or taken as such. A size is the diagonal of a box.

use super::ends::Joined;
use super::holders::Holders;
use super::spot::Spot;
use super::trim::{ending_at, path_of, starting_at};
use crate::geometry::curve::{Bend, Path, Segment};
use crate::geometry::flatten::polyline;
use crate::geometry::polygon::{diagonal, segment_crossing};
use crate::geometry::{Pos, Rect};
use crate::model::Stroke;
use rustc_hash::FxHashMap;

/// A curl's size is at most this share of its outline's.
const LARGEST_SHARE: f64 = 0.05;
const LARGEST_CURL: f64 = 5.0;
/// A loop that only touches the outline may be a small hole, so it must be smaller yet.
const LARGEST_TOUCHING: f64 = 1.0;
/// A curl is drawn in no more segments than this.
const MOST_SEGMENTS: usize = 24;
/// With less area than this share of its size squared, a loop is a notch that is cut in and out again.
const LEAST_AREA: f64 = 0.01;
/// Crossings are found to this share of the largest curl.
const FLATNESS: f64 = 1e-3;
/// The ends of a Bézier that loops are within this share of its length.
const NEARLY_CLOSED: f64 = 0.25;

/// Returns where they were.
pub(super) fn remove(Joined { loops, open }: &mut Joined) -> Vec<Pos> {
    let mut places = remove_hanging(loops, open);
    let mut pockets = Vec::new();
    for (index, stroke) in loops.iter_mut().enumerate() {
        let mut trail = Trail::beside(&stroke.path);
        trail.follow(&stroke.path);
        if !trail.curls.is_empty() {
            stroke.path = trail.closed();
            places.extend(trail.curls);
            pockets.extend(trail.pockets.into_iter().map(|pocket| (index, pocket)));
        }
    }
    let holes = as_holes(pockets, loops);
    loops.extend(holes);
    places
}

/// Each pocket comes with the index of its outline. Those of a cut-out lie in waste, and need no cutting.
fn as_holes(mut pockets: Vec<(usize, Path)>, loops: &[Stroke]) -> Vec<Stroke> {
    if pockets.is_empty() {
        return Vec::new();
    }
    let holders = Holders::new(loops.iter().collect());
    pockets.retain(|(index, _)| !holders.is_hole(&loops[*index]));
    let hole = |(index, path): (usize, Path)| Stroke {
        path,
        pen: loops[index].pen.clone(),
    };
    pockets.into_iter().map(hole).collect()
}

/// Joining makes an outline of its own of a curl that starts and ends at one vertex.
fn remove_hanging(loops: &mut Vec<Stroke>, open: &[Stroke]) -> Vec<Pos> {
    let size = |stroke: &Stroke| diagonal(stroke.path.bounds());
    let sizes: Vec<f64> = loops.iter().chain(open).map(size).collect();
    let mut largest_at = FxHashMap::<Spot, f64>::default();
    for (stroke, &size) in loops.iter().zip(&sizes) {
        if size <= LARGEST_TOUCHING {
            largest_at.extend(Spot::along(&stroke.path).map(|spot| (spot, size)));
        }
    }
    for (stroke, &size) in loops.iter().chain(open).zip(&sizes) {
        for spot in Spot::along(&stroke.path) {
            if let Some(largest) = largest_at.get_mut(&spot) {
                *largest = largest.max(size);
            }
        }
    }
    let hangs = |stroke: &mut Stroke| {
        let size = size(stroke);
        let is_dwarfed = |spot| size <= LARGEST_SHARE * largest_at[&spot];
        size <= LARGEST_TOUCHING && Spot::along(&stroke.path).any(is_dwarfed)
    };
    let curls = loops.extract_if(.., hangs);
    curls.map(|curl| curl.path.start).collect()
}

/// The segments of an outline so far, less its curls.
struct Trail {
    /// Each with a box that holds it.
    kept: Vec<(Segment, Rect)>,
    curls: Vec<Pos>,
    /// Curls that reach far enough into the outline to matter, such as the root of a spring.
    pockets: Vec<Path>,
    largest: f64,
    is_counter_clockwise: bool,
}

impl Trail {
    fn beside(outline: &Path) -> Self {
        Self {
            kept: Vec::new(),
            curls: Vec::new(),
            pockets: Vec::new(),
            is_counter_clockwise: outline.is_counter_clockwise(),
            largest: LARGEST_CURL.min(LARGEST_SHARE * diagonal(outline.bounds())),
        }
    }

    /// The longest segment is in no curl. It is taken first and again last, as a curl may cut into either end.
    fn follow(&mut self, outline: &Path) {
        let mut segments: Vec<Segment> = outline.segments().collect();
        let chords = segments.iter().map(|next| next.from.distance(next.to));
        let longest = chords.enumerate().max_by(|a, b| a.1.total_cmp(&b.1));
        segments.rotate_left(longest.map_or(0, |(index, _)| index));
        for &segment in segments.iter().chain(segments.first()) {
            self.push(segment);
        }
    }

    fn closed(&self) -> Path {
        let [(first, _), between @ .., (again, _)] = &self.kept[..] else {
            return Path::at(Pos::ZERO);
        };
        let mut path = Path::at(again.from);
        path.push(starting_at(*first, again.from).bend, first.to);
        for (segment, _) in between {
            path.push(segment.bend, segment.to);
        }
        path
    }

    fn push(&mut self, mut segment: Segment) {
        if self.is_curl(&segment) {
            self.curls.push(segment.from);
            segment.bend = Bend::Straight;
        }
        if let Some((index, at)) = self.curl_closed_by(&segment) {
            segment = self.cut_off(index, at, segment);
        }
        self.kept.push((segment, segment.bounds()));
    }

    /// Takes out the way from the segment at `index` round to the new one, and returns what is left of that.
    fn cut_off(&mut self, index: usize, at: Pos, new: Segment) -> Segment {
        let (earlier, _) = self.kept[index];
        let between = self.kept[index + 1..].iter().map(|(segment, _)| *segment);
        let way = [starting_at(earlier, at)].into_iter().chain(between);
        let curl = path_of(at, way.chain([ending_at(new, at)]));
        let size = diagonal(curl.bounds());
        let turns_inward = curl.is_counter_clockwise() == self.is_counter_clockwise;
        if size > self.largest {
            if !turns_inward {
                return new;
            }
            self.pockets.push(curl);
        }
        self.curls.push(at);
        self.kept.truncate(index + 1);
        self.kept[index].0 = ending_at(earlier, at);
        starting_at(new, at)
    }

    /// A Bézier can be a curl by itself.
    fn is_curl(&self, segment: &Segment) -> bool {
        let Segment { from, to, bend } = *segment;
        let Bend::Cubic(first, second) = bend else {
            return false;
        };
        let crosses = from == to || segment_crossing((from, first), (second, to)).is_some();
        crosses
            && from.distance(to) <= NEARLY_CLOSED * segment.length()
            && diagonal(segment.bounds()) <= self.largest.min(LARGEST_TOUCHING)
    }

    /// The earlier segment that this one meets after a short way round, and where.
    fn curl_closed_by(&self, segment: &Segment) -> Option<(usize, Pos)> {
        let bounds = segment.bounds();
        let mut between = Rect::from_points(segment.from, segment.from);
        for next in (1..self.kept.len()).rev().take(MOST_SEGMENTS) {
            between = between.union(self.kept[next].1);
            let size = diagonal(between);
            if size > self.largest {
                return None;
            }
            let (earlier, earlier_bounds) = &self.kept[next - 1];
            if earlier.to == segment.from && self.is_touching_curl(next, size) {
                return Some((next - 1, earlier.to));
            }
            if earlier_bounds.overlaps(bounds)
                && let Some(at) = crossing(earlier, segment, FLATNESS * self.largest)
            {
                return Some((next - 1, at));
            }
        }
        None
    }

    /// Of the closed run of segments from `first` on.
    fn is_touching_curl(&self, first: usize, size: f64) -> bool {
        let run = self.kept[first..].iter().map(|(segment, _)| *segment);
        let area = path_of(self.kept[first].0.from, run).signed_area().abs();
        size <= LARGEST_TOUCHING && area > LEAST_AREA * size * size
    }
}

fn crossing(one: &Segment, other: &Segment, flatness: f64) -> Option<Pos> {
    let [one, other] = [one, other].map(|next| polyline(&path_of(next.from, [*next]), flatness));
    // From where the two are nearest along the outline.
    one.windows(2).rev().take(MOST_SEGMENTS).find_map(|side| {
        let mut others = other.windows(2).take(MOST_SEGMENTS);
        others.find_map(|next| segment_crossing((side[0], side[1]), (next[0], next[1])))
    })
}
