//! Dragging, as a transaction: begin, update, then commit or abort.
//!
//! The region is built once for each sheet that the pointer visits, so an update only has to find its nearest point.

use super::command::{Overlap, PartCopy, Put};
use super::moving::Fit;
use super::moving::{self, nearest, shifted};
use super::notice::{Remark, Severity};
use super::state::Tools;
use super::table::{self, Slot};
use super::turning::{self, Turn};
use super::worker::{Wake, Worker};
use super::{Command, Editor, State};
use crate::geometry::faces::Figure;
use crate::geometry::free_set::FreeSet;
use crate::geometry::{Affine, Point, Pos, Vec2};
use crate::model::{CopyId, Job, Layout, PartId, Placement, Result, StockItemId, ensure};
use std::collections::HashMap;
use std::sync::Arc;
use std::time::Duration;

/// Where some parts may go on one sheet.
pub(crate) struct Region {
    moves: FreeSet,
    members: Vec<Placement>,
    /// The point of the members that the figure traces, on their sheet.
    handle: Pos,
    pub slot: Slot,
    /// On the table.
    pub figure: Figure,
}

/// Where a drag or a click would put some parts.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Landing {
    pub placements: Vec<Placement>,
    pub slot: Slot,
    /// `None` if it moves freely, and so may overlap.
    pub fit: Option<Fit>,
    /// Where the handle comes to lie, on the table.
    pub handle: Pos,
    parts: Vec<PartId>,
    item: StockItemId,
}

impl Landing {
    pub fn command(self, replacing: Vec<CopyId>) -> Command {
        Command::Put(Put {
            replacing,
            item: self.item,
            overlap: if self.fit.is_none() {
                Overlap::Allowed
            } else {
                Overlap::Refused
            },
            copies: self
                .parts
                .into_iter()
                .zip(self.placements)
                .map(|(part, placement)| PartCopy { part, placement })
                .collect(),
        })
    }
}

fn part_ids(job: &Job, members: &[Placement]) -> Vec<PartId> {
    members
        .iter()
        .map(|member| job.parts[member.part].id())
        .collect()
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Motion {
    Free,
    Sliding { attraction: f64 },
}

pub(crate) struct InHand<'a> {
    pub members: &'a [Placement],
    pub offset: Vec2,
}

impl Region {
    pub fn new(
        tools: &Tools,
        layout: &Layout,
        slot: Slot,
        absent: &[usize],
        members: Vec<Placement>,
        handle: Pos,
    ) -> Result<Self> {
        let moves = moving::room(
            &tools.atlas,
            &slot.within(layout),
            slot.sheet,
            absent,
            &members,
        )?
        .moves(&members, None);
        let figure = Figure::of(&moves).transformed(
            Affine::translate(handle.to_vec2() + slot.offset) * tools.atlas.grid.to_units(),
        );
        Ok(Self {
            moves,
            members,
            handle,
            slot,
            figure,
        })
    }

    /// The nearest free place for the handle. Fits attract it from `attraction` away.
    pub fn landing(&self, tools: &Tools, pointer: Pos, attraction: f64) -> Option<Landing> {
        let (grid, origin) = (tools.atlas.grid, self.handle.to_vec2() + self.slot.offset);
        let (by, fit) = nearest(
            &self.moves,
            grid.point(pointer - origin),
            attraction * grid.scale,
        )?;
        Some(Landing {
            placements: shifted(&self.members, by, self.slot.sheet, grid),
            slot: self.slot,
            fit: Some(fit),
            parts: part_ids(&tools.atlas.job, &self.members),
            item: tools.atlas.job.stock.items[self.slot.item].id(),
            handle: grid.pos(by) + origin,
        })
    }
}

enum Pending {
    Working(Worker<Region>),
    Done(Result<Arc<Region>>),
}

pub(crate) struct Drag {
    /// The placements that are being moved; none if the part comes from the list.
    pub moving: Vec<usize>,
    pub landing: Option<Landing>,
    pub region: Option<Arc<Region>>,
    members: Vec<Placement>,
    handle: Pos,
    slots: Vec<Slot>,
    regions: HashMap<usize, Pending>,
    /// The pointer, whether it moves freely, and the reach of fits, as last given.
    last: Option<(Pos, bool, f64)>,
}

impl Drag {
    fn region(
        &mut self,
        state: &State,
        tools: &Arc<Tools>,
        slot: usize,
        wake: &Wake,
        patience: Duration,
    ) -> Option<Result<Arc<Region>>> {
        let pending = self.regions.entry(slot).or_insert_with(|| {
            let (tools, layout, slot, moving, members, handle) = (
                tools.clone(),
                state.layout().clone(),
                self.slots[slot],
                self.moving.clone(),
                self.members.clone(),
                self.handle,
            );
            Pending::Working(Worker::spawn(wake, move || {
                Region::new(&tools, &layout, slot, &moving, members, handle)
            }))
        });
        if let Pending::Working(worker) = pending {
            *pending = Pending::Done(worker.wait(patience)?.map(Arc::new));
        }
        if let Pending::Done(result) = pending {
            Some(result.clone())
        } else {
            None
        }
    }

