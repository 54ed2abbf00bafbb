//! Notches and drill holes. Each is stored as a point, with numbers for its size.

use super::edges::{Edges, SAME_POINT};
use super::layers::Layer;
use crate::geometry::curve::{Bend, Path};
use crate::geometry::{Affine, Pos, Vec2};
use crate::model::{Pen, Stroke};
use std::collections::HashSet;

/// A notch whose direction has less than this share of the inward one leaves the piece.
const LEAVING: f64 = -0.1;

#[derive(Clone)]
pub(super) struct Spot {
    pub at: Pos,
    /// A notch's depth, or a drill hole's diameter. 0 if the file does not say.
    pub size: f64,
    /// Of a notch. Its sign is the side to which a check notch opens.
    pub width: f64,
    /// Of unit length. `None`: square to the edge.
    pub direction: Option<Vec2>,
    pub pen: Pen,
    /// Not repeated in the other half of a piece that is unfolded.
    pub is_one_sided: bool,
}

impl Spot {
    pub fn is_notch(&self) -> bool {
        Layer::named(&self.pen.layer) == Layer::Notches
    }

    pub fn is_sane(&self) -> bool {
        let has_direction = self.direction.is_none_or(|direction| direction.is_finite());
        has_direction && Path::line(self.at, Pos::new(self.size, self.width)).is_sane()
    }

    pub fn reflected(&self, reflection: Affine) -> Self {
        let at = reflection * self.at;
        Self {
            at,
            width: -self.width,
            direction: self.direction.map(|way| reflection * (self.at + way) - at),
            ..self.clone()
        }
    }

    fn path(&self, outline: &Edges) -> Path {
        if self.size == 0.0 {
            return Path::at(self.at);
        }
        if !self.is_notch() {
            return Path::circle(self.at, self.size / 2.0);
        }
        let Some(inward) = self.inward(outline) else {
            return Path::at(self.at);
        };
        let place = Affine::rotate(inward.atan2()).then_translate(self.at.to_vec2());
        notch_shape(&self.pen.layer, self.size, self.width).transformed(place)
    }

    /// Programs differ on the sense of the angle, and a notch that left its piece would spoil the next.
    fn inward(&self, outline: &Edges) -> Option<Vec2> {
        match (self.direction, outline.left_at(self.at)) {
            (Some(stated), Some(square)) if stated.dot(square) < LEAVING => Some(-stated),
            (stated, square) => stated.or(square),
        }
    }
}

/// A notch where two lines of the boundary meet is stored with each, and is drawn once.
pub(super) fn strokes(spots: &[Spot], outer: &Path) -> Vec<Stroke> {
    let outline = Edges::of([outer]);
    let mut seen = HashSet::new();
    let mut strokes = Vec::new();
    for spot in spots {
        let path = spot.path(&outline);
        let ends = [path.start.x, path.start.y, path.end().x, path.end().y];
        let key = ends.map(|number| (number / SAME_POINT).round() as i64);
        if seen.insert((key, spot.pen.layer.clone())) {
            let pen = spot.pen.clone();
            strokes.push(Stroke { path, pen });
        }
    }
    strokes
}

/// With its mouth at the origin, and the piece toward x.
fn notch_shape(layer: &str, depth: f64, width: f64) -> Path {
    let half = width.abs() / 2.0;
    let tip = (depth, 0.0);
    match layer {
        _ if width == 0.0 => through(&[(0.0, 0.0), tip]),
        // T, castle, check, U and V.
        "80" => through(&[(0.0, 0.0), tip, (depth, half), (depth, -half)]),
        "81" => through(&[(0.0, half), (depth, half), (depth, -half), (0.0, -half)]),
        "82" => through(&[(0.0, 0.0), tip, (0.0, width)]),
        "83" => u_shape(depth, half),
        _ => through(&[(0.0, half), tip, (0.0, -half)]),
    }
}

fn u_shape(depth: f64, half: f64) -> Path {
    let rise = half.min(depth);
    let mut path = through(&[(0.0, half), (depth - rise, half)]);
    path.push(Bend::Bulge(-rise / half), Pos::new(depth - rise, -half));
    path.push(Bend::Straight, Pos::new(0.0, -half));
    path
}

fn through(points: &[(f64, f64)]) -> Path {
    let mut path = Path::at(points[0].into());
    for &point in points {
        path.push(Bend::Straight, point.into());
    }
    path
}
