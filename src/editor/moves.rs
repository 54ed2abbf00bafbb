//! Commands that look for a free place, and so never make an overlap.

use super::command::{Overlap, PartCopy};
use super::folding::Folding;
use super::put::Move;
use super::remark::Remark;
use super::space::{Lifted, nearest, shifted};
use super::state::{State, share_a_sheet};
use super::table::{Slot, Table};
use super::turning::{Turn, turned};
use super::{rules, selection};
use crate::geometry::{Bounds, Point, Pos};
use crate::model::angle::tidy_angle;
use crate::model::errors::edit::EditError;
use crate::model::{Fault, Job, Layout, PartId, Placement, Result, require};
use crate::solve::problem::room::Room;

/// Puts a new copy in the leftmost free place of the first sheet that has one.
pub(super) fn add(state: State, part: PartId) -> Result<State> {
    let part = state.place_of_part(part)?;
    let copy = [state.next_copy(part)];
    let slots = different_slots(&state);
    let leftmost = |room: &Room| {
        let moves = room.moves(&copy, None);
        moves.spans().iter().map(|span| span.low.nearest()).min()
    };
    match first_place(&state, &[], &copy, slots, leftmost)? {
        Some(found) => found.make(state),
        None => {
            let part = state.job().parts[part].name.clone();
            Err(EditError::NoFreePlaceAtAngle { part }.into())
        }
    }
}

/// Moves the members as one to the nearest free place on their sheet, or else on another.
pub(super) fn put_nearby(
    state: State,
    replacing: &[usize],
    members: &[Placement],
) -> Result<State> {
    let size = state.bounds_of(members).size().max_side();
    let reach = state.job().grid().steps(size);
    let mut slots = different_slots(&state);
    slots.sort_by_key(|slot| slot.sheet != members[0].sheet);
    let choose = |room: &Room| shortest_move(room, members, reach);
    let found = first_place(&state, replacing, members, slots, choose)?;
    found.ok_or(EditError::NoFreePlace)?.make(state)
}

fn put_selection_nearby(state: State, members: &[Placement]) -> Result<State> {
    let selection = state.selection.clone();
    put_nearby(state, &selection, members)
}

/// Where one sheet has no room, its equals have none.
fn different_slots(state: &State) -> Vec<Slot> {
    Table::of(state, Folding::EqualSheetsOnce).slots
}

/// The move to the first of the slots in which `choose` finds one.
fn first_place(
    state: &State,
    replacing: &[usize],
    members: &[Placement],
    slots: Vec<Slot>,
    choose: impl Fn(&Room) -> Option<Point>,
) -> Result<Option<Move>> {
    let tools = state.tools()?;
    let lifted = Lifted {
        atlas: &tools.atlas,
        layout: state.layout(),
        absent: replacing,
        members,
    };
    for slot in slots {
        if let Some(by) = choose(&lifted.room_in(&slot)?) {
            return Ok(Some(Move {
                replacing: replacing.to_vec(),
                placements: shifted(members, by, slot.sheet, tools.atlas.grid),
                item: slot.item,
                overlap: Overlap::Refused,
            }));
        }
    }
    Ok(None)
}

/// Places within `reach` steps are tried first, as they need few no-fit polygons.
fn shortest_move(room: &Room, members: &[Placement], reach: i64) -> Option<Point> {
    let within = |window| Some(nearest(&room.moves(members, window), Point::ZERO, 0.0)?.by);
    match within(Some(Bounds::of([Point::ZERO]).inflated(reach))) {
        Some(by) if by.pos().to_vec2().hypot() < reach as f64 => Some(by),
        _ => within(None),
    }
}

pub(super) fn typed(state: State, position: Pos, rotation: f64) -> Result<State> {
    let [member] = state.movable()?[..] else {
        return Err(EditError::TypeForSeveral.into());
    };
    require_angle(state.job(), &Placement { rotation, ..member })?;
    let grid = state.job().grid();
    let wanted = Placement {
        rotation: tidy_angle(rotation),
        ..member.at(grid.pos(grid.point(position)))
    };
    Layout::of(vec![wanted]).validate(state.job())?;
    let mut state = put_selection_nearby(state, &[wanted])?;
    state.remark = (state.selected() != [wanted]).then_some(Remark::MovedToNearest);
    Ok(state)
}

