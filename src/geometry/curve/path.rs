//! A run of segments.

use super::segment::{Arc, Bend, Segment};
use crate::geometry::polygon::bounds_of;
use crate::geometry::{Affine, Pos, Rect, Vec2};
use serde::{Deserialize, Serialize};
use std::f64::consts::{PI, TAU};
use std::ops::Range;

/// Angles, and ratios of lengths, that differ by no more than this are the same but for rounding.
const ROUNDING: f64 = 1e-9;
/// A flatter arc has no usable centre.
const LEAST_BULGE: f64 = 1e-7;
const SANE_BULGES: Range<f64> = 1e-9..1e9;
const MAX_COORDINATE: f64 = 1e12;
/// How far the Béziers of a stretched arc may stray, as a share of its radius.
const ELLIPSE_TOLERANCE: f64 = 1e-6;

/// A run of segments. It is closed when it ends where it starts.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Path {
    pub start: Pos,
    /// How each segment bends, and where it ends.
    pub steps: Vec<(Bend, Pos)>,
}

impl Path {
    pub fn at(start: Pos) -> Self {
        Self {
            start,
            steps: Vec::new(),
        }
    }

    pub fn line(from: Pos, to: Pos) -> Self {
        Self {
            start: from,
            steps: vec![(Bend::Straight, to)],
        }
    }

    /// Each must start where the one before it ends.
    pub fn of_segments(segments: &[Segment]) -> Self {
        let mut path = Self::at(segments.first().map(|it| it.from).unwrap_or_default());
        for segment in segments {
            path.push(segment.bend, segment.to);
        }
        path
    }

    pub fn ring(points: &[Pos]) -> Self {
        let mut path = Self::at(points.first().copied().unwrap_or_default());
        for &point in points {
            path.push(Bend::Straight, point);
        }
        path.push(Bend::Straight, path.start);
        path
    }

    pub fn rectangle(Rect { x0, y0, x1, y1 }: Rect) -> Self {
        Self::ring(&[(x0, y0), (x1, y0), (x1, y1), (x0, y1)].map(Pos::from))
    }

    pub fn circle(centre: Pos, radius: f64) -> Self {
        let whole_turn = Arc {
            centre,
            radius,
            start: 0.0,
            sweep: TAU,
        };
        whole_turn.path()
    }

    /// Skips a segment of no length, and takes an arc too flat to have a usable centre as a line.
    pub fn push(&mut self, bend: Bend, to: Pos) {
        match bend {
            // A Bézier may loop back to its start.
            Bend::Cubic(first, second) if first != to || second != to => {
                self.steps.push((bend, to));
            }
            _ if to == self.end() => {}
            Bend::Bulge(bulge) if bulge.abs() < LEAST_BULGE => {
                self.steps.push((Bend::Straight, to));
            }
            _ => self.steps.push((bend, to)),
        }
    }

    /// The start is vertex 0.
    fn vertex(&self, index: usize) -> Pos {
        if index == 0 {
            return self.start;
        }
        let (_, end) = self.steps[index - 1];
        end
    }

    pub fn end(&self) -> Pos {
        self.vertex(self.steps.len())
    }

    pub fn set_end(&mut self, end: Pos) {
        if let Some((bend, _)) = self.steps.pop() {
            self.push(bend, end);
        }
    }

    pub fn is_closed(&self) -> bool {
        !self.steps.is_empty() && self.end() == self.start
    }

