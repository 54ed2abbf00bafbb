//! Where the parts lie.

use super::job::MAX_COPIES;
use super::{Job, Result, Stock, ensure};
use crate::geometry::polygon::{bounds_of, orientation};
use crate::geometry::{Affine, Pos, Rect};
use serde::{Deserialize, Serialize};

/// One copy of a part: mirrored (y to −y), turned about (0, 0), then moved.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Placement {
    /// The part's place in the job, from 0.
    pub part: usize,
    /// The sheet, from 0. Each has its own origin.
    #[serde(default)]
    pub sheet: usize,
    /// Whether the part is turned over.
    #[serde(default)]
    pub mirrored: bool,
    /// Degrees counter-clockwise.
    pub rotation: f64,
    /// Along the stock, in job units.
    pub x: f64,
    /// Across the stock, in job units.
    pub y: f64,
    /// Whether solvers must leave it where it is.
    #[serde(default)]
    pub pinned: bool,
    /// Placements with the same group move, turn and nest as one.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) group: Option<u32>,
}

impl Placement {
    pub(crate) fn pos(&self) -> Pos {
        Pos::new(self.x, self.y)
    }

    pub(crate) fn at(self, pos: Pos) -> Self {
        Self {
            x: pos.x,
            y: pos.y,
            ..self
        }
    }

    pub(crate) fn transform(&self) -> Affine {
        orientation(self.rotation, self.mirrored).then_translate(self.pos().to_vec2())
    }

    /// Mirrored if asked, then turned, about `pivot`.
    pub(crate) fn turned(self, degrees: f64, mirror: bool, pivot: Pos) -> Self {
        let rotation = super::part::tidy_angle(
            degrees
                + if mirror {
                    -self.rotation
                } else {
                    self.rotation
                },
        );
        let pos =
            pivot + (orientation(degrees, mirror) * (self.pos() - pivot).to_point()).to_vec2();
        Self {
            rotation,
            mirrored: self.mirrored != mirror,
            ..self.at(pos)
        }
    }

    pub(crate) fn bounds(&self, job: &Job) -> Rect {
        let (drawing, transform) = (&job.parts[self.part].drawing, self.transform());
        if self.rotation % 90.0 == 0.0 {
            return transform.transform_rect_bbox(drawing.bounds);
        }
        bounds_of(drawing.outline.rings[0].iter().map(|p| transform * *p))
    }
}

/// Placements of a [`Job`]'s parts on its stock.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Layout {
    pub(crate) placements: Vec<Placement>,
    /// Each sheet's place in the stock's list of sizes. A sheet past the end has the first size.
    #[serde(default)]
    #[serde(rename = "sheet_sizes")]
    pub(crate) sheet_items: Vec<usize>,
}

impl Layout {
    pub(crate) fn of(placements: Vec<Placement>) -> Self {
        Self {
            placements,
            sheet_items: Vec::new(),
        }
    }

    /// Every placed copy.
    pub fn placements(&self) -> &[Placement] {
        &self.placements
    }

    /// The true extent of the parts plus the margin, on the last sheet.
    pub fn length(&self, job: &Job) -> f64 {
        self.length_on(job, self.sheet_count().saturating_sub(1))
    }

    /// Part area over used stock area, from 0 to 1. A sheet with any part on it counts whole.
    pub fn density(&self, job: &Job) -> f64 {
        let used = self.used_area(job);
        if used > 0.0 {
            self.part_area(job) / used
        } else {
            0.0
        }
    }

    pub(crate) fn length_on(&self, job: &Job, sheet: usize) -> f64 {
        self.on(sheet)
            .map(|p| p.bounds(job).x1 + job.margin)
            .reduce(f64::max)
            .unwrap_or(0.0)
    }

    pub(crate) fn on(&self, sheet: usize) -> impl Iterator<Item = &Placement> {
        self.placements.iter().filter(move |p| p.sheet == sheet)
    }

    pub(crate) fn sheet_count(&self) -> usize {
        self.placements
            .iter()
            .map(|p| p.sheet + 1)
            .max()
            .unwrap_or(0)
    }

    /// The sheets that hold a part, in order.
    pub(crate) fn used_sheets(&self) -> Vec<usize> {
        self.placements
            .iter()
            .map(|p| p.sheet)
            .collect::<std::collections::BTreeSet<_>>()
            .into_iter()
            .collect()
    }

    pub(crate) fn item_of(&self, sheet: usize) -> usize {
        self.sheet_items.get(sheet).copied().unwrap_or(0)
    }

    /// The sheet's box; for a roll, as far as it is used.
    pub(crate) fn sheet_bounds(&self, job: &Job, sheet: usize) -> Rect {
        let bounds = job.stock.bounds(self.item_of(sheet));
        if matches!(job.stock, Stock::Roll { .. }) {
            Rect {
                x1: self.length_on(job, sheet).max(0.0),
                ..bounds
            }
        } else {
            bounds
        }
    }

    pub(crate) fn part_area(&self, job: &Job) -> f64 {
        self.placements
            .iter()
            .map(|p| job.parts[p.part].drawing.area)
            .sum()
    }

    pub(crate) fn used_area(&self, job: &Job) -> f64 {
        match job.stock {
            Stock::Roll { width, .. } => width * self.length(job),
            _ => self
                .used_sheets()
                .into_iter()
                .map(|sheet| job.stock.area(self.item_of(sheet)))
                .sum(),
        }
    }

    /// For each part, the placed copies: as drawn, and mirrored.
    pub(crate) fn counts(&self, job: &Job) -> Vec<[usize; 2]> {
        let mut counts = vec![[0; 2]; job.parts.len()];
        self.placements
            .iter()
            .for_each(|p| counts[p.part][usize::from(p.mirrored)] += 1);
        counts
    }

    /// For each part, how many copies are still to be placed.
    pub(crate) fn remaining(&self, job: &Job) -> Vec<usize> {
        job.parts
            .iter()
            .zip(self.counts(job))
            .map(|(part, [a, b])| part.quantity.saturating_sub(a + b))
            .collect()
    }

    /// Whether this can be a layout of the job at all. [`super::Checker`] says whether it is a good one.
    pub(crate) fn validate(&self, job: &Job) -> Result<()> {
        ensure!(
            self.placements.len() <= 2 * MAX_COPIES,
            "more than {} placements",
            2 * MAX_COPIES
        );
        ensure!(
            self.placements.is_empty() || job.stock != Stock::Unset,
            "there are placements but no stock; give it with --width"
        );
        let reach = 1e15 / job.grid().scale;
        for (i, p) in self.placements.iter().enumerate() {
            ensure!(
                p.part < job.parts.len(),
                "placement {i} is of part {}, but the job has {}, counted from 0",
                p.part,
                super::counted(job.parts.len(), "part")
            );
            ensure!(
                p.sheet < MAX_COPIES,
                "placement {i} is on sheet {}, past the limit of {MAX_COPIES}",
                p.sheet
            );
            ensure!(
                p.x.abs() < reach && p.y.abs() < reach && p.rotation.abs() < 1e6,
                "placement {i} has a position or angle out of range"
            );
        }
        ensure!(
            self.sheet_items
                .iter()
                .all(|&size| size < job.stock.item_count()),
            "a sheet has a size that the stock does not list"
        );
        Ok(())
    }
}
