//! The spans of a free set, stored so that those near a place are quick to find.

use super::merge::merged;
use super::span::{Blocked, Span};
use crate::geometry::Bounds;

/// Spans are stored in runs of this many near neighbours, each with a box.
const RUN: usize = 8;

/// Spans do not overlap, and a span of no length lies on no other.
#[derive(Clone, Debug)]
pub(super) struct Boundary {
    spans: Vec<Span>,
    run_boxes: Vec<Bounds>,
    bounds: Bounds,
}

impl Boundary {
    /// `spans` may overlap.
    pub fn new(mut spans: Vec<Span>) -> Self {
        let points = spans.extract_if(.., |span| span.is_point()).collect();
        let mut lines = Self::of_disjoint(merged(spans));
        let exact_fits = lines.exact_fits_among(points);
        if exact_fits.is_empty() {
            return lines;
        }
        lines.spans.extend(exact_fits);
        Self::of_disjoint(lines.spans)
    }

    pub fn of_disjoint(mut spans: Vec<Span>) -> Self {
        gather_neighbours(&mut spans);
        spans.shrink_to_fit();
        let run_boxes: Vec<Bounds> = spans.chunks(RUN).map(bounds_of_run).collect();
        let bounds = run_boxes.iter().copied().fold(Bounds::EMPTY, Bounds::union);
        Self {
            spans,
            run_boxes,
            bounds,
        }
    }

    /// A free point of the boundary that lies on no span has no way out.
    fn exact_fits_among(&self, mut points: Vec<Span>) -> Vec<Span> {
        points.sort_unstable_by_key(|point| point.low);
        points.dedup_by_key(|point| point.low);
        points.retain(|point| !self.holds(point));
        for point in &mut points {
            point.blocked = Blocked::Both;
        }
        points
    }

    fn holds(&self, point: &Span) -> bool {
        self.spans_near(point.bounds())
            .any(|span| span.holds(&point.low))
    }

    pub fn spans(&self) -> &[Span] {
        &self.spans
    }

    /// Each run's box, with its spans.
    pub fn runs(&self) -> impl Iterator<Item = (&Bounds, &[Span])> {
        self.run_boxes.iter().zip(self.spans.chunks(RUN))
    }

    pub fn spans_near(&self, area: Bounds) -> impl Iterator<Item = &Span> {
        self.runs()
            .filter(move |(bounds, _)| bounds.touches(area))
            .flat_map(|(_, spans)| spans)
    }

    pub fn bounds(&self) -> Bounds {
        self.bounds
    }

    pub fn heap_bytes(&self) -> usize {
        size_of_val(self.spans.as_slice()) + size_of_val(self.run_boxes.as_slice())
    }
}

fn bounds_of_run(run: &[Span]) -> Bounds {
    run.iter()
        .map(Span::bounds)
        .fold(Bounds::EMPTY, Bounds::union)
}

/// Halves the spans across their longer extent, as a k-d tree does, until each share is one run.
fn gather_neighbours(spans: &mut [Span]) {
    if spans.len() <= RUN {
        return;
    }
    let size = Bounds::of(spans.iter().map(|span| span.low.floor())).size();
    let half = (spans.len() / 2).next_multiple_of(RUN);
    spans.select_nth_unstable_by_key(half, |span| {
        let twice_middle = span.low.floor() + span.high.floor();
        if size.x > size.y {
            twice_middle.x
        } else {
            twice_middle.y
        }
    });
    let (first, second) = spans.split_at_mut(half);
    gather_neighbours(first);
    gather_neighbours(second);
}
