//! A closed set of free positions, and the intersection of several.

use super::boundary::Boundary;
use super::clip::Clipper;
use super::span::{Blocked, Span};
use crate::geometry::exact::{Exact, Line};
use crate::geometry::{Bounds, Point};
use rayon::prelude::*;

/// A closed set, given by its boundary.
#[derive(Clone, Debug)]
pub(crate) struct FreeSet {
    boundary: Boundary,
    /// Whether far-away positions are free, as for a no-fit polygon.
    unbounded: bool,
}

/// A set, and how far it is moved.
pub(crate) type Operand<'a> = (&'a FreeSet, Point);

impl FreeSet {
    /// All that lies outside a boundary. `spans` must cover it, but may overlap.
    pub fn outside(spans: Vec<Span>) -> Self {
        Self {
            boundary: Boundary::new(spans),
            unbounded: true,
        }
    }

    pub fn everywhere() -> Self {
        Self::outside(Vec::new())
    }

    /// A box, which may be a line, a point or empty.
    pub fn rectangle(bounds: Bounds) -> Self {
        let spans = if bounds.is_empty() {
            Vec::new()
        } else {
            clockwise_sides(bounds)
        };
        Self {
            boundary: Boundary::new(spans),
            unbounded: false,
        }
    }

    /// The positions that are free in every operand, lines and single points included.
    pub fn intersect(operands: &[Operand]) -> Self {
        let intersection = Intersection::new(operands);
        let spans = (0..operands.len()).flat_map(|index| intersection.surviving_spans(index));
        intersection.bounded_by(spans.collect())
    }

    /// The same set as [`Self::intersect`] gives.
    pub fn intersect_in_parallel(operands: &[Operand]) -> Self {
        let intersection = Intersection::new(operands);
        let spans = (0..operands.len())
            .into_par_iter()
            .flat_map_iter(|index| intersection.surviving_spans(index));
        intersection.bounded_by(spans.collect())
    }

    /// They do not overlap, and a span of no length lies on no other.
    pub fn spans(&self) -> &[Span] {
        self.boundary.spans()
    }

    /// Every span that touches `area`, and some that do not.
    pub fn spans_near(&self, area: Bounds) -> impl Iterator<Item = &Span> {
        self.boundary.spans_near(area)
    }

    /// The box round the boundary.
    pub fn bounds(&self) -> Bounds {
        self.boundary.bounds()
    }

    pub fn is_unbounded(&self) -> bool {
        self.unbounded
    }

    pub fn bytes(&self) -> usize {
        size_of::<Self>() + self.boundary.heap_bytes()
    }

    /// Turned by right angles, then moved.
    pub fn placed(&self, quarters: u8, by: Point) -> Self {
        let place = |span: &Span| span.turned(quarters).moved(by);
        Self {
            boundary: Boundary::of_disjoint(self.spans().iter().map(place).collect()),
            unbounded: self.unbounded,
        }
    }

    pub fn contains(&self, point: Point) -> bool {
        let any_direction = Point::new(1, 0);
        !self.free_stretches(point, point, any_direction).is_empty()
    }

    /// The two ends of each free stretch, in order of x then y, between two points on a line with this direction.
    pub fn free_stretches(&self, a: Point, b: Point, direction: Point) -> Vec<(Exact, Exact)> {
        let probe = Span {
            line: Line::canonical(a, direction),
            low: a.min(b).into(),
            high: a.max(b).into(),
            blocked: Blocked::Both,
        };
        let mut clipper = Clipper::default();
        self.clip(&probe, &mut clipper);
        let stretches = clipper.free.into_iter();
        stretches.map(|free| (free.low, free.high)).collect()
    }

    fn clip(&self, probe: &Span, clipper: &mut Clipper) {
        let far_depth = i32::from(!self.unbounded);
        clipper.clip(probe, &self.boundary, far_depth);
    }
}

/// Going clockwise leaves the outside, which is blocked, on the left.
fn clockwise_sides(bounds: Bounds) -> Vec<Span> {
    let corners = bounds.corners();
    let mut sides = Vec::with_capacity(4);
    let mut direction = Point::new(-1, 0);
    for (index, &to) in corners.iter().enumerate() {
        let from = corners[(index + 1) % 4];
        sides.push(Span::new(to, direction, from.into(), to.into()));
        direction = direction.turned(1);
    }
    sides
}

/// The boundary of an intersection is what each operand's boundary keeps when all the others clip it.
struct Intersection<'a> {
    operands: &'a [Operand<'a>],
    /// Round each operand's boundary, after it is moved.
    boxes: Vec<Bounds>,
}

impl<'a> Intersection<'a> {
    fn new(operands: &'a [Operand<'a>]) -> Self {
        let boxes = operands.iter().map(|(set, at)| set.bounds().moved(*at));
        Self {
            operands,
            boxes: boxes.collect(),
        }
    }

    /// An unbounded set blocks nothing outside its box.
    fn may_block(&self, index: usize, area: Bounds) -> bool {
        let (set, _) = self.operands[index];
        !set.unbounded || self.boxes[index].touches(area)
    }

    fn surviving_spans(&self, index: usize) -> Vec<Span> {
        let (set, offset) = self.operands[index];
        let mut others: Vec<usize> = (0..self.operands.len())
            .filter(|&other| other != index && self.may_block(other, self.boxes[index]))
            .collect();
        let mut remains = Remains::default();
        let mut survivors = Vec::new();
        for span in set.spans() {
            self.clip_by_all(span.moved(offset), &mut others, &mut remains);
            survivors.append(&mut remains.pieces);
        }
        survivors
    }

    /// Leaves in `remains` what none of `others` blocks.
    fn clip_by_all(&self, span: Span, others: &mut [usize], remains: &mut Remains) {
        let area = span.bounds();
        remains.pieces.push(span);
        for rank in 0..others.len() {
            if !self.may_block(others[rank], area) {
                continue;
            }
            remains.clip_by(self.operands[others[rank]]);
            if remains.pieces.is_empty() {
                // What hides one span tends to hide the next, so it goes to the front.
                others[..=rank].rotate_right(1);
                return;
            }
        }
    }

    fn bounded_by(&self, spans: Vec<Span>) -> FreeSet {
        FreeSet {
            boundary: Boundary::new(spans),
            unbounded: self.operands.iter().all(|(set, _)| set.unbounded),
        }
    }
}

/// What is left of one span so far, and the buffers for clipping it further.
#[derive(Default)]
struct Remains {
    pieces: Vec<Span>,
    clipped: Vec<Span>,
    clipper: Clipper,
}

impl Remains {
    fn clip_by(&mut self, (set, offset): Operand) {
        for piece in self.pieces.drain(..) {
            set.clip(&piece.moved(-offset), &mut self.clipper);
            self.clipped
                .extend(self.clipper.free.iter().map(|free| Span {
                    low: free.low.moved(offset),
                    high: free.high.moved(offset),
                    ..piece
                }));
        }
        std::mem::swap(&mut self.pieces, &mut self.clipped);
    }
}
