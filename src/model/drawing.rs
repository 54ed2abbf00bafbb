//! A part as it was drawn, and the polygon that contains it.

use super::{Error, Result, ensure, error, number};
use crate::geometry::curve::Path;
use crate::geometry::flatten::enclosing_ring;
use crate::geometry::polygon::{IndexedPolygon, diagonal};
use crate::geometry::{Affine, Polygon, Pos, Rect, Shape, Vec2, boolean};
use serde::{Deserialize, Serialize};
use std::sync::Arc;

/// How far a part's polygon may stray outside its curves, as a share of its diagonal.
pub(crate) const CURVE_TOLERANCE: f64 = 2.5e-4;
pub(crate) const MAX_VERTICES: usize = 200_000;

/// A layer, and a colour by its AutoCAD index.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub(crate) struct Pen {
    pub layer: Arc<str>,
    pub colour: u8,
}

impl Pen {
    pub fn on(layer: &str) -> Self {
        Self {
            layer: layer.into(),
            colour: 7,
        }
    }
}

/// A path with no segments is a single point, such as a drill mark.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Stroke {
    pub path: Path,
    pub pen: Pen,
}

impl Stroke {
    pub fn plain(path: Path) -> Self {
        Self {
            path,
            pen: Pen::on("CUT"),
        }
    }

    pub fn transformed(&self, transform: Affine) -> Self {
        Self {
            path: self.path.transformed(transform),
            pen: self.pen.clone(),
        }
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Label {
    pub text: String,
    /// The start of the baseline.
    pub at: Pos,
    pub height: f64,
    pub degrees: f64,
    pub pen: Pen,
}

impl Label {
    /// Mirrored text stays readable: it starts from its other end.
    pub fn transformed(&self, transform: Affine) -> Self {
        let along = Vec2::from_angle(self.degrees.to_radians());
        let (start, end) = (
            self.at,
            self.at + along * (self.height * 0.7 * self.text.chars().count().max(1) as f64),
        );
        let (start, end) = if transform.determinant() < 0.0 {
            (end, start)
        } else {
            (start, end)
        };
        let degrees = (transform * end - transform * start).atan2().to_degrees();
        Self {
            at: transform * start,
            height: self.height * transform.determinant().abs().sqrt(),
            degrees,
            ..self.clone()
        }
    }
}

/// Everything that is cut or marked for one part.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Curves {
    pub outer: Stroke,
    pub holes: Vec<Stroke>,
    pub marks: Vec<Stroke>,
    pub labels: Vec<Label>,
}

impl Curves {
    pub fn new(outer: Stroke) -> Self {
        Self {
            outer,
            holes: Vec::new(),
            marks: Vec::new(),
            labels: Vec::new(),
        }
    }

    pub fn contours(&self) -> impl Iterator<Item = &Stroke> {
        std::iter::once(&self.outer).chain(&self.holes)
    }

    /// With material on the left of every contour.
    fn wound(mut self) -> Self {
        self.outer.path = self.outer.path.wound(true);
        self.holes = self
            .holes
            .into_iter()
            .map(|hole| Stroke {
                path: hole.path.wound(false),
                ..hole
            })
            .collect();
        self
    }

