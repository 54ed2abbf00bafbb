//! What to nest, on what, and by which rules.

use super::angle::Rotations;
use super::cloth::{Cloth, Direction, Facing};
use super::errors::job::{JobError, Sizes};
use super::errors::{Result, require};
use super::grid::Grid;
use super::id::{Identity, PartId};
use super::part::Part;
use super::stock::{Stock, StockItem};
use crate::geometry::exact::MAX_EXTENT;
use crate::geometry::polygon::diagonal;
use std::ops::Range;

pub(crate) const MAX_COPIES: usize = 100_000;
pub(crate) const MAX_PARTS: usize = 10_000;
pub(crate) const MAX_PLIES: usize = 1000;
const GAPS: Range<f64> = 0.0..1e12;
/// In stock widths.
const MAX_SPACING: f64 = 5.0;
/// As a share of the widest stock. A narrower item does not make the grid finer.
const LEAST_GRID_WIDTH: f64 = 0.25;
/// A part must be this many grid steps thick on average, or rounding would change its shape.
const LEAST_THICKNESS: i64 = 8;
/// In grid steps. Beyond it, floating point no longer holds a part's corners to the step.
const FARTHEST_DRAWN: f64 = 1e14;

/// Parts with their rules, and the stock to cut them from.
///
/// Lengths are in job units: millimetres where the source gave a unit, otherwise the file's own numbers.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Job {
    pub(crate) name: String,
    /// Whether job units are known to be millimetres.
    pub(crate) metric: bool,
    pub(crate) parts: Vec<Part>,
    pub(crate) stock: Stock,
    pub(crate) spacing: f64,
    pub(crate) margin: f64,
    pub(crate) cloth: Cloth,
    /// Whether neighbours that lie one kerf apart are parted by one cut.
    pub(crate) shares_cuts: bool,
}

impl Job {
    /// Nests on an open-ended roll of this width.
    pub fn set_roll(&mut self, width: f64) {
        self.set_stock(Stock::roll(width));
    }

    /// Sets the least gap between parts, and to the stock's edge.
    pub fn set_gaps(&mut self, spacing: f64, margin: f64) {
        self.spacing = spacing;
        self.margin = margin;
    }

    /// How many copies are wanted, over all parts.
    pub fn copies(&self) -> usize {
        let quantities = self.parts.iter().map(|part| part.quantity);
        quantities.fold(0, usize::saturating_add)
    }

    /// The defects that were marked stay.
    pub(crate) fn set_stock(&mut self, mut stock: Stock) {
        stock.inherit_defects(&self.stock);
        self.stock = stock;
    }

    /// Adds another job's parts, as new ones. Its stock and gaps are not taken.
    pub(crate) fn merge(&mut self, other: Self) {
        self.metric |= other.metric;
        for mut part in other.parts {
            part.identity = Identity(PartId::fresh());
            self.parts.push(part);
        }
    }

    /// Where each garment faces one way, loose parts must be in one.
    pub(crate) fn set_cloth(&mut self, cloth: Cloth) {
        self.cloth = cloth;
        if cloth.direction == Direction::Garment {
            self.make_pieces();
        }
    }

    /// The loose parts become one garment.
    pub(crate) fn make_pieces(&mut self) {
        for part in &mut self.parts {
            part.as_piece();
        }
    }

    pub(crate) fn has_garments(&self) -> bool {
        self.parts.iter().any(|part| part.piece.is_some())
    }

    /// Enlarges each part for the cloth's shrinkage. Call it after a change to either.
    pub(crate) fn allow_for_shrinkage(&mut self) -> Result<()> {
        let shrinkage = self.cloth.shrinkage;
        shrinkage.validate()?;
        for part in &mut self.parts {
            let allowed_for = part.tailoring.as_ref().map(|it| it.shrinkage);
            if allowed_for.unwrap_or_default() != shrinkage {
                part.tailor(|tailoring| tailoring.shrinkage = shrinkage)?;
            }
        }
        Ok(())
    }

    /// The angles that stand in for the parts' own, if any do.
    pub(crate) fn shared_rotations(&self) -> Option<&Rotations> {
        let overridden = self.parts.iter().find(|part| part.own_rotations.is_some());
        overridden.map(|part| &part.rotations)
    }

    /// `None` gives each part its own angles back.
    pub(crate) fn set_shared_rotations(&mut self, shared: Option<&Rotations>) {
        for part in &mut self.parts {
            part.override_rotations(shared);
        }
    }

    pub(crate) fn place_of(&self, id: PartId) -> Option<usize> {
        self.parts.iter().position(|part| part.id() == id)
    }

    pub(crate) fn grid(&self) -> Grid {
        let finest = Grid::for_width(self.stock.width());
        if finest == Grid::for_width(self.stock.widest_width()) {
            return finest;
        }
        Grid::for_width(self.grid_width())
    }

