//! Curves, as a program draws them.

use crate::geometry::curve::{Bend, Path};
use crate::geometry::{Pos, Rect};
use crate::model::Stroke;

/// x and y, in job units. x runs along the stock, and y across it.
pub type Point = [f64; 2];

fn pos([x, y]: Point) -> Pos {
    Pos::new(x, y)
}

/// A run of lines, circular arcs and Bézier curves.
///
/// As an outline or a hole it may run either way round, and a line closes it if it is open. Arcs and curves reach the cut
/// files as they are.
///
/// ```
/// use offcut::Contour;
///
/// let tag = Contour::starting_at([0.0, 0.0])
///     .line_to([60.0, 0.0])
///     .arc_to([60.0, 30.0], 180.0)
///     .line_to([0.0, 30.0]);
/// ```
#[derive(Clone, Debug, PartialEq)]
#[must_use]
pub struct Contour(Path);

impl Contour {
    /// A single point, to go on from. As a mark, it is a dot.
    pub fn starting_at(point: Point) -> Self {
        Self(Path::at(pos(point)))
    }

    /// Closed, with straight sides between these corners.
    pub fn polygon(corners: impl IntoIterator<Item = Point>) -> Self {
        Self(Path::ring(&Vec::from_iter(corners.into_iter().map(pos))))
    }

    /// From (0, 0) to (`length`, `width`).
    pub fn rectangle(length: f64, width: f64) -> Self {
        Self(Path::rectangle(Rect::new(0.0, 0.0, length, width)))
    }

    /// A whole circle.
    pub fn circle(centre: Point, radius: f64) -> Self {
        Self(Path::circle(pos(centre), radius))
    }

    /// Goes on in a straight line.
    pub fn line_to(self, end: Point) -> Self {
        self.then(Bend::Straight, end)
    }

    /// Goes on in a circular arc that turns by so many `degrees`: under 360, and counter-clockwise if positive.
    pub fn arc_to(self, end: Point, degrees: f64) -> Self {
        // A bulge that is not a number has the part refused.
        let quarter = if degrees.abs() < 360.0 {
            degrees.to_radians() / 4.0
        } else {
            f64::NAN
        };
        self.then(Bend::Bulge(quarter.tan()), end)
    }

    /// Goes on in a cubic Bézier curve with these two control points.
    pub fn curve_to(self, first: Point, second: Point, end: Point) -> Self {
        self.then(Bend::Cubic(pos(first), pos(second)), end)
    }

    fn then(mut self, bend: Bend, end: Point) -> Self {
        self.0.push(bend, pos(end));
        self
    }

    pub(super) fn into_path(self) -> Path {
        self.0
    }

    pub(super) fn into_cut(mut self) -> Stroke {
        self.0.push(Bend::Straight, self.0.start);
        Stroke::plain(self.0)
    }
}