    pub fn transformed(&self, transform: Affine) -> Self {
        let all = |strokes: &[Stroke]| {
            strokes
                .iter()
                .map(|stroke| stroke.transformed(transform))
                .collect()
        };
        let labels = self
            .labels
            .iter()
            .map(|label| label.transformed(transform))
            .collect();
        Self {
            outer: self.outer.transformed(transform),
            holes: all(&self.holes),
            marks: all(&self.marks),
            labels,
        }
        .wound()
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(try_from = "Curves", into = "Curves")]
pub(crate) struct Drawing {
    pub curves: Curves,
    /// Contains the curves: holes shrink. The outer ring comes first.
    pub outline: Polygon,
    pub bounds: Rect,
    /// Of the true curves, net of holes.
    pub area: f64,
}

fn crossing_error(at: Option<Pos>) -> Error {
    let place = at.map_or(String::new(), |p| {
        format!(" near ({}, {})", number(p.x), number(p.y))
    });
    error!("the outline crosses itself or a hole{place}; redraw it as simple closed curves")
}

impl Drawing {
    /// Loops too small to matter, as left where drawn lines overshoot, are accepted.
    pub fn new(curves: Curves) -> Result<Self> {
        let sane = curves
            .contours()
            .chain(&curves.marks)
            .all(|stroke| stroke.path.is_sane());
        ensure!(sane, "a coordinate is not a finite number below 10^12");
        ensure!(
            curves.contours().all(|c| c.path.is_closed()),
            "an outline needs at least three different corners"
        );
        let count = curves.contours().map(|c| c.path.steps.len()).sum::<usize>();
        ensure!(
            count <= MAX_VERTICES,
            "the outline has {count} vertices; the limit is {MAX_VERTICES}"
        );
        let curves = curves.wound();
        let size = diagonal(curves.outer.path.bounds());
        let mut rings: Vec<_> = curves
            .contours()
            .map(|c| enclosing_ring(&c.path, size * CURVE_TOLERANCE))
            .collect();
        ensure!(rings[0].len() >= 3, "the outline has no area");
        rings.retain(|ring| ring.len() >= 3);
        let mut outline = Polygon { rings };

        let index = IndexedPolygon::new(&outline);
        ensure!(
            index.crossings().nth(1000).is_none(),
            "{}",
            crossing_error(index.crossings().next())
        );
        let crossing = index.crossings().next();
        let to_fine =
            Affine::scale(1e12 / size) * Affine::translate(-outline.rings[0][0].to_vec2());
        ensure!(
            diagonal(index.bounds) < 2.0 * size,
            "a hole lies outside the outline"
        );
        let mut pieces = boolean::difference(
            &Shape::rounded(&outline.transformed(to_fine)),
            &Shape::default(),
        );
        pieces.sort_by(|a, b| b.area().total_cmp(&a.area()));
        let clean = Polygon {
            rings: pieces
                .iter()
                .flat_map(|piece| piece.polygon().transformed(to_fine.inverse()).rings)
                .collect(),
        };
        ensure!(
            clean.area() > 1e-9 * size * size || crossing.is_some(),
            "the outline has no area"
        );
        ensure!(
            (clean.area() - outline.area()).abs() < 1e-4 * clean.area(),
            "{}",
            crossing_error(crossing)
        );
        if crossing.is_some() {
            outline = pieces[0].polygon().transformed(to_fine.inverse());
        }
        let area = curves.contours().map(|c| c.path.signed_area()).sum();
        Ok(Self {
            bounds: outline.bounds(),
            curves,
            outline,
            area,
        })
    }

    /// A plain polygon, the outer ring first. No crossing is accepted.
    pub fn of_rings(rings: &[Vec<Pos>]) -> Result<Self> {
        let mut strokes = rings.iter().map(|ring| Stroke::plain(Path::ring(ring)));
        let outer = strokes
            .next()
            .ok_or_else(|| error!("the shape has no outline"))?;
        let drawing = Self::new(Curves {
            holes: strokes.collect(),
            ..Curves::new(outer)
        })?;
        let crossing = IndexedPolygon::new(&Polygon {
            rings: rings.to_vec(),
        })
        .crossings()
        .next();
        crossing.map_or(Ok(drawing), |at| Err(crossing_error(Some(at))))
    }

    pub fn cut_length(&self) -> f64 {
        self.curves.contours().map(|c| c.path.length()).sum()
    }
}

impl TryFrom<Curves> for Drawing {
    type Error = Error;
    fn try_from(curves: Curves) -> Result<Self> {
        Self::new(curves)
    }
}

impl From<Drawing> for Curves {
    fn from(drawing: Drawing) -> Self {
        drawing.curves
    }
}

/// A point where the contours cross, in the coordinates that they have.
pub(crate) fn crossing_in(curves: &Curves) -> Option<Pos> {
    let tolerance = CURVE_TOLERANCE * diagonal(curves.outer.path.bounds());
    let rings = curves
        .contours()
        .map(|contour| crate::geometry::flatten::polyline(&contour.path, tolerance))
        .collect();
    IndexedPolygon::new(&Polygon { rings }).crossings().next()
}