    /// The narrowest item's width, unless that is a sliver beside the widest. If its grid cannot hold the job, that
    /// of either of the two may.
    fn grid_width(&self) -> f64 {
        let narrowest = self.stock.width();
        let widest = self.stock.widest_width();
        let usual = narrowest.max(LEAST_GRID_WIDTH * widest);
        let mut widths = [usual, narrowest, widest].into_iter();
        let holds_job = |&width: &f64| self.validate_sizes(width).is_ok();
        widths.find(holds_job).unwrap_or(usual)
    }

    /// Everything that does not depend on the stock.
    pub(crate) fn validate_parts(&self) -> Result<()> {
        self.validate_counts()?;
        self.validate_gap_ranges()?;
        self.parts.iter().try_for_each(Part::validate_rules)?;
        self.validate_cloth()
    }

    fn validate_cloth(&self) -> Result<()> {
        self.cloth.shrinkage.validate()?;
        let limit = MAX_PLIES;
        let layers = self.cloth.layers.unwrap_or(1);
        require!((1..=limit).contains(&layers), JobError::Plies { limit });
        if self.cloth.direction == Direction::One {
            for part in &self.parts {
                let forward = part.napped_angles(Some(Facing::Forward));
                require!(!forward.is_empty(), part.blame(JobError::CannotFaceForward));
            }
        }
        Ok(())
    }

    pub(crate) fn validate(&self) -> Result<()> {
        self.validate_parts()?;
        self.stock.validate()?;
        let has_fold = !self.cloth.fabric.folds().is_empty();
        require!(!has_fold || self.stock.is_roll(), JobError::FoldWithoutRoll);
        self.validate_gaps()?;
        self.validate_sizes(self.grid_width())
    }

    /// Whether the grid for stock of this width can hold everything.
    fn validate_sizes(&self, grid_width: f64) -> Result<()> {
        let grid = Grid::for_width(grid_width);
        for item in &self.stock.items {
            item.validate_sides(grid_width)?;
        }
        for part in self.parts.iter().filter(|part| part.quantity > 0) {
            self.validate_size(part, grid)?;
        }
        for item in &self.stock.items {
            validate_outlines(item, grid)?;
        }
        Ok(())
    }

    fn validate_counts(&self) -> Result<()> {
        require!(
            self.parts.len() <= MAX_PARTS,
            JobError::TooManyParts {
                count: self.parts.len(),
                limit: MAX_PARTS
            }
        );
        require!(
            self.copies() <= MAX_COPIES,
            JobError::TooManyCopies {
                count: self.copies(),
                limit: MAX_COPIES
            }
        );
        Ok(())
    }

    fn validate_gap_ranges(&self) -> Result<()> {
        let spacing = self.spacing;
        let margin = self.margin;
        require!(GAPS.contains(&spacing), JobError::Spacing { spacing });
        require!(GAPS.contains(&margin), JobError::Margin { margin });
        Ok(())
    }

    /// The spacing and the margin, on the job's stock.
    pub(crate) fn validate_gaps(&self) -> Result<()> {
        self.validate_gap_ranges()?;
        let width = self.stock.widest_width();
        let Self {
            spacing, margin, ..
        } = *self;
        require!(
            2.0 * margin < width,
            JobError::MarginTooWide { margin, width }
        );
        require!(
            spacing <= MAX_SPACING * width,
            JobError::SpacingTooWide { spacing }
        );
        Ok(())
    }

    /// Whether the grid can hold the part: neither too large for exact arithmetic nor too small for a step.
    fn validate_size(&self, part: &Part, grid: Grid) -> Result<()> {
        let drawing = &part.drawing;
        let size = diagonal(drawing.bounds);
        let sizes = || Sizes {
            part: size,
            stock: self.stock.widest_width(),
        };
        let name = || part.name.clone();
        require!(
            size + 2.0 * (self.spacing + part.buffer) < grid.length(MAX_EXTENT),
            JobError::PartTooLarge {
                part: name(),
                sizes: sizes()
            }
        );
        require!(
            drawing.area / size > grid.length(LEAST_THICKNESS),
            JobError::PartTooSmall {
                part: name(),
                sizes: sizes()
            }
        );
        let reach = drawing.bounds.origin().to_vec2().hypot();
        require!(
            reach * grid.scale < FARTHEST_DRAWN,
            JobError::PartTooFar { part: name() }
        );
        Ok(())
    }
}

fn validate_outlines(item: &StockItem, grid: Grid) -> Result<()> {
    let longest = grid.length(MAX_EXTENT) / 2.0;
    let defects = item.defects.iter().map(|defect| &defect.drawing);
    for drawing in defects.chain(item.outline()) {
        require!(diagonal(drawing.bounds) < longest, JobError::OutlineTooLong);
    }
    for defect in &item.defects {
        let ordinal = defect.ordinal.unwrap_or(0);
        require!(ordinal < MAX_COPIES, JobError::DefectOffStock);
    }
    Ok(())
}
