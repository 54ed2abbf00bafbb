//! Where one copy of a part lies.

use super::angle::tidy_angle;
use super::cloth::Fold;
use super::drawing::{Drawing, FoldLine};
use super::id::{CopyId, Identity};
use super::job::Job;
use crate::geometry::polygon::{bounds_of, orientation};
use crate::geometry::{Affine, Pos, Rect};
use std::sync::Arc;

/// One copy of a part: mirrored (y to −y), turned about (0, 0), then moved.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Placement {
    /// The part's place in the job, from 0.
    pub part: usize,
    /// The sheet, from 0. Each has its own origin.
    pub sheet: usize,
    /// Whether the part is turned over.
    pub mirrored: bool,
    /// Degrees counter-clockwise.
    pub rotation: f64,
    /// Along the stock, in job units.
    pub x: f64,
    /// Across the stock, in job units.
    pub y: f64,
    /// Whether solvers must leave it where it is.
    pub pinned: bool,
    /// Whether its mirror line lies on the cloth's fold, so that only one half of it is on the cloth.
    pub on_fold: bool,
    /// Placements with the same group move, turn and nest as one.
    pub(crate) group: Option<u32>,
    /// The number of the garment that the copy is cut for.
    pub(crate) garment: Option<u32>,
    pub(crate) identity: Identity<CopyId>,
}

impl Placement {
    /// Unique once [`super::Layout::identify_copies`] has run.
    pub(crate) fn id(&self) -> CopyId {
        self.identity.0
    }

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
        let own_turn = if mirror {
            -self.rotation
        } else {
            self.rotation
        };
        let arm = orientation(degrees, mirror) * (self.pos() - pivot).to_point();
        Self {
            rotation: tidy_angle(degrees + own_turn),
            mirrored: self.mirrored != mirror,
            ..self.at(pivot + arm.to_vec2())
        }
    }

    /// As [`Self::turned`], but a half stays on its fold.
    pub(crate) fn turned_on(self, job: &Job, degrees: f64, mirror: bool, pivot: Pos) -> Self {
        let turned = self.turned(degrees, mirror, pivot);
        self.fold(job)
            .map_or(turned, |fold| turned.laid_on(fold, job))
    }

    /// What lies on the stock: the part, or one half of it.
    pub(crate) fn drawing<'a>(&self, job: &'a Job) -> &'a Arc<Drawing> {
        let whole = &job.parts[self.part].drawing;
        let Some(line) = self.fold_line(job) else {
            return whole;
        };
        let Some(halves) = whole.halves() else {
            return whole;
        };
        let is_left_above = (line.to.x > line.from.x) != self.mirrored;
        let is_cloth_above = self.fold(job) == Some(Fold::Near);
        if is_left_above == is_cloth_above {
            &halves.left
        } else {
            &halves.right
        }
    }

    /// On the sheet. `None` unless it is on the fold.
    pub(crate) fn fold_line(&self, job: &Job) -> Option<FoldLine> {
        let line = job.parts[self.part].drawing.curves.fold;
        Some(line.filter(|_| self.on_fold)?.transformed(self.transform()))
    }

    /// The edge of the cloth that its fold line is nearest to.
    pub(crate) fn fold(&self, job: &Job) -> Option<Fold> {
        let is_far = self.fold_line(job)?.from.y > job.stock.width() / 2.0;
        Some(if is_far { Fold::Far } else { Fold::Near })
    }

    /// Moved across the cloth, until its fold line is on that edge.
    pub(crate) fn laid_on(self, fold: Fold, job: &Job) -> Self {
        let mut half = Self {
            on_fold: true,
            ..self
        };
        if let Some(line) = half.fold_line(job) {
            let edge = fold.y(job.stock.width());
            let grid = job.grid();
            half.y = grid.length(grid.steps(half.y + edge - line.from.y));
        }
        half
    }

    pub(crate) fn bounds(&self, job: &Job) -> Rect {
        let drawing = self.drawing(job);
        let transform = self.transform();
        if self.rotation % 90.0 == 0.0 {
            return transform.transform_rect_bbox(drawing.bounds);
        }
        let outer = &drawing.outline.rings[0];
        bounds_of(outer.iter().map(|corner| transform * *corner))
    }
}
