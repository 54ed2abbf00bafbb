//! One line, arc or Bézier.

use crate::geometry::{Affine, Pos, Rect, Vec2};
use kurbo::{CubicBez, ParamCurve, ParamCurveArclen, ParamCurveArea, ParamCurveExtrema};
use serde::{Deserialize, Serialize};
use std::f64::consts::{FRAC_PI_2, TAU};

/// The error allowed in a Bézier's length, as a share of its size.
const LENGTH_ACCURACY: f64 = 1e-6;

/// How a segment gets from one vertex to the next.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Bend {
    #[default]
    Straight,
    /// The tangent of a quarter of the arc's sweep, positive counter-clockwise, as in DXF.
    Bulge(f64),
    /// The two control points.
    Cubic(Pos, Pos),
}

impl Bend {
    pub(super) fn reversed(self) -> Self {
        match self {
            Self::Straight => Self::Straight,
            Self::Bulge(bulge) => Self::Bulge(-bulge),
            Self::Cubic(first, second) => Self::Cubic(second, first),
        }
    }

    /// Right for an arc only if the transform keeps circles round.
    pub(super) fn transformed(self, transform: Affine) -> Self {
        match self {
            Self::Straight => Self::Straight,
            Self::Bulge(bulge) => Self::Bulge(bulge * transform.determinant().signum()),
            Self::Cubic(first, second) => Self::Cubic(transform * first, transform * second),
        }
    }
}

/// Angles are in radians, counter-clockwise.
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

    /// How far along the arc this angle is reached. More than 1 if it is not.
    pub(super) fn share_at(&self, angle: f64) -> f64 {
        let turned = (angle - self.start) * self.sweep.signum();
        turned.rem_euclid(TAU) / self.sweep.abs()
    }

    /// Adds the points at which the arc is level or upright.
    fn widen(&self, mut bounds: Rect) -> Rect {
        for quarter in 0..4 {
            let share = self.share_at(f64::from(quarter) * FRAC_PI_2);
            if share < 1.0 {
                bounds = bounds.union_pt(self.at(share));
            }
        }
        bounds
    }

    /// Between the arc and its chord.
    fn signed_area(&self) -> f64 {
        self.radius * self.radius * (self.sweep - self.sweep.sin()) / 2.0
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Segment {
    pub from: Pos,
    pub to: Pos,
    pub bend: Bend,
}

impl Segment {
    pub fn arc(&self) -> Option<Arc> {
        let Bend::Bulge(bulge) = self.bend else {
            return None;
        };
        let centre = self.beside_chord((1.0 - bulge * bulge) / (4.0 * bulge));
        let spoke = self.from - centre;
        Some(Arc {
            centre,
            radius: spoke.hypot(),
            start: spoke.atan2(),
            sweep: 4.0 * bulge.atan(),
        })
    }

    pub fn cubic(&self) -> Option<CubicBez> {
        let Bend::Cubic(first, second) = self.bend else {
            return None;
        };
        Some(CubicBez::new(self.from, first, second, self.to))
    }

    /// The point to the left of the chord's middle by this share of its length.
    fn beside_chord(&self, share: f64) -> Pos {
        self.from.midpoint(self.to) + (self.to - self.from).turn_90() * share
    }

    pub fn middle(&self) -> Pos {
        match self.bend {
            Bend::Straight => self.from.midpoint(self.to),
            Bend::Bulge(bulge) => self.beside_chord(-bulge / 2.0),
            Bend::Cubic(first, second) => {
                CubicBez::new(self.from, first, second, self.to).eval(0.5)
            }
        }
    }

    pub fn length(&self) -> f64 {
        let chord = self.from.distance(self.to);
        if let Some(arc) = self.arc() {
            arc.radius * arc.sweep.abs()
        } else if let Some(cubic) = self.cubic() {
            let size = chord + self.from.distance(cubic.p1);
            cubic.arclen(LENGTH_ACCURACY * size)
        } else {
            chord
        }
    }

    pub fn bounds(&self) -> Rect {
        let of_ends = Rect::from_points(self.from, self.to);
        if let Some(arc) = self.arc() {
            arc.widen(of_ends)
        } else if let Some(cubic) = self.cubic() {
            cubic.bounding_box()
        } else {
            of_ends
        }
    }

    /// The area that a line from `origin` sweeps as it follows the segment, positive counter-clockwise.
    pub(super) fn area_swept_from(&self, origin: Pos) -> f64 {
        let triangle = (self.from - origin).cross(self.to - origin) / 2.0;
        if let Some(arc) = self.arc() {
            triangle + arc.signed_area()
        } else if let Some(cubic) = self.cubic() {
            (Affine::translate(-origin.to_vec2()) * cubic).signed_area()
        } else {
            triangle
        }
    }

    pub fn reversed(&self) -> Self {
        Self {
            from: self.to,
            to: self.from,
            bend: self.bend.reversed(),
        }
    }
}
