//! Closed sets of free positions, and the non-regularised Boolean on them (Sato, Martins and Tsuzuki, 2013).
//!
//! A no-fit polygon, an inner-fit polygon and a collision-free region are all a [`FreeSet`]. Uniting no-fit polygons
//! and taking one from a region are then the same operation: intersecting what they leave free.

use super::exact::{Exact, Line};
use super::{Bounds, Point};
use rayon::prelude::*;

/// Which sides of a span are blocked, looking from `low` to `high`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Blocked {
    Left,
    Right,
    /// A sliding fit, or an exact fit if the span has no length.
    Both,
}

/// How tightly a shape is held at a free position. The tighter is the less.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Fit {
    /// It cannot move at all.
    Exact,
    /// It can move only along one line.
    Sliding,
    /// It has room to move away.
    Plain,
}

/// A closed stretch of free positions on the edge of what is blocked.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Span {
    /// Always [`Line::canonical`].
    pub line: Line,
    pub low: Exact,
    pub high: Exact,
    pub blocked: Blocked,
}

impl Span {
    /// From `from` to `to` along `direction`, blocked on the left.
    pub fn new(on_line: Point, direction: Point, from: Exact, to: Exact) -> Self {
        let line = Line::canonical(on_line, direction);
        if direction > Point::ZERO {
            Self {
                line,
                low: from,
                high: to,
                blocked: Blocked::Left,
            }
        } else {
            Self {
                line,
                low: to,
                high: from,
                blocked: Blocked::Right,
            }
        }
    }

    pub fn fit(&self) -> Fit {
        match self.blocked {
            Blocked::Both if self.is_point() => Fit::Exact,
            Blocked::Both => Fit::Sliding,
            Blocked::Left | Blocked::Right => Fit::Plain,
        }
    }

    pub fn is_point(&self) -> bool {
        self.low == self.high
    }

    pub fn bounds(&self) -> Bounds {
        self.low.bounds().union(self.high.bounds())
    }

    fn moved(&self, by: Point) -> Self {
        Self {
            line: self.line.moved(by),
            low: self.low.moved(by),
            high: self.high.moved(by),
            ..*self
        }
    }

    fn turned(&self, quarters: u8) -> Self {
        let (line, low, high) = (
            self.line.turned(quarters),
            self.low.turned(quarters),
            self.high.turned(quarters),
        );
        if line.direction > Point::ZERO {
            return Self {
                line,
                low,
                high,
                ..*self
            };
        }
        let blocked = match self.blocked {
            Blocked::Left => Blocked::Right,
            Blocked::Right => Blocked::Left,
            Blocked::Both => Blocked::Both,
        };
        Self {
            line: line.reversed(),
            low: high,
            high: low,
            blocked,
        }
    }

    fn holds(&self, point: &Exact) -> bool {
        self.line.side(point) == 0 && self.low <= *point && *point <= self.high
    }
}

/// Spans are stored in runs of this many near neighbours, each with a box.
const RUN: usize = 8;

/// A closed set, given by its boundary. Spans do not overlap, and a span of no length lies on no other.
#[derive(Clone, Debug)]
pub(crate) struct FreeSet {
    spans: Vec<Span>,
    runs: Vec<Bounds>,
    bounds: Bounds,
    /// Whether far-away positions are free, as for a no-fit polygon.
    unbounded: bool,
}

/// A set, and how far it is moved.
pub(crate) type Operand<'a> = (&'a FreeSet, Point);

/// Buffers for [`FreeSet::clip`].
#[derive(Default)]
struct Scratch {
    crossings: Vec<(Exact, i32)>,
    free: Vec<(Exact, Exact)>,
}

fn arrange(spans: &mut [Span]) {
    if spans.len() > RUN {
        let size = Bounds::of(spans.iter().map(|span| span.low.bounds().min)).size();
        let half = (spans.len() / 2).next_multiple_of(RUN);
        spans.select_nth_unstable_by_key(half, |span| {
            let sum = span.low.bounds().min + span.high.bounds().min;
            if size.x > size.y { sum.x } else { sum.y }
        });
        let (left, right) = spans.split_at_mut(half);
        arrange(left);
        arrange(right);
    }
}