fn require_angle(job: &Job, copy: &Placement) -> Result<()> {
    require!(
        job.allows(copy),
        EditError::AngleNotAllowed {
            part: job.parts[copy.part].name.clone(),
            angle: copy.rotation,
            allowed: job.rotations_of(copy.part).to_string()
        }
    );
    Ok(())
}

/// Turns the selection about its middle, or else the part that is picked.
pub(super) fn turn(mut state: State, turn: Turn) -> Result<State> {
    state.tools()?;
    if let Some(picked) = state.picked
        && state.selection.is_empty()
    {
        state.picked = Some(turned(state.job(), &[picked], turn, Pos::ZERO)?[0]);
        return Ok(state);
    }
    let members = state.movable()?;
    let before = state.bounds_of(&members);
    let members = turned(state.job(), &members, turn, before.center())?;
    let mut state = put_selection_nearby(state, &members)?;
    if !before.contains(state.bounds_of(&state.selected()).center()) {
        state.remark = Some(Remark::TurnedElsewhere);
    }
    Ok(state)
}

/// Quantities rise if they must.
pub(super) fn duplicate(state: State) -> Result<State> {
    let selected = state.selected();
    add_copies_of(state, selected)
}

pub(super) fn paste(state: State, copied: Vec<PartCopy>) -> Result<State> {
    let mut originals = Vec::new();
    for copy in copied {
        originals.push(Placement {
            part: state.place_of_part(copy.part)?,
            ..copy.placement
        });
    }
    add_copies_of(state, originals)
}

fn add_copies_of(state: State, originals: Vec<Placement>) -> Result<State> {
    let mut copies = loose_copies(&state, originals)?;
    if let [copy] = &mut copies[..] {
        *copy = state.in_wanted_hand(*copy);
    }
    let state = with_quantities_for(state, &copies)?;
    put_nearby(state, &[], &copies)
}

/// They are not pinned. If any of them is grouped, they make one new group.
fn loose_copies(state: &State, mut copies: Vec<Placement>) -> Result<Vec<Placement>> {
    require!(!copies.is_empty(), EditError::NothingSelected);
    require!(share_a_sheet(&copies), EditError::DuplicateAcrossSheets);
    let is_grouped = copies.iter().any(|copy| copy.group.is_some());
    let group = is_grouped.then(|| selection::unused_group(state.layout()));
    for copy in &mut copies {
        copy.pinned = false;
        copy.group = group;
        copy.garment = None;
    }
    Ok(copies)
}

pub(super) fn with_quantities_for(state: State, more: &[Placement]) -> Result<State> {
    let mut counts = state.layout().hand_counts(state.job());
    for copy in more {
        state.job().count(copy, &mut counts[copy.part]);
    }
    let before = state.job().copies();
    let mut state = rules::change(state, |job| {
        for copy in more {
            let part = &mut job.parts[copy.part];
            let placed = counts[copy.part];
            let least = if job.cloth.fabric.is_doubled() {
                placed.total()
            } else {
                part.least_quantity(placed)
            };
            part.quantity = part.quantity.max(least);
        }
    })?;
    state.remark = (state.job().copies() > before).then_some(Remark::QuantityRaised);
    Ok(state)
}

/// Mends one fault at a time. What cannot be moved to a free place goes back to the list.
pub(super) fn resolve(mut state: State) -> Result<State> {
    let mut returned = 0;
    while let Some(fault) = state.faults.last().copied() {
        state.selection = state.with_groups(&[blamed(&state, &fault)]);
        // The members keep their pins, and take them to the new place.
        let members = state.selected();
        let loosened = with_selection_loose(state);
        state = match put_selection_nearby(loosened.clone(), &members) {
            Ok(moved) => moved,
            Err(_) => {
                returned += members.len();
                selection::remove(loosened)
            }
        };
    }
    state.remark = (returned > 0).then_some(Remark::NoFreePlace { returned });
    Ok(state)
}

/// The copy that must give way: for choice one that is not pinned, and then one that is selected.
fn blamed(state: &State, fault: &Fault) -> usize {
    let placements = &state.layout().placements;
    let readiness = |&index: &usize| (!placements[index].pinned, state.is_selected(index));
    fault
        .placements()
        .max_by_key(readiness)
        .unwrap_or(fault.culprit())
}

/// Unpins the selection. That changes no fault, so nothing is checked.
fn with_selection_loose(mut state: State) -> State {
    let mut layout = Layout::clone(state.layout());
    for &index in &state.selection {
        layout.placements[index].pinned = false;
    }
    state.project.material_mut().layout = layout.into();
    state
}
