//! A part as it was drawn, and the polygon that contains it.

mod curves;
mod outline;

pub(crate) use curves::{Curves, Label, Pen, Stroke};
pub(crate) use outline::{CURVE_TOLERANCE, crossing_in};

use super::errors::Result;
use super::errors::shape::ShapeError;
use crate::geometry::curve::Path;
use crate::geometry::{Polygon, Pos, Rect};
use outline::{check_curves, crossing_error, first_crossing, outline_of};

/// All but the curves is worked out from them.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Drawing {
    pub curves: Curves,
    /// Contains the curves: holes shrink. The outer ring comes first.
    pub outline: Polygon,
    pub bounds: Rect,
    /// Of the true curves, net of holes.
    pub area: f64,
}

impl Drawing {
    /// Loops too small to matter, as left where drawn lines overshoot, are accepted.
    pub fn new(mut curves: Curves) -> Result<Self> {
        check_curves(&curves)?;
        curves.put_material_on_left();
        let outline = outline_of(&curves)?;
        let area = curves.contours().map(|it| it.path.signed_area()).sum();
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
        let mut curves = Curves::new(strokes.next().ok_or(ShapeError::NoOutline)?);
        curves.holes.extend(strokes);
        let drawing = Self::new(curves)?;
        match first_crossing(rings.to_vec()) {
            None => Ok(drawing),
            crossing => Err(crossing_error(crossing).into()),
        }
    }

    pub fn cut_length(&self) -> f64 {
        let cuts = self.curves.contours().chain(&self.curves.slits);
        cuts.map(|cut| cut.path.length()).sum()
    }
}
