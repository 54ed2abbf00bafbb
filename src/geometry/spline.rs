//! B-splines, and smooth curves through given points, as cubic Béziers.

use super::curve::{Bend, Path};
use super::polygon::{bounds_of, diagonal, distance_to_segment};
use super::{Pos, Vec2};
use kurbo::{CubicBez, ParamCurve};

pub(crate) const MAX_DEGREE: usize = 25;

/// How far the Béziers may stray from a spline, as a share of its size.
const TOLERANCE: f64 = 1e-6;
/// A Bézier within this share of the tolerance from its chord is taken as a line.
const STRAIGHTNESS: f64 = 1e-3;
/// How many times a knot span may be halved.
const MAX_HALVINGS: u32 = 6;
/// Where a Bézier is compared with the spline: between the places where the two were made to meet.
const CHECKED_SHARES: [f64; 3] = [0.15, 0.5, 0.85];
/// The system for the slopes is diagonally dominant: each sweep at least halves the error.
const SWEEPS: usize = 48;

pub(crate) struct Spline<'a> {
    pub degree: usize,
    pub knots: &'a [f64],
    pub points: &'a [Pos],
    /// One for each point, or none.
    pub weights: &'a [f64],
}

/// A point in homogeneous coordinates.
#[derive(Clone, Copy)]
struct Weighted {
    scaled: Vec2,
    weight: f64,
}

impl Weighted {
    fn lerp(self, other: Self, share: f64) -> Self {
        Self {
            scaled: self.scaled.lerp(other.scaled, share),
            weight: self.weight * (1.0 - share) + other.weight * share,
        }
    }
}

/// A range of the parameter that lies within one knot span.
#[derive(Clone, Copy)]
struct Piece {
    span: usize,
    from: f64,
    to: f64,
    halvings: u32,
}

impl Piece {
    fn halves(mut self) -> [Self; 2] {
        let middle = self.from.midpoint(self.to);
        self.halvings += 1;
        [
            Self { to: middle, ..self },
            Self {
                from: middle,
                ..self
            },
        ]
    }
}

impl Spline<'_> {
    /// `None` if the degree, knots, points and weights do not agree.
    pub fn path(&self) -> Option<Path> {
        if !self.is_sound() {
            return None;
        }
        let tolerance = TOLERANCE * diagonal(bounds_of(self.points.iter().copied()));
        let first = self.knot_spans().next()?;
        let mut path = Path::at(self.at(first.span, first.from).to_point());
        for piece in self.knot_spans() {
            self.add_piece(piece, tolerance, &mut path);
        }
        Some(path)
    }

    fn is_sound(&self) -> bool {
        let count = self.points.len();
        (1..=MAX_DEGREE).contains(&self.degree)
            && count > self.degree
            && self.knots.len() == count + self.degree + 1
            && self.knots.is_sorted()
            && (self.weights.is_empty() || self.weights.len() == count)
            && self.weights.iter().all(|&weight| weight > 0.0)
    }

    /// Those that have some length.
    fn knot_spans(&self) -> impl Iterator<Item = Piece> {
        let spans = (self.degree..self.points.len()).map(|span| Piece {
            span,
            from: self.knots[span],
            to: self.knots[span + 1],
            halvings: 0,
        });
        spans.filter(|piece| piece.from < piece.to)
    }

    /// Up to degree 3 and with no weights, one Bézier is the piece itself. Otherwise it is halved until one is near.
    fn add_piece(&self, piece: Piece, tolerance: f64, path: &mut Path) {
        let cubic = self.cubic_through(piece);
        if piece.halvings < MAX_HALVINGS && self.strays_from(&cubic, piece, tolerance) {
            for half in piece.halves() {
                self.add_piece(half, tolerance, path);
            }
        } else {
            path.push(bend_of(&cubic, tolerance * STRAIGHTNESS), cubic.p3);
        }
    }

    /// The Bézier that meets the piece at its ends and its thirds.
    fn cubic_through(&self, piece: Piece) -> CubicBez {
        let [a, b, c, d] = [0.0, 1.0 / 3.0, 2.0 / 3.0, 1.0].map(|share| self.along(piece, share));
        let first = (b * 18.0 - a * 5.0 - c * 9.0 + d * 2.0) / 6.0;
        let second = (c * 18.0 - d * 5.0 - b * 9.0 + a * 2.0) / 6.0;
        let [p0, p1, p2, p3] = [a, first, second, d].map(Vec2::to_point);
        CubicBez { p0, p1, p2, p3 }
    }

    fn strays_from(&self, cubic: &CubicBez, piece: Piece, tolerance: f64) -> bool {
        CHECKED_SHARES.into_iter().any(|share| {
            let on_spline = self.along(piece, share).to_point();
            cubic.eval(share).distance(on_spline) > tolerance
        })
    }

    fn along(&self, piece: Piece, share: f64) -> Vec2 {
        self.at(piece.span, piece.from + (piece.to - piece.from) * share)
    }

    /// De Boor's algorithm, within one knot span.
    fn at(&self, span: usize, parameter: f64) -> Vec2 {
        let first = span - self.degree;
        let mut blend: Vec<Weighted> = (first..=span).map(|index| self.weighted(index)).collect();
        for level in 1..=self.degree {
            for index in (level..=self.degree).rev() {
                let low = self.knots[first + index];
                let high = self.knots[span + 1 + index - level];
                let share = (parameter - low) / (high - low);
                blend[index] = blend[index - 1].lerp(blend[index], share);
            }
        }
        let point = blend[self.degree];
        point.scaled / point.weight
    }

    fn weighted(&self, index: usize) -> Weighted {
        let weight = self.weights.get(index).copied().unwrap_or(1.0);
        Weighted {
            scaled: self.points[index].to_vec2() * weight,
            weight,
        }
    }
}