/// Joins spans on one line. Where opposite sides are blocked they make a sliding fit.
fn merge_collinear(spans: &[Span], merged: &mut Vec<Span>) {
    let mut events = Vec::with_capacity(2 * spans.len());
    for span in spans {
        let (left, right) = (
            i32::from(span.blocked != Blocked::Right),
            i32::from(span.blocked != Blocked::Left),
        );
        events.extend([(span.low, left, right), (span.high, -left, -right)]);
    }
    events.sort_unstable_by_key(|event| event.0);
    let (mut left, mut right, first) = (0, 0, merged.len());
    for pair in events.windows(2) {
        (left, right) = (left + pair[0].1, right + pair[0].2);
        let (low, high) = (pair[0].0, pair[1].0);
        let blocked = match (left > 0, right > 0) {
            _ if low == high => continue,
            (false, false) => continue,
            (true, false) => Blocked::Left,
            (false, true) => Blocked::Right,
            (true, true) => Blocked::Both,
        };
        match merged[first..].last_mut() {
            Some(last) if last.high == low && last.blocked == blocked => last.high = high,
            _ => merged.push(Span {
                line: spans[0].line,
                low,
                high,
                blocked,
            }),
        }
    }
}

impl FreeSet {
    /// `spans` must cover the boundary, but may overlap.
    pub fn new(mut spans: Vec<Span>, unbounded: bool) -> Self {
        let mut points: Vec<Span> = spans.extract_if(.., |span| span.is_point()).collect();
        spans.sort_unstable_by_key(|span| span.line);
        let mut merged = Vec::with_capacity(spans.len());
        for collinear in spans.chunk_by(|a, b| a.line == b.line) {
            match collinear {
                [span] => merged.push(*span),
                _ => merge_collinear(collinear, &mut merged),
            }
        }
        let mut set = Self::indexed(merged, unbounded);
        points.sort_unstable_by_key(|point| point.low);
        points.dedup_by_key(|point| point.low);
        points.retain(|point| {
            !set.spans_near(point.bounds())
                .any(|span| span.holds(&point.low))
        });
        if points.is_empty() {
            return set;
        }
        set.spans.extend(points.into_iter().map(|point| Span {
            blocked: Blocked::Both,
            ..point
        }));
        Self::indexed(set.spans, unbounded)
    }

    fn indexed(mut spans: Vec<Span>, unbounded: bool) -> Self {
        arrange(&mut spans);
        spans.shrink_to_fit();
        let around = |run: &[Span]| {
            run.iter()
                .fold(Bounds::EMPTY, |bounds, span| bounds.union(span.bounds()))
        };
        let runs: Vec<Bounds> = spans.chunks(RUN).map(around).collect();
        let bounds = runs.iter().fold(Bounds::EMPTY, |a, b| a.union(*b));
        Self {
            spans,
            runs,
            bounds,
            unbounded,
        }
    }

    /// A box, which may be a line, a point or empty.
    pub fn rectangle(bounds: Bounds) -> Self {
        let corners = bounds.corners();
        let side = |i: usize| {
            Span::new(
                corners[i],
                Point::new(-1, 0).turned(i as u8),
                corners[(i + 1) % 4].into(),
                corners[i].into(),
            )
        };
        Self::new(
            (0..4).filter(|_| !bounds.is_empty()).map(side).collect(),
            false,
        )
    }

    pub fn spans(&self) -> &[Span] {
        &self.spans
    }

    pub fn spans_near(&self, area: Bounds) -> impl Iterator<Item = &Span> {
        self.runs
            .iter()
            .zip(self.spans.chunks(RUN))
            .filter(move |(run, _)| run.touches(area))
            .flat_map(|(_, spans)| spans)
    }

    pub fn bounds(&self) -> Bounds {
        self.bounds
    }

    pub fn is_unbounded(&self) -> bool {
        self.unbounded
    }

    pub fn bytes(&self) -> usize {
        size_of::<Self>() + size_of_val(self.spans.as_slice()) + size_of_val(self.runs.as_slice())
    }

    /// Turned by right angles, then moved.
    pub fn placed(&self, quarters: u8, by: Point) -> Self {
        Self::indexed(
            self.spans
                .iter()
                .map(|span| span.turned(quarters).moved(by))
                .collect(),
            self.unbounded,
        )
    }

    pub fn contains(&self, point: Point) -> bool {
        !self
            .free_stretches(point, point, Point::new(1, 0))
            .is_empty()
    }

    /// The free stretches, in order of x then y, between two points on a line with this direction.
    pub fn free_stretches(&self, a: Point, b: Point, direction: Point) -> Vec<(Exact, Exact)> {
        let probe = Span {
            line: Line::canonical(a, direction),
            low: a.min(b).into(),
            high: a.max(b).into(),
            blocked: Blocked::Both,
        };
        let mut scratch = Scratch::default();
        self.clip(&probe, &mut scratch);
        scratch.free
    }

