//! Paths as they were drawn: lines, circular arcs and cubic Béziers.

use super::{Affine, Pos, Rect, Vec2, polygon};
use kurbo::{CubicBez, ParamCurve, ParamCurveArclen, ParamCurveArea, ParamCurveExtrema};
use serde::{Deserialize, Serialize};
use std::f64::consts::{FRAC_PI_2, PI, TAU};

/// How a segment gets from one vertex to the next.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Bend {
    #[default]
    Straight,
    /// The tangent of a quarter of the arc's sweep, positive counter-clockwise, as in DXF.
    Bulge(f64),
    Cubic(Pos, Pos),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Segment {
    pub from: Pos,
    pub to: Pos,
    pub bend: Bend,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Arc {
    pub centre: Pos,
    pub radius: f64,
    pub start: f64,
    pub sweep: f64,
}

impl Arc {
    pub fn at(&self, share: f64) -> Pos {
        self.centre + Vec2::from_angle(self.start + self.sweep * share) * self.radius
    }

    /// In segments of at most half a turn.
    pub fn path(&self) -> Path {
        let count = (self.sweep.abs() / PI - 1e-9).ceil().clamp(1.0, 2.0);
        let mut path = Path::at(self.at(0.0));
        for i in 1..=count as usize {
            path.push(
                Bend::Bulge((self.sweep / count / 4.0).tan()),
                self.at(i as f64 / count),
            );
        }
        if self.sweep.abs() >= TAU - 1e-9 {
            path.set_end(path.start);
        }
        path
    }
}

impl Segment {
    pub fn arc(&self) -> Option<Arc> {
        let Bend::Bulge(bulge) = self.bend else {
            return None;
        };
        let centre = self.from.midpoint(self.to)
            + (self.to - self.from).turn_90() * ((1.0 - bulge * bulge) / (4.0 * bulge));
        let spoke = self.from - centre;
        Some(Arc {
            centre,
            radius: spoke.hypot(),
            start: spoke.atan2(),
            sweep: 4.0 * bulge.atan(),
        })
    }

    pub fn cubic(&self) -> Option<CubicBez> {
        let Bend::Cubic(a, b) = self.bend else {
            return None;
        };
        Some(CubicBez::new(self.from, a, b, self.to))
    }

    pub fn middle(&self) -> Pos {
        match self.bend {
            Bend::Straight => self.from.midpoint(self.to),
            Bend::Bulge(bulge) => {
                self.from.midpoint(self.to) - (self.to - self.from).turn_90() * (bulge / 2.0)
            }
            Bend::Cubic(a, b) => CubicBez::new(self.from, a, b, self.to).eval(0.5),
        }
    }

    pub fn length(&self) -> f64 {
        let chord = self.from.distance(self.to);
        match (self.arc(), self.cubic()) {
            (Some(arc), _) => arc.radius * arc.sweep.abs(),
            (_, Some(cubic)) => cubic.arclen(1e-6 * (chord + self.from.distance(cubic.p1))),
            _ => chord,
        }
    }

    pub fn bounds(&self) -> Rect {
        let chord = Rect::from_points(self.from, self.to);
        let Some(arc) = self.arc() else {
            return self.cubic().map_or(chord, |cubic| cubic.bounding_box());
        };
        let shares = (0..4).map(|q| {
            ((f64::from(q) * FRAC_PI_2 - arc.start) * arc.sweep.signum()).rem_euclid(TAU)
                / arc.sweep.abs()
        });
        shares
            .filter(|&share| share < 1.0)
            .fold(chord, |bounds, share| bounds.union_pt(arc.at(share)))
    }

    pub fn reversed(&self) -> Self {
        let bend = match self.bend {
            Bend::Straight => Bend::Straight,
            Bend::Bulge(bulge) => Bend::Bulge(-bulge),
            Bend::Cubic(a, b) => Bend::Cubic(b, a),
        };
        Self {
            from: self.to,
            to: self.from,
            bend,
        }
    }
}

/// A run of segments. It is closed when it ends where it starts.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Path {
    pub start: Pos,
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

    pub fn ring(points: &[Pos]) -> Self {
        let mut path = Self::at(points.first().copied().unwrap_or_default());
        points.iter().for_each(|p| path.push(Bend::Straight, *p));
        path.push(Bend::Straight, path.start);
        path
    }

    pub fn rectangle(r: Rect) -> Self {
        Self::ring(&[(r.x0, r.y0), (r.x1, r.y0), (r.x1, r.y1), (r.x0, r.y1)].map(Pos::from))
    }

    pub fn circle(centre: Pos, radius: f64) -> Self {
        Arc {
            centre,
            radius,
            start: 0.0,
            sweep: TAU,
        }
        .path()
    }

    /// Skips a segment of no length, and takes an arc too flat to have a usable centre as a line.
    pub fn push(&mut self, bend: Bend, to: Pos) {
        match bend {
            Bend::Cubic(a, b) if a != to || b != to => self.steps.push((bend, to)),
            _ if to == self.end() => {}
            Bend::Bulge(bulge) if bulge.abs() < 1e-7 => self.steps.push((Bend::Straight, to)),
            _ => self.steps.push((bend, to)),
        }
    }

    pub fn end(&self) -> Pos {
        self.steps.last().map_or(self.start, |step| step.1)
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
        self.steps
            .iter()
            .enumerate()
            .map(|(i, &(bend, to))| Segment {
                from: if i == 0 {
                    self.start
                } else {
                    self.steps[i - 1].1
                },
                to,
                bend,
            })
    }

    pub fn reversed(&self) -> Self {
        Self {
            start: self.end(),
            steps: self
                .segments()
                .rev()
                .map(|s| (s.reversed().bend, s.from))
                .collect(),
        }
    }

    /// The same closed path, running counter-clockwise or clockwise.
    pub fn wound(self, counter_clockwise: bool) -> Self {
        if (self.signed_area() > 0.0) == counter_clockwise {
            self
        } else {
            self.reversed()
        }
    }

    pub fn length(&self) -> f64 {
        self.segments().map(|s| s.length()).sum()
    }

    pub fn bounds(&self) -> Rect {
        self.segments()
            .fold(polygon::bounds_of([self.start]), |bounds, s| {
                bounds.union(s.bounds())
            })
    }

    /// Whether every number is finite and small enough to compute with.
    pub fn is_sane(&self) -> bool {
        let sane = |p: Pos| p.x.abs() < 1e12 && p.y.abs() < 1e12;
        sane(self.start)
            && self.steps.iter().all(|&(bend, to)| match bend {
                Bend::Straight => sane(to),
                Bend::Bulge(bulge) => sane(to) && (1e-9..1e9).contains(&bulge.abs()),
                Bend::Cubic(a, b) => sane(to) && sane(a) && sane(b),
            })
    }

    pub fn signed_area(&self) -> f64 {
        let areas = self.segments().map(|s| {
            let fan = (s.from - self.start).cross(s.to - self.start) / 2.0;
            match (s.arc(), s.cubic()) {
                (Some(arc), _) => {
                    fan + arc.radius * arc.radius * (arc.sweep - arc.sweep.sin()) / 2.0
                }
                (_, Some(cubic)) => {
                    (Affine::translate(-self.start.to_vec2()) * cubic).signed_area()
                }
                _ => fan,
            }
        });
        areas.sum()
    }

    /// Arcs stay arcs unless the transform stretches them into ellipses.
    pub fn transformed(&self, transform: Affine) -> Self {
        let [a, b, c, d, ..] = transform.as_coeffs();
        let (x, y) = (Vec2::new(a, b), Vec2::new(c, d));
        let keeps_circles = (x.hypot2() - y.hypot2()).abs() + x.dot(y).abs() <= 1e-9 * x.hypot2();
        let mut path = Self::at(transform * self.start);
        for segment in self.segments() {
            let to = transform * segment.to;
            match (segment.bend, segment.arc()) {
                (_, Some(arc)) if !keeps_circles => {
                    let ellipse = kurbo::Arc::new(
                        arc.centre,
                        Vec2::splat(arc.radius),
                        arc.start,
                        arc.sweep,
                        0.0,
                    );
                    ellipse.to_cubic_beziers(arc.radius * 1e-6, |a, b, end| {
                        path.push(Bend::Cubic(transform * a, transform * b), transform * end);
                    });
                    path.set_end(to);
                }
                (Bend::Bulge(bulge), _) => {
                    path.push(Bend::Bulge(bulge * transform.determinant().signum()), to)
                }
                (Bend::Cubic(a, b), _) => path.push(Bend::Cubic(transform * a, transform * b), to),
                (Bend::Straight, _) => path.push(Bend::Straight, to),
            }
        }
        path
    }

    /// The centre and radius, if this is one whole circle.
    pub fn as_circle(&self) -> Option<(Pos, f64)> {
        let first = self.segments().next()?.arc()?;
        let same = |arc: Arc| {
            arc.centre.distance(first.centre) <= 1e-9 * first.radius
                && arc.sweep * first.sweep > 0.0
        };
        (self.is_closed() && self.segments().all(|s| s.arc().is_some_and(same)))
            .then_some((first.centre, first.radius))
    }
}
