//! Where one copy of a part lies.

use super::angle::tidy_angle;
use super::id::{CopyId, Identity};
use super::job::Job;
use crate::geometry::polygon::{bounds_of, orientation};
use crate::geometry::{Affine, Pos, Rect};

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

    pub(crate) fn bounds(&self, job: &Job) -> Rect {
        let drawing = &job.parts[self.part].drawing;
        let transform = self.transform();
        if self.rotation % 90.0 == 0.0 {
            return transform.transform_rect_bbox(drawing.bounds);
        }
        let outer = &drawing.outline.rings[0];
        bounds_of(outer.iter().map(|corner| transform * *corner))
    }
}
