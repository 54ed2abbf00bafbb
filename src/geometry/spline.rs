//! B-splines as cubic Béziers.

use super::curve::{Bend, Path};
use super::polygon::{bounds_of, diagonal};
use super::{Pos, Vec2};
use kurbo::{CubicBez, ParamCurve};

pub(crate) const MAX_DEGREE: usize = 25;

pub(crate) struct Spline<'a> {
    pub degree: usize,
    pub knots: &'a [f64],
    pub points: &'a [Pos],
    /// One for each point, or none.
    pub weights: &'a [f64],
}

impl Spline<'_> {
    /// De Boor's algorithm, within one knot span.
    fn at(&self, span: usize, t: f64) -> Vec2 {
        let first = span - self.degree;
        let weighted = |i: usize| {
            let weight = self.weights.get(i).copied().unwrap_or(1.0);
            (self.points[i].to_vec2() * weight, weight)
        };
        let mut blend: Vec<(Vec2, f64)> = (first..=span).map(weighted).collect();
        for level in 1..=self.degree {
            for j in (level..=self.degree).rev() {
                let (low, high) = (self.knots[first + j], self.knots[span + 1 + j - level]);
                let share = (t - low) / (high - low);
                blend[j] = (
                    blend[j - 1].0.lerp(blend[j].0, share),
                    blend[j - 1].1 * (1.0 - share) + blend[j].1 * share,
                );
            }
        }
        blend[self.degree].0 / blend[self.degree].1
    }

    /// The cubic through four points of the span is the span itself up to degree 3; otherwise halve until it is near.
    fn fit(
        &self,
        span: usize,
        (from, to): (f64, f64),
        tolerance: f64,
        depth: u32,
        path: &mut Path,
    ) {
        let at = |share: f64| self.at(span, from + (to - from) * share);
        let [a, b, c, d] = [0.0, 1.0 / 3.0, 2.0 / 3.0, 1.0].map(at);
        let first = (b * 18.0 - a * 5.0 - c * 9.0 + d * 2.0) / 6.0;
        let second = (c * 18.0 - d * 5.0 - b * 9.0 + a * 2.0) / 6.0;
        let cubic = CubicBez::new(
            a.to_point(),
            first.to_point(),
            second.to_point(),
            d.to_point(),
        );
        if depth < 6
            && [0.15, 0.5, 0.85]
                .iter()
                .any(|&s| cubic.eval(s).distance(at(s).to_point()) > tolerance)
        {
            self.fit(span, (from, from.midpoint(to)), tolerance, depth + 1, path);
            return self.fit(span, (from.midpoint(to), to), tolerance, depth + 1, path);
        }
        let straight = [cubic.p1, cubic.p2].iter().all(|p| {
            super::polygon::distance_to_segment(*p, cubic.p0, cubic.p3) <= tolerance * 1e-3
        });
        path.push(
            if straight {
                Bend::Straight
            } else {
                Bend::Cubic(cubic.p1, cubic.p2)
            },
            cubic.p3,
        );
    }

    /// `None` if the degree, knots, points and weights do not agree.
    pub fn path(&self) -> Option<Path> {
        let count = self.points.len();
        let sound = (1..=MAX_DEGREE).contains(&self.degree)
            && count > self.degree
            && self.knots.len() == count + self.degree + 1
            && self.knots.is_sorted()
            && (self.weights.is_empty()
                || self.weights.len() == count && self.weights.iter().all(|w| *w > 0.0));
        if !sound {
            return None;
        }
        let tolerance = 1e-6 * diagonal(bounds_of(self.points.iter().copied()));
        let mut spans = (self.degree..count)
            .filter(|&i| self.knots[i] < self.knots[i + 1])
            .peekable();
        let first = *spans.peek()?;
        let mut path = Path::at(self.at(first, self.knots[first]).to_point());
        spans.for_each(|i| {
            self.fit(
                i,
                (self.knots[i], self.knots[i + 1]),
                tolerance,
                0,
                &mut path,
            )
        });
        Some(path)
    }
}

/// The C² cubic through the points, parameterised by chord length. An end with no tangent has no curvature.
pub(crate) fn interpolate(
    points: &[Pos],
    tangents: [Option<Vec2>; 2],
    closed: bool,
) -> Option<Path> {
    let mut points = points.to_vec();
    points.extend(points.first().copied().filter(|_| closed));
    points.dedup();
    let last = points.len().checked_sub(1).filter(|&last| last > 0)?;
    let chords: Vec<Vec2> = points.windows(2).map(|pair| pair[1] - pair[0]).collect();
    let mut slopes = vec![Vec2::ZERO; last + 1];
    // The system is diagonally dominant: each sweep at least halves the error.
    for _ in 0..48 {
        for i in 0..=last {
            slopes[i] = if closed || (0 < i && i < last) {
                let (before, after) = ((i + last - 1) % last, i % last);
                let (a, b) = (chords[before].hypot(), chords[after].hypot());
                ((chords[before] * (3.0 / a) - slopes[before]) * b
                    + (chords[after] * (3.0 / b) - slopes[after + 1]) * a)
                    / (2.0 * (a + b))
            } else {
                let (tangent, chord, inner) = if i == 0 {
                    (tangents[0], chords[0], 1)
                } else {
                    (tangents[1], chords[last - 1], last - 1)
                };
                tangent.map_or_else(
                    || (chord.normalize() * 3.0 - slopes[inner]) / 2.0,
                    Vec2::normalize,
                )
            };
        }
    }
    let mut path = Path::at(points[0]);
    for (i, chord) in chords.iter().enumerate() {
        let third = chord.hypot() / 3.0;
        path.push(
            Bend::Cubic(
                points[i] + slopes[i] * third,
                points[i + 1] - slopes[i + 1] * third,
            ),
            points[i + 1],
        );
    }
    Some(path)
}