fn bend_of(cubic: &CubicBez, tolerance: f64) -> Bend {
    let is_on_chord = |point: Pos| distance_to_segment(point, cubic.p0, cubic.p3) <= tolerance;
    if is_on_chord(cubic.p1) && is_on_chord(cubic.p2) {
        Bend::Straight
    } else {
        Bend::Cubic(cubic.p1, cubic.p2)
    }
}

/// The C² cubic through the points, parameterised by chord length. An end with no tangent has no curvature.
pub(crate) fn interpolate(
    points: &[Pos],
    tangents: [Option<Vec2>; 2],
    closed: bool,
) -> Option<Path> {
    let mut points = points.to_vec();
    if closed {
        points.push(*points.first()?);
    }
    points.dedup();
    if points.len() < 2 {
        return None;
    }
    let system = SlopeSystem {
        chords: points
            .array_windows()
            .map(|&[from, to]| to - from)
            .collect(),
        tangents,
        closed,
    };
    Some(hermite_path(&points, &system.solve()))
}

/// The path that passes through each point with its slope.
fn hermite_path(points: &[Pos], slopes: &[Vec2]) -> Path {
    let mut path = Path::at(points[0]);
    for (index, &[from, to]) in points.array_windows().enumerate() {
        let third = (to - from).hypot() / 3.0;
        let first = from + slopes[index] * third;
        let second = to - slopes[index + 1] * third;
        path.push(Bend::Cubic(first, second), to);
    }
    path
}

/// The equations that tie the slope at each point to its neighbours'.
struct SlopeSystem {
    chords: Vec<Vec2>,
    /// At the start and the end.
    tangents: [Option<Vec2>; 2],
    closed: bool,
}

impl SlopeSystem {
    /// By Gauss–Seidel sweeps.
    fn solve(&self) -> Vec<Vec2> {
        let mut slopes = vec![Vec2::ZERO; self.chords.len() + 1];
        for _ in 0..SWEEPS {
            for index in 0..slopes.len() {
                slopes[index] = self.slope_at(index, &slopes);
            }
        }
        slopes
    }

    fn slope_at(&self, index: usize, slopes: &[Vec2]) -> Vec2 {
        let last = self.chords.len();
        let [at_start, at_end] = self.tangents;
        if self.closed || (0 < index && index < last) {
            self.smooth_slope(index, slopes)
        } else if index == 0 {
            end_slope(at_start, self.chords[0], slopes[1])
        } else {
            end_slope(at_end, self.chords[last - 1], slopes[last - 1])
        }
    }

    /// The slope that gives the same curvature on both sides of a point.
    fn smooth_slope(&self, index: usize, slopes: &[Vec2]) -> Vec2 {
        let count = self.chords.len();
        let before = (index + count - 1) % count;
        let after = index % count;
        let length_before = self.chords[before].hypot();
        let length_after = self.chords[after].hypot();
        let pull_before = self.chords[before] * (3.0 / length_before) - slopes[before];
        let pull_after = self.chords[after] * (3.0 / length_after) - slopes[after + 1];
        (pull_before * length_after + pull_after * length_before)
            / (2.0 * (length_before + length_after))
    }
}

fn end_slope(tangent: Option<Vec2>, chord: Vec2, neighbours_slope: Vec2) -> Vec2 {
    match tangent {
        Some(tangent) => tangent.normalize(),
        None => (chord.normalize() * 3.0 - neighbours_slope) / 2.0,
    }
}
