//! What a program can read from a layout.

use super::contour::Point;
use super::fault::Fault;
use crate::geometry::flatten::polyline;
use crate::model::job::MAX_COPIES;
use crate::model::{Checker, Error, Job, Layout, Placement, Stroke};

/// As a share of a part's size.
const FINEST_TOLERANCE: f64 = 1e-7;

/// A placed copy as polygons, in the coordinates of its sheet. No ring repeats its first point.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Outline {
    /// Which part it is, and on which sheet.
    pub placement: Placement,
    /// Counter-clockwise.
    pub outer: Vec<Point>,
    /// Each is clockwise.
    pub holes: Vec<Vec<Point>>,
}

impl Layout {
    /// For each sheet, in order, the number of the stock item that it is of. A roll is one sheet.
    pub fn sheets(&self) -> Vec<usize> {
        // No job has more, though a layout that was stored may say so.
        let sheets = self
            .placements
            .iter()
            .map(|it| it.sheet.min(MAX_COPIES) + 1)
            .max();
        (0..sheets.unwrap_or(0))
            .map(|sheet| self.item_of(sheet))
            .collect()
    }

    /// What its sheets, or its length of a roll, cost. `None` if none of them has a price.
    ///
    /// # Errors
    /// If it is not a layout of this job.
    pub fn cost(&self, job: &Job) -> Result<Option<f64>, Error> {
        self.validate(job)?;
        Ok(self.price(job))
    }

    /// Each placed copy, with its curves as lines that stray from them by no more than `tolerance`.
    ///
    /// # Errors
    /// If it is not a layout of this job.
    pub fn outlines(&self, job: &Job, tolerance: f64) -> Result<Vec<Outline>, Error> {
        self.validate(job)?;
        let outline = |&placement: &Placement| {
            let drawing = placement.drawing(job);
            let tolerance = tolerance.max(FINEST_TOLERANCE * drawing.bounds.size().max_side());
            let ring = |contour: &Stroke| placed_ring(contour, &placement, tolerance);
            Outline {
                placement,
                outer: ring(&drawing.curves.outer),
                holes: drawing.curves.holes.iter().map(ring).collect(),
            }
        };
        Ok(self.placements.iter().map(outline).collect())
    }

    /// Each overlap and broken rule. A missing part is not a fault. A solver's layout has none.
    ///
    /// # Errors
    /// If the job is not complete and sound, or this is not a layout of it.
    pub fn faults(&self, job: &Job) -> Result<Vec<Fault>, Error> {
        job.validate()?;
        self.validate(job)?;
        let faults = Checker::new(job.clone().into()).faults(self);
        Ok(faults
            .iter()
            .map(|fault| Fault::of(fault, job, self))
            .collect())
    }
}

fn placed_ring(contour: &Stroke, placement: &Placement, tolerance: f64) -> Vec<Point> {
    let mut points = polyline(&contour.path.transformed(placement.transform()), tolerance);
    points.pop();
    if placement.mirrored {
        points.reverse();
    }
    points.iter().map(|point| [point.x, point.y]).collect()
}
