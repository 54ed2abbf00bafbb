//! Where some copies may go on one sheet, and where in that region the pointer would put them.

use super::command::{Command, Overlap, PartCopy, Put};
use super::space::{FreeMove, Lifted, nearest, shifted};
use super::state::Tools;
use super::table::Slot;
use crate::geometry::faces::Figure;
use crate::geometry::free_set::{Fit, FreeSet};
use crate::geometry::{Affine, Point, Pos, Vec2};
use crate::model::{CopyId, Job, PartId, Placement, Result, StockItemId};

/// Where a drag or a click would put some parts.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Landing {
    pub placements: Vec<Placement>,
    pub slot: Slot,
    /// `None` if it moves freely, and so may overlap.
    pub fit: Option<Fit>,
    /// Where the handle comes to lie, on the table.
    pub handle: Pos,
    /// The placements' parts and the slot's item, in the job that the landing was found for.
    parts: Vec<PartId>,
    item: StockItemId,
}

impl Landing {
    /// The members moved by so many steps, whatever lies there.
    pub(super) fn free(
        job: &Job,
        members: &[Placement],
        by: Point,
        slot: Slot,
        handle: Pos,
    ) -> Self {
        let parts = members.iter().map(|member| job.parts[member.part].id());
        // A half slides along its fold, wherever the pointer is.
        let has_half = members.iter().any(|member| member.on_fold);
        let by = if has_half { Point::new(by.x, 0) } else { by };
        Self {
            placements: shifted(members, by, slot.sheet, job.grid()),
            slot,
            fit: None,
            handle,
            parts: parts.collect(),
            item: job.stock.items[slot.item].id(),
        }
    }

    pub(super) fn fitted(
        job: &Job,
        members: &[Placement],
        free: FreeMove,
        slot: Slot,
        handle: Pos,
    ) -> Self {
        Self {
            fit: Some(free.fit),
            ..Self::free(job, members, free.by, slot, handle)
        }
    }

    /// `replacing` is empty for new copies.
    pub fn command(self, replacing: Vec<CopyId>) -> Command {
        let pairs = self.parts.into_iter().zip(self.placements);
        let copies = pairs.map(|(part, placement)| PartCopy { part, placement });
        Command::Put(Put {
            replacing,
            copies: copies.collect(),
            item: self.item,
            overlap: match self.fit {
                Some(_) => Overlap::Refused,
                None => Overlap::Allowed,
            },
        })
    }
}

/// Where some parts may go on one sheet.
pub(crate) struct Region {
    pub slot: Slot,
    /// The places of the handle, on the table.
    pub figure: Figure,
    moves: FreeSet,
    members: Vec<Placement>,
    /// Where the handle lies on the table before any move.
    origin: Vec2,
}

impl Region {
    /// `handle` is the point by which the members are held, on their sheet.
    pub(super) fn new(lifted: Lifted, slot: Slot, handle: Pos) -> Result<Self> {
        let moves = lifted.room_in(&slot)?.moves(lifted.members, None);
        let origin = handle.to_vec2() + slot.offset;
        let onto_table = Affine::translate(origin) * lifted.atlas.grid.to_units();
        Ok(Self {
            slot,
            figure: Figure::of(&moves).transformed(onto_table),
            moves,
            members: lifted.members.to_vec(),
            origin,
        })
    }

    /// The nearest free place for the handle. Fits attract it from `attraction` away.
    pub fn landing(&self, tools: &Tools, pointer: Pos, attraction: f64) -> Option<Landing> {
        let grid = tools.atlas.grid;
        let wanted = grid.point(pointer - self.origin);
        let found = nearest(&self.moves, wanted, attraction * grid.scale)?;
        let handle = grid.pos(found.by) + self.origin;
        let job = &tools.atlas.job;
        Some(Landing::fitted(
            job,
            &self.members,
            found,
            self.slot,
            handle,
        ))
    }
}
