//! A part as it was drawn, and the polygon that contains it.

mod curves;
mod outline;
mod symmetry;

pub(crate) use curves::{Curves, FoldLine, Label, Pen, Stroke};
pub(crate) use outline::{CURVE_TOLERANCE, crossing_in};

use super::errors::Result;
use super::errors::shape::ShapeError;
use super::id::Identity;
use crate::geometry::curve::Path;
use crate::geometry::{Polygon, Pos, Rect};
use outline::{check_curves, crossing_error, first_crossing, outline_of};
use std::sync::{Arc, OnceLock};

/// All but the curves is worked out from them.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Drawing {
    pub curves: Curves,
    /// Contains the curves: holes shrink. The outer ring comes first.
    pub outline: Polygon,
    pub bounds: Rect,
    /// Of the true curves, net of holes.
    pub area: f64,
    symmetry: Identity<Symmetry>,
}

/// Worked out when it is first asked for.
#[derive(Clone, Debug, Default)]
struct Symmetry {
    is_about_grain: OnceLock<bool>,
    halves: OnceLock<Option<Halves>>,
}

/// A piece on either side of its fold line, in the coordinates of the whole.
#[derive(Clone, Debug)]
pub(crate) struct Halves {
    pub left: Arc<Drawing>,
    pub right: Arc<Drawing>,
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
            symmetry: Identity::default(),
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

    pub fn with_fold(&self, fold: Option<FoldLine>) -> Self {
        let mut drawing = self.clone();
        drawing.curves.fold = fold;
        drawing.symmetry = Identity::default();
        drawing
    }

    /// Whether its mirror image is the same piece.
    pub fn is_symmetric(&self) -> bool {
        let is_about_grain = || symmetry::is_symmetric_about_grain(&self.curves);
        self.halves().is_some() || *self.symmetry.0.is_about_grain.get_or_init(is_about_grain)
    }

    /// `None` unless it has a fold line, and all that is cut is the same on both sides of that.
    pub fn halves(&self) -> Option<&Halves> {
        self.symmetry.0.halves.get_or_init(|| self.halve()).as_ref()
    }

    fn halve(&self) -> Option<Halves> {
        let curves = &self.curves;
        let fold = curves.fold.filter(|line| line.from != line.to)?;
        if !symmetry::are_cuts_symmetric(curves, fold) {
            return None;
        }
        let left_of = |from, to| {
            let half = symmetry::left_half(curves, FoldLine { from, to })?;
            Drawing::new(half).ok().map(Arc::new)
        };
        Some(Halves {
            left: left_of(fold.from, fold.to)?,
            right: left_of(fold.to, fold.from)?,
        })
    }

    pub fn cut_length(&self) -> f64 {
        let cuts = self.curves.contours().chain(&self.curves.slits);
        cuts.map(|cut| cut.path.length()).sum()
    }
}
