//! What a diagram is drawn of.

use crate::geometry::{Affine, Point, Vec2};
use crate::model::{Layout, Placement};
use crate::solve::problem::atlas::{Atlas, Pose};

pub(crate) struct Scene<'a> {
    pub atlas: &'a Atlas,
    pub layout: &'a Layout,
    /// How many of the layout's placements to take.
    pub shown: usize,
    /// Where each sheet lies.
    pub offsets: &'a [Vec2],
    /// The part in hand, and whether it is on the layout.
    pub subject: Option<(Placement, bool)>,
    /// Show only that part, where its placement puts it.
    pub alone: bool,
}

/// A part to draw, in grid steps on its sheet.
pub(super) struct ShownPart {
    pub pose: Pose,
    pub at: Point,
    pub sheet: usize,
}

impl Scene<'_> {
    /// From grid steps on a sheet to the diagram.
    pub(super) fn frame(&self, sheet: usize) -> Affine {
        let offset = match self.offsets.get(sheet) {
            Some(&offset) if !self.alone => offset,
            _ => Vec2::ZERO,
        };
        Affine::translate(offset) * self.atlas.grid.to_units()
    }

    pub(super) fn placements(&self) -> impl Iterator<Item = &Placement> {
        self.layout.placements.iter().take(self.shown)
    }

    pub(super) fn parts(&self) -> Vec<ShownPart> {
        if self.alone {
            return self.part_in_hand().into_iter().collect();
        }
        self.placements()
            .map(|placement| self.locate(placement))
            .collect()
    }

    pub(super) fn part_in_hand(&self) -> Option<ShownPart> {
        let (placement, _) = self.subject.as_ref()?;
        Some(self.locate(placement))
    }

    /// The placement of the part in hand, if that is on the layout.
    pub(super) fn placed_subject(&self) -> Option<&Placement> {
        let (placement, on_layout) = self.subject.as_ref()?;
        on_layout.then_some(placement)
    }

    fn locate(&self, placement: &Placement) -> ShownPart {
        let (pose, at) = self.atlas.locate(placement);
        ShownPart {
            pose,
            at,
            sheet: placement.sheet,
        }
    }
}