    fn follow(&mut self, state: &State, wake: &Wake, patience: Duration) -> Result<()> {
        let (tools, Some((pointer, freely, attraction))) = (state.tools()?, self.last) else {
            return Ok(());
        };
        let Some(index) = table::slot_nearest(&self.slots, pointer) else {
            return Ok(());
        };
        if freely {
            let (grid, slot) = (tools.atlas.grid, self.slots[index]);
            let by: Point = grid.point(pointer - slot.offset - self.handle.to_vec2());
            self.landing = Some(Landing {
                placements: shifted(&self.members, by, slot.sheet, grid),
                slot,
                fit: None,
                parts: part_ids(state.job(), &self.members),
                item: state.job().stock.items[slot.item].id(),
                handle: pointer,
            });
            self.region = None;
        } else {
            self.region = self
                .region(state, &tools, index, wake, patience)
                .transpose()?;
            self.landing = self
                .region
                .as_ref()
                .and_then(|region| region.landing(&tools, pointer, attraction));
        }
        Ok(())
    }

    /// The parts under the pointer, for when they have no landing.
    pub fn in_hand(&self) -> Option<InHand<'_>> {
        Some(InHand {
            members: &self.members,
            offset: self.last?.0 - self.handle,
        })
    }
}

/// The point by which a part from the list is held.
pub(crate) fn handle_of(state: &State, placement: &Placement) -> Pos {
    placement.bounds(state.job()).center()
}

impl Editor {
    fn begin(&mut self, moving: Vec<usize>, members: Vec<Placement>, handle: Pos) -> Result<()> {
        self.state.tools()?;
        self.runs.detach();
        let slots = table::slots(self.state.job(), self.state.layout());
        self.drag = Some(Drag {
            moving,
            landing: None,
            region: None,
            members,
            handle,
            slots,
            regions: HashMap::new(),
            last: None,
        });
        Ok(())
    }

    /// Picks the selection up at a point of the table.
    pub fn drag_selection(&mut self, grip: Pos) -> Result<()> {
        self.settle();
        let members = self.state.movable()?;
        let offset = table::offset_of(
            &table::slots(self.state.job(), self.state.layout()),
            members[0].sheet,
        );
        self.begin(self.state.selection.clone(), members, grip - offset)
    }

    pub fn drag_from_list(&mut self, part: PartId) -> Result<()> {
        self.settle();
        let part = self.state.place_of_part(part)?;
        let (job, copy) = (self.state.job(), self.state.next_copy(part));
        ensure!(
            self.state.layout().remaining(job)[part] > 0,
            "every copy of “{}” is placed; raise its quantity to add one",
            job.parts[part].name
        );
        self.begin(Vec::new(), vec![copy], handle_of(&self.state, &copy))
    }

    fn follow(&mut self, patience: Duration) {
        let followed = self.drag.as_mut().map_or(Ok(()), |drag| {
            drag.follow(&self.state, &self.wake, patience)
        });
        if self.report(followed).is_none() {
            self.drag = None;
        }
    }

    pub fn update_drag(&mut self, pointer: Pos, motion: Motion) {
        let (freely, attraction) = match motion {
            Motion::Free => (true, 0.0),
            Motion::Sliding { attraction } => (false, attraction),
        };
        self.drag
            .iter_mut()
            .for_each(|drag| drag.last = Some((pointer, freely, attraction)));
        self.follow(Duration::ZERO);
    }

    /// Turns what is in hand, or else the selection.
    pub fn turn(&mut self, turn: Turn) {
        let Some(drag) = &mut self.drag else {
            return self.send(Command::Turn(turn));
        };
        let turned =
            turning::turned(self.state.job(), &drag.members, turn, drag.handle).map(|members| {
                drag.members = members;
                drag.regions.clear();
            });
        self.report(turned);
    }

    /// Waits for the region if it must, so that a quick drop lands where a slow one would.
    pub fn commit_drag(&mut self) {
        self.follow(Duration::from_secs(30));
        let Some(drag) = self.drag.take().filter(|drag| drag.last.is_some()) else {
            return;
        };
        match drag.landing {
            Some(landing) => self.send(landing.command(self.state.copy_ids(drag.moving))),
            None => self.notify(Remark::NoLanding, Severity::Info),
        }
    }
}
