//! Sliding the selection along an axis, until it touches something.

use super::command::Overlap;
use super::put::Move;
use super::space::{Lifted, shifted};
use super::state::State;
use crate::geometry::exact::dot;
use crate::geometry::free_set::FreeSet;
use crate::geometry::{Bounds, Point};
use crate::model::{Placement, Result};

/// Distances of up to this many steps are taken for the noise of rounding.
const NOISE: i64 = 3;
/// Rounding may have left the selection a step inside a neighbour, so the lines beside its own are tried too.
const LANES: [i64; 3] = [0, 1, -1];

/// `direction` is one step along an axis. An infinite `distance` is a push.
pub(super) fn slide(state: State, direction: Point, distance: f64) -> Result<State> {
    let members = state.movable()?;
    let grid = state.tools()?.atlas.grid;
    let is_at_fault = state
        .faults
        .iter()
        .any(|fault| state.is_selection_in(fault));
    if is_at_fault && distance.is_finite() {
        // It must be able to pass through what it overlaps, to get clear.
        let by = along(direction, grid.steps(distance));
        return shift_selection(state, by, Overlap::Allowed);
    }
    let reach = grid.steps(farthest(&state, &members, direction, distance));
    let end = along(direction, reach.max(0));
    match last_free_stop(&moves_up_to(&state, &members, end)?, direction, end) {
        Some(by) => shift_selection(state, by, Overlap::Refused),
        None => Ok(state),
    }
}

fn along(direction: Point, steps: i64) -> Point {
    Point::new(direction.x * steps, direction.y * steps)
}

fn farthest(state: &State, members: &[Placement], direction: Point, distance: f64) -> f64 {
    let sheet = state.layout().sheet_bounds(state.job(), members[0].sheet);
    if direction.x > 0 && distance.is_infinite() {
        // On an open roll there is nothing to the right to touch, so a push stops at the layout's end.
        sheet.x1 - state.job().margin - state.bounds_of(members).x1
    } else {
        distance.min(sheet.width() + sheet.height())
    }
}

/// The free moves near the line from no move to `end`.
fn moves_up_to(state: &State, members: &[Placement], end: Point) -> Result<FreeSet> {
    let tools = state.tools()?;
    let lifted = Lifted {
        atlas: &tools.atlas,
        layout: state.layout(),
        absent: &state.selection,
        members,
    };
    let window = Bounds::of([Point::ZERO, end]).inflated(NOISE + 1);
    Ok(lifted.own_room()?.moves(members, Some(window)))
}

/// `None` if the selection touches already. Another lane wins only by more than noise.
fn last_free_stop(moves: &FreeSet, direction: Point, end: Point) -> Option<Point> {
    let gain = |stop: Point| dot(stop, direction);
    let mut best: Option<Point> = None;
    for lane in LANES {
        let sideways = direction.turned(1);
        let start = along(sideways, lane);
        for stop in stops_from(moves, start, start + end, direction) {
            if best.is_none_or(|best| gain(stop) - gain(best) > NOISE.into()) {
                best = Some(stop);
            }
        }
    }
    // A single step is only rounding.
    best.filter(|&stop| gain(stop) > 1)
}

/// The far ends of those free stretches of a lane that begin where the selection lies.
fn stops_from(moves: &FreeSet, start: Point, end: Point, direction: Point) -> Vec<Point> {
    let mut stops = Vec::new();
    for (mut near, mut far) in moves.free_stretches(start, end, direction) {
        // A stretch comes with its lower end first.
        let is_backwards = direction.x + direction.y < 0;
        if is_backwards {
            std::mem::swap(&mut near, &mut far);
        }
        if near.pos().to_vec2().hypot() <= NOISE as f64 {
            stops.push(far.nearest());
        }
    }
    stops
}

fn shift_selection(state: State, by: Point, overlap: Overlap) -> Result<State> {
    let members = state.selected();
    let sheet = members[0].sheet;
    let shift = Move {
        replacing: state.selection.clone(),
        placements: shifted(&members, by, sheet, state.job().grid()),
        item: state.layout().item_of(sheet),
        overlap,
    };
    shift.make(state)
}
