//! What to nest, on what, and by which rules.

use super::{Defect, Grid, Part, Result, Stock, ensure, number};
use crate::geometry::exact::MAX_EXTENT;
use crate::geometry::polygon::diagonal;
use serde::{Deserialize, Serialize};

pub(crate) const MAX_COPIES: usize = 100_000;
pub(crate) const MAX_PARTS: usize = 10_000;

/// Parts with their rules, and the stock to cut them from.
///
/// Lengths are in job units: millimetres where the source gave a unit, otherwise the file's own numbers.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Job {
    pub(crate) name: String,
    /// Whether job units are known to be millimetres.
    pub(crate) metric: bool,
    pub(crate) parts: Vec<Part>,
    pub(crate) stock: Stock,
    pub(crate) defects: Vec<Defect>,
    pub(crate) spacing: f64,
    pub(crate) margin: f64,
}

impl Job {
    /// Nests on an open-ended roll of this width.
    pub fn set_roll(&mut self, width: f64) {
        self.stock = Stock::roll(width);
    }

    /// Sets the least gap between parts, and to the stock's edge.
    pub fn set_gaps(&mut self, spacing: f64, margin: f64) {
        (self.spacing, self.margin) = (spacing, margin);
    }

    /// How many copies are wanted, over all parts.
    pub fn copies(&self) -> usize {
        self.parts
            .iter()
            .fold(0, |sum, part| sum.saturating_add(part.quantity))
    }

    pub(crate) fn grid(&self) -> Grid {
        Grid::for_width(self.stock.width())
    }

    /// Everything that does not depend on the stock.
    pub(crate) fn validate_parts(&self) -> Result<()> {
        ensure!(
            self.parts.len() <= MAX_PARTS,
            "{} different parts; the limit is {MAX_PARTS}",
            self.parts.len()
        );
        ensure!(
            self.copies() <= MAX_COPIES,
            "the quantities add up to {}; the limit is {MAX_COPIES}",
            self.copies()
        );
        for (name, gap) in [("spacing", self.spacing), ("margin", self.margin)] {
            ensure!(
                (0.0..1e12).contains(&gap),
                "the {name} must be zero or a positive number, not {gap}"
            );
        }
        for part in &self.parts {
            part.rotations
                .validate()
                .map_err(|error| error.within(format_args!("part “{}”", part.name)))?;
            ensure!(
                (0.0..=45.0).contains(&part.tilt),
                "part “{}”: the tilt must be from 0 to 45 degrees",
                part.name
            );
        }
        Ok(())
    }

    pub(crate) fn validate(&self) -> Result<()> {
        self.validate_parts()?;
        self.stock.validate()?;
        let (grid, width) = (self.grid(), self.stock.width());
        ensure!(
            2.0 * self.margin < width,
            "a margin of {} leaves nothing of the stock's width of {}",
            number(self.margin),
            number(width)
        );
        ensure!(
            self.spacing <= 5.0 * width,
            "a spacing of {} is more than five times the stock's width",
            number(self.spacing)
        );
        let longest = grid.length(MAX_EXTENT);
        for Part { name, drawing, .. } in self.parts.iter().filter(|part| part.quantity > 0) {
            let size = diagonal(drawing.bounds);
            let sizes = format!(
                "measures {} across and the stock is {} wide; check the units",
                number(size),
                number(width)
            );
            ensure!(
                size + 2.0 * self.spacing < longest,
                "part “{name}” is far wider than the stock: it {sizes}"
            );
            ensure!(
                drawing.area / size > grid.length(8),
                "part “{name}” is too thin or small to nest: it {sizes}"
            );
            let reach = drawing.bounds.origin().to_vec2().hypot();
            ensure!(
                reach * grid.scale < 1e14,
                "part “{name}” is drawn too far from the origin"
            );
        }
        let mut defects = self.defects.iter().map(|defect| &defect.drawing).chain(
            if let Stock::Shaped(shape) = &self.stock {
                Some(shape)
            } else {
                None
            },
        );
        ensure!(
            defects.all(|d| diagonal(d.bounds) < longest / 2.0),
            "the stock or a defect is too long for its width"
        );
        ensure!(
            self.defects.iter().all(|defect| defect.sheet < MAX_COPIES),
            "a defect is on a sheet that does not exist"
        );
        Ok(())
    }
}
