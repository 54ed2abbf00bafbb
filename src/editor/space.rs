//! Finding free space for some copies that move as one. They are called the members.

use super::table::{self, Slot};
use crate::geometry::free_set::{Fit, FreeSet};
use crate::geometry::polygon::nearest_on_segment;
use crate::geometry::{Point, Pos};
use crate::model::errors::edit::EditError;
use crate::model::{Grid, Job, Layout, Placement, Result, require};
use crate::solve::problem::atlas::Atlas;
use crate::solve::problem::room::Room;

/// A region for several parts at once takes a no-fit polygon for each of them with each of the others.
const MOST_PAIRS: usize = 30_000;
/// A coordinate within this many steps of a whole one is on the grid.
const ON_GRID: f64 = 1e-3;

/// Members that are lifted off a layout, to be put down elsewhere.
#[derive(Clone, Copy)]
pub(super) struct Lifted<'a> {
    pub atlas: &'a Atlas,
    pub layout: &'a Layout,
    /// Their places in the layout, in order. None, if they are new.
    pub absent: &'a [usize],
    pub members: &'a [Placement],
}

impl<'a> Lifted<'a> {
    /// A slot's sheet without the members. It need not be in use yet.
    pub fn room_in(self, slot: &Slot) -> Result<Room<'a>> {
        let mut layout = self.layout.clone();
        table::claim_sheet(&mut layout, &self.atlas.job.stock, slot.sheet, slot.item);
        self.room(&layout, slot.sheet)
    }

    /// The sheet that the members lie on, without them.
    pub fn own_room(self) -> Result<Room<'a>> {
        self.room(self.layout, self.members[0].sheet)
    }

    fn room(self, layout: &Layout, sheet: usize) -> Result<Room<'a>> {
        let count = self.members.len();
        let others = layout.on(sheet).count().saturating_sub(self.absent.len());
        require!(
            count == 1 || count * others <= MOST_PAIRS,
            EditError::TooManyToSlide
        );
        let length = roll_length_for(&self.atlas.job, layout, self.members);
        let is_absent = |index: usize| self.absent.binary_search(&index).is_ok();
        Ok(Room::new(self.atlas, layout, sheet, length, is_absent))
    }
}

/// Long enough for the members to lie beyond everything else.
fn roll_length_for(job: &Job, layout: &Layout, members: &[Placement]) -> f64 {
    let boxes = members.iter().map(|member| member.bounds(job));
    let extent = boxes.reduce(|a, b| a.union(b)).unwrap_or_default();
    table::roll_end(job, layout).max(extent.x1) + extent.width() + job.spacing
}

/// A move that ends in a free place.
#[derive(Clone, Copy)]
pub(super) struct FreeMove {
    pub by: Point,
    pub fit: Fit,
}

/// The point of one span that is nearest to the wanted move.
struct Candidate {
    at: Pos,
    fit: Fit,
    /// Its fit if it is near enough to attract, and else plain.
    pull: Fit,
    distance_squared: f64,
}

/// The free move nearest to `wanted`. A fit within `attraction` steps of it wins.
pub(super) fn nearest(moves: &FreeSet, wanted: Point, attraction: f64) -> Option<FreeMove> {
    let best = best_on_rim(moves, wanted.pos(), attraction)?;
    let by = Point::nearest(best.at);
    if best.pull == Fit::Plain && by != wanted && moves.contains(wanted) {
        return Some(FreeMove {
            by: wanted,
            fit: Fit::Plain,
        });
    }
    Some(FreeMove { by, fit: best.fit })
}

fn best_on_rim(moves: &FreeSet, wanted: Pos, attraction: f64) -> Option<Candidate> {
    let candidates = moves.spans().iter().map(|span| {
        let at = nearest_on_segment(wanted, span.low.pos(), span.high.pos());
        let fit = span.fit();
        let distance_squared = (at - wanted).hypot2();
        let attracts = distance_squared <= attraction * attraction;
        Candidate {
            at,
            fit,
            pull: if attracts { fit } else { Fit::Plain },
            distance_squared,
        }
    });
    candidates.min_by(|a, b| {
        let by_distance = a.distance_squared.total_cmp(&b.distance_squared);
        a.pull.cmp(&b.pull).then(by_distance)
    })
}

/// Moved by whole steps, onto `sheet`.
pub(super) fn shifted(
    members: &[Placement],
    by: Point,
    sheet: usize,
    grid: Grid,
) -> Vec<Placement> {
    let shift = |member: &Placement| Placement {
        x: stepped(member.x, by.x, grid),
        y: stepped(member.y, by.y, grid),
        sheet,
        ..*member
    };
    members.iter().map(shift).collect()
}

/// What was on the grid stays exactly on it.
fn stepped(coordinate: f64, by: i64, grid: Grid) -> f64 {
    if by == 0 {
        return coordinate;
    }
    let steps = coordinate * grid.scale + by as f64;
    if (steps - steps.round()).abs() < ON_GRID {
        steps.round() / grid.scale
    } else {
        steps / grid.scale
    }
}