    pub fn segments(&self) -> impl DoubleEndedIterator<Item = Segment> + '_ {
        let steps = self.steps.iter().enumerate();
        steps.map(|(index, &(bend, to))| Segment {
            from: self.vertex(index),
            to,
            bend,
        })
    }

    pub fn reversed(&self) -> Self {
        let backward = self.segments().rev().map(|segment| segment.reversed());
        Self {
            start: self.end(),
            steps: backward.map(|segment| (segment.bend, segment.to)).collect(),
        }
    }

    pub fn is_counter_clockwise(&self) -> bool {
        self.signed_area() > 0.0
    }

    pub fn length(&self) -> f64 {
        self.segments().map(|segment| segment.length()).sum()
    }

    pub fn bounds(&self) -> Rect {
        let mut bounds = bounds_of([self.start]);
        for segment in self.segments() {
            bounds = bounds.union(segment.bounds());
        }
        bounds
    }

    /// Whether every number is finite and small enough to compute with.
    pub fn is_sane(&self) -> bool {
        let is_sane_step = |&(bend, to): &(Bend, Pos)| is_sane_bend(bend) && is_sane_point(to);
        is_sane_point(self.start) && self.steps.iter().all(is_sane_step)
    }

    pub fn signed_area(&self) -> f64 {
        self.segments()
            .map(|segment| segment.area_swept_from(self.start))
            .sum()
    }

    /// Arcs stay arcs unless the transform stretches them into ellipses.
    pub fn transformed(&self, transform: Affine) -> Self {
        let stretches = !keeps_circles(transform);
        let mut path = Self::at(transform * self.start);
        for segment in self.segments() {
            let to = transform * segment.to;
            if stretches && let Some(arc) = segment.arc() {
                path.push_ellipse(arc, transform);
                path.set_end(to);
            } else {
                path.push(segment.bend.transformed(transform), to);
            }
        }
        path
    }

    fn push_ellipse(&mut self, arc: Arc, transform: Affine) {
        let radii = Vec2::splat(arc.radius);
        let tolerance = arc.radius * ELLIPSE_TOLERANCE;
        let circular = kurbo::Arc::new(arc.centre, radii, arc.start, arc.sweep, 0.0);
        circular.to_cubic_beziers(tolerance, |first, second, end| {
            let bend = Bend::Cubic(first, second);
            self.push(bend.transformed(transform), transform * end);
        });
    }

    /// The centre and radius, if this is one whole circle.
    pub fn as_circle(&self) -> Option<(Pos, f64)> {
        let first = self.segments().next()?.arc()?;
        let is_circle = self.is_closed() && self.segments().all(|next| continues(&first, &next));
        is_circle.then_some((first.centre, first.radius))
    }
}

impl Arc {
    /// In segments of at most half a turn.
    pub fn path(&self) -> Path {
        let count = (self.sweep.abs() / PI - ROUNDING).ceil().clamp(1.0, 2.0);
        let bend = Bend::Bulge((self.sweep / count / 4.0).tan());
        let mut path = Path::at(self.at(0.0));
        for index in 1..=count as usize {
            path.push(bend, self.at(index as f64 / count));
        }
        if self.sweep.abs() >= TAU - ROUNDING {
            path.set_end(path.start);
        }
        path
    }
}

/// Whether the segment goes round the arc's centre in the same sense.
fn continues(first: &Arc, segment: &Segment) -> bool {
    let Some(arc) = segment.arc() else {
        return false;
    };
    arc.centre.distance(first.centre) <= ROUNDING * first.radius && arc.sweep * first.sweep > 0.0
}

/// Whether the axes stay of one length and at a right angle.
fn keeps_circles(transform: Affine) -> bool {
    let [xx, xy, yx, yy, ..] = transform.as_coeffs();
    let x_axis = Vec2::new(xx, xy);
    let y_axis = Vec2::new(yx, yy);
    let stretch = (x_axis.hypot2() - y_axis.hypot2()).abs();
    let shear = x_axis.dot(y_axis).abs();
    stretch + shear <= ROUNDING * x_axis.hypot2()
}

fn is_sane_point(point: Pos) -> bool {
    point.x.abs() < MAX_COORDINATE && point.y.abs() < MAX_COORDINATE
}

fn is_sane_bend(bend: Bend) -> bool {
    match bend {
        Bend::Straight => true,
        Bend::Bulge(bulge) => SANE_BULGES.contains(&bulge.abs()),
        Bend::Cubic(first, second) => is_sane_point(first) && is_sane_point(second),
    }
}
