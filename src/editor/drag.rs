//! Dragging, as a transaction: begin, update, then commit or abort.
//!
//! The region is built once for each sheet that the pointer visits, so an update only has to find its nearest point.

use super::landing::{Landing, Region};
use super::space::Lifted;
use super::state::{State, Tools};
use super::table::{Slot, Table};
use super::turning::{Turn, turned};
use super::worker::{Wake, Worker};
use crate::geometry::{Pos, Vec2};
use crate::model::errors::edit::EditError;
use crate::model::{Layout, PartId, Placement, Result, require};
use std::collections::HashMap;
use std::sync::Arc;
use std::time::Duration;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Motion {
    /// Follows the pointer, and so may overlap.
    Free,
    /// Keeps to free places. Fits attract it from this far away.
    Sliding { attraction: f64 },
}

/// A part that lands this many times its attraction from the pointer has been turned away.
const TURNED_AWAY: f64 = 2.0;

/// The parts under the pointer, for when they have no landing.
pub(crate) struct InHand<'a> {
    pub members: &'a [Placement],
    /// From where the members lie to the table.
    pub offset: Vec2,
}

/// One part where the pointer has it, whatever lies there.
#[derive(Clone, Copy)]
pub(super) struct Hold {
    pub placement: Placement,
    pub slot: Slot,
}

#[derive(Clone, Copy)]
struct Pointer {
    at: Pos,
    motion: Motion,
}

enum Pending {
    Working(Worker<Region>),
    Done(Arc<Region>),
}

/// Any command ends a drag, so the layout stays as it was at the start.
pub(crate) struct Drag {
    /// The placements that are being moved; none if the part comes from the list.
    pub moving: Vec<usize>,
    pub landing: Option<Landing>,
    pub region: Option<Arc<Region>>,
    tools: Arc<Tools>,
    layout: Arc<Layout>,
    members: Vec<Placement>,
    /// The point by which the members are held, on their sheet.
    handle: Pos,
    table: Arc<Table>,
    /// By the slot's place.
    regions: HashMap<usize, Pending>,
    pointer: Option<Pointer>,
}

impl Drag {
    /// `grip` is on the table.
    pub(super) fn of_selection(state: &State, table: Arc<Table>, grip: Pos) -> Result<Self> {
        let members = state.movable()?;
        let handle = grip - table.offset_of(members[0].sheet);
        Self::new(state, table, state.selection.clone(), members, handle)
    }

    /// The copy is held by the middle of its box.
    pub(super) fn of_new_copy(state: &State, table: Arc<Table>, part: PartId) -> Result<Self> {
        let job = state.job();
        let place = state.place_of_part(part)?;
        let part = job.parts[place].name.clone();
        require!(
            state.layout().remaining(job)[place] > 0,
            EditError::AllPlaced { part }
        );
        let copy = state.next_copy(place);
        Self::new(
            state,
            table,
            Vec::new(),
            vec![copy],
            copy.bounds(job).center(),
        )
    }

    fn new(
        state: &State,
        table: Arc<Table>,
        moving: Vec<usize>,
        members: Vec<Placement>,
        handle: Pos,
    ) -> Result<Self> {
        Ok(Self {
            moving,
            landing: None,
            region: None,
            tools: state.tools()?,
            layout: state.layout().clone(),
            members,
            handle,
            table,
            regions: HashMap::new(),
            pointer: None,
        })
    }

    pub fn in_hand(&self) -> Option<InHand<'_>> {
        Some(InHand {
            members: &self.members,
            offset: self.pointer?.at - self.handle,
        })
    }

    /// `None` while the part follows the pointer, and for several parts.
    pub(super) fn blocked_hold(&self) -> Option<Hold> {
        let Pointer { at, motion } = self.pointer.filter(|_| self.members.len() == 1)?;
        if let (Motion::Sliding { attraction }, Some(landing)) = (motion, &self.landing)
            && landing.handle.distance(at) <= TURNED_AWAY * attraction
        {
            return None;
        }
        let slot = self.table.slots[self.table.slot_nearest(at)?];
        let placement = self.free_landing(slot, at).placements[0];
        Some(Hold { placement, slot })
    }

    pub(super) fn has_moved(&self) -> bool {
        self.pointer.is_some()
    }

    pub(super) fn point_at(&mut self, at: Pos, motion: Motion) {
        self.pointer = Some(Pointer { at, motion });
    }

    pub(super) fn turn(&mut self, turn: Turn) -> Result<()> {
        self.members = turned(&self.tools.atlas.job, &self.members, turn, self.handle)?;
        self.regions.clear();
        Ok(())
    }

    /// Finds the landing for the pointer. There is none while its region takes longer than `patience`.
    pub(super) fn follow(&mut self, wake: &Wake, patience: Duration) -> Result<()> {
        let Some(Pointer { at, motion }) = self.pointer else {
            return Ok(());
        };
        let Some(slot) = self.table.slot_nearest(at) else {
            return Ok(());
        };
        match motion {
            Motion::Free => {
                self.region = None;
                self.landing = Some(self.free_landing(self.table.slots[slot], at));
            }
            Motion::Sliding { attraction } => {
                self.region = self.region_in(slot, wake, patience)?;
                let region = self.region.as_ref();
                self.landing =
                    region.and_then(|region| region.landing(&self.tools, at, attraction));
            }
        }
        Ok(())
    }

    fn free_landing(&self, slot: Slot, pointer: Pos) -> Landing {
        let atlas = &self.tools.atlas;
        let by = atlas
            .grid
            .point(pointer - slot.offset - self.handle.to_vec2());
        Landing::free(&atlas.job, &self.members, by, slot, pointer)
    }

    fn region_in(
        &mut self,
        slot: usize,
        wake: &Wake,
        patience: Duration,
    ) -> Result<Option<Arc<Region>>> {
        let mut pending = match self.regions.remove(&slot) {
            Some(pending) => pending,
            None => Pending::Working(self.build_region(self.table.slots[slot], wake)),
        };
        if let Pending::Working(worker) = &pending
            && let Some(built) = worker.wait(patience)
        {
            pending = Pending::Done(Arc::new(built?));
        }
        let region = match &pending {
            Pending::Done(region) => Some(region.clone()),
            Pending::Working(_) => None,
        };
        self.regions.insert(slot, pending);
        Ok(region)
    }

    fn build_region(&self, slot: Slot, wake: &Wake) -> Worker<Region> {
        let tools = self.tools.clone();
        let layout = self.layout.clone();
        let absent = self.moving.clone();
        let members = self.members.clone();
        let handle = self.handle;
        Worker::spawn(wake, move || {
            let lifted = Lifted {
                atlas: &tools.atlas,
                layout: &layout,
                absent: &absent,
                members: &members,
            };
            Region::new(lifted, slot, handle)
        })
    }
}