    /// Leaves in `scratch.free` the closed stretches of `probe` that are free.
    ///
    /// Crossings are counted on a line just left of the probe. What is free there is free on the probe, since the set
    /// is closed. Any other free position of the probe is on the boundary, where the probe touches a span.
    fn clip(&self, probe: &Span, Scratch { crossings, free }: &mut Scratch) {
        crossings.clear();
        free.clear();
        let mut depth = i32::from(!self.unbounded);
        let last_x = probe.high.bounds().max.x;
        for (run, spans) in self.runs.iter().zip(self.spans.chunks(RUN)) {
            if run.min.x > last_x || !probe.line.meets(run) {
                continue;
            }
            for span in spans {
                let (from, to) = (probe.line.side(&span.low), probe.line.side(&span.high));
                if from == to {
                    if from == 0 && span.low <= probe.high && probe.low <= span.high {
                        free.push((span.low.max(probe.low), span.high.min(probe.high)));
                    }
                    continue;
                }
                let leftward: i8 = if to < from { 1 } else { -1 };
                let change = match span.blocked {
                    _ if (from > 0) == (to > 0) => 0,
                    Blocked::Left => leftward,
                    Blocked::Right => -leftward,
                    Blocked::Both => 0,
                };
                let start = span.line.side(&probe.low) * leftward;
                if start > 0 {
                    depth += i32::from(change);
                    continue;
                }
                let at = match (start, span.line.side(&probe.high) * leftward) {
                    (_, -1) => continue,
                    (0, _) => probe.low,
                    (_, 0) => probe.high,
                    _ => probe.line.crossing(&span.line),
                };
                crossings.push((at, change.into()));
            }
        }
        crossings.sort_unstable_by_key(|crossing| crossing.0);
        let mut from = probe.low;
        for &(at, change) in crossings.iter() {
            free.push((if depth == 0 { from } else { at }, at));
            (from, depth) = (at, depth + change);
        }
        if depth == 0 {
            free.push((from, probe.high));
        }
        free.sort_unstable_by_key(|stretch| stretch.0);
        free.dedup_by(|next, kept| {
            let joined = next.0 <= kept.1;
            if joined {
                kept.1 = kept.1.max(next.1);
            }
            joined
        });
    }

    /// What is left of one operand's boundary after clipping it by all the others.
    fn surviving_spans(operands: &[Operand], boxes: &[Bounds], index: usize) -> Vec<Span> {
        let (set, offset) = operands[index];
        let matters =
            |&j: &usize| j != index && (!operands[j].0.unbounded || boxes[j].touches(boxes[index]));
        let mut others: Vec<usize> = (0..operands.len()).filter(matters).collect();
        let (mut scratch, mut survivors, mut pieces, mut next) =
            (Scratch::default(), Vec::new(), Vec::new(), Vec::new());
        for span in &set.spans {
            pieces.push(span.moved(offset));
            let area = pieces[0].bounds();
            for rank in 0..others.len() {
                let (other, at) = operands[others[rank]];
                if other.unbounded && !boxes[others[rank]].touches(area) {
                    continue;
                }
                for piece in pieces.drain(..) {
                    other.clip(&piece.moved(-at), &mut scratch);
                    next.extend(scratch.free.iter().map(|(low, high)| Span {
                        low: low.moved(at),
                        high: high.moved(at),
                        ..piece
                    }));
                }
                std::mem::swap(&mut pieces, &mut next);
                if pieces.is_empty() {
                    // What hides one span tends to hide the next.
                    others[..=rank].rotate_right(1);
                    break;
                }
            }
            survivors.append(&mut pieces);
        }
        survivors
    }

    /// The positions that are free in every operand, lines and single points included.
    pub fn intersection(operands: &[Operand], parallel: bool) -> Self {
        let boxes: Vec<Bounds> = operands
            .iter()
            .map(|(set, at)| set.bounds.moved(*at))
            .collect();
        let survivors = |index: usize| Self::surviving_spans(operands, &boxes, index);
        let spans = if parallel {
            (0..operands.len())
                .into_par_iter()
                .flat_map_iter(survivors)
                .collect()
        } else {
            (0..operands.len()).flat_map(survivors).collect()
        };
        Self::new(spans, operands.iter().all(|(set, _)| set.unbounded))
    }
}
