//! The pockets that a part just fails to enter.
//!
//! A part that is pared down all round has a larger region. A corner of it that lies far from the true region belongs
//! to a pocket that only the pared part enters.

use super::misfit::{Misfit, Probe, Squeeze};
use crate::editor::space::{Lifted, nearest};
use crate::editor::table::Slot;
use crate::geometry::free_set::FreeSet;
use crate::geometry::{Bounds, Point};
use crate::model::Result;

/// Paring moves an ordinary corner of the region by up to this many times as much.
const CORNER_TRAVEL: f64 = 4.0;
/// On each sheet, this many pockets are measured.
const MOST_MEASURED: usize = 8;

/// `within` is how much too wide the part may be, in job units.
pub(super) fn near_misses(lifted: Lifted, slot: Slot, within: f64) -> Result<Vec<Misfit>> {
    let probe = Probe::new(lifted, slot)?;
    let part = &lifted.members[0];
    let pared = (within / 2.0 * lifted.atlas.grid.scale).min(probe.most_pared());
    let Some(wider) = probe.room.moves_if_pared(part, pared, None) else {
        return Ok(Vec::new());
    };
    let free = probe.room.moves(lifted.members, None);
    let travel = CORNER_TRAVEL * pared;
    let apart = travel.max(probe.aim() as f64);
    let measured = |corner: Point| -> Option<Squeeze> {
        let window = Bounds::of([corner]).inflated((travel / 2.0) as i64);
        probe.squeeze(window, pared)
    };
    let pockets = pockets(&wider, &free, travel, apart).into_iter();
    let squeezes = pockets.filter_map(measured);
    Ok(squeezes.map(|squeeze| probe.in_pocket(squeeze)).collect())
}

/// Corners of `wider` that are `travel` from anything `free`, and `apart` from each other.
fn pockets(wider: &FreeSet, free: &FreeSet, travel: f64, apart: f64) -> Vec<Point> {
    let distance = |from: Point, to: Point| from.pos().distance(to.pos());
    let is_remote = |corner: Point| {
        nearest(free, corner, 0.0).is_none_or(|place| distance(place.by, corner) > travel)
    };
    let mut pockets: Vec<Point> = Vec::new();
    for span in wider.spans() {
        let corner = span.low.nearest();
        let is_new = pockets.iter().all(|&known| distance(known, corner) > apart);
        if is_new && is_remote(corner) {
            pockets.push(corner);
        }
        if pockets.len() == MOST_MEASURED {
            break;
        }
    }
    pockets
}
