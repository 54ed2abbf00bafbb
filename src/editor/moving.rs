//! Moving parts by command. Unless it is asked for, no move makes an overlap.

use super::command::{Overlap, Put};
use super::notice::Remark;
use super::selection::{self, unused_group};
use super::turning::{Turn, turned};
use super::{State, rules, table};
use crate::geometry::free_set::{Blocked, FreeSet};
use crate::geometry::polygon::nearest_on_segment;
use crate::geometry::{Bounds, Point, Pos};
use crate::model::angle::tidy_angle;
use crate::model::errors::edit::EditError;
use crate::model::{Fault, Grid, Layout, PartId, Placement, Result, ensure, error};
use crate::solve::problem::atlas::Atlas;
use crate::solve::problem::room::Room;

/// A region for several parts at once takes a no-fit polygon for each of them with each of the others.
const MOST_PAIRS: usize = 30_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Fit {
    Exact,
    Sliding,
    Plain,
}

/// The free position nearest to `wanted`. A fit within `attraction` steps of it wins.
pub(super) fn nearest(region: &FreeSet, wanted: Point, attraction: f64) -> Option<(Point, Fit)> {
    let candidates = region.spans().iter().map(|span| {
        let at = nearest_on_segment(wanted.pos(), span.low.pos(), span.high.pos());
        let fit = if span.blocked != Blocked::Both {
            Fit::Plain
        } else if span.is_point() {
            Fit::Exact
        } else {
            Fit::Sliding
        };
        let distance = (at - wanted.pos()).hypot2();
        (
            if distance <= attraction * attraction {
                fit
            } else {
                Fit::Plain
            },
            distance,
            Point::nearest(at),
            fit,
        )
    });
    let (pull, _, at, fit) = candidates.min_by(|a, b| a.0.cmp(&b.0).then(a.1.total_cmp(&b.1)))?;
    Some(
        if pull == Fit::Plain && at != wanted && region.contains(wanted) {
            (wanted, Fit::Plain)
        } else {
            (at, fit)
        },
    )
}

/// Moved by whole steps. What was on the grid stays exactly on it.
pub(super) fn shifted(
    members: &[Placement],
    by: Point,
    sheet: usize,
    grid: Grid,
) -> Vec<Placement> {
    let moved = |value: f64, by: i64| {
        let steps = value * grid.scale + by as f64;
        if by == 0 {
            value
        } else if (steps - steps.round()).abs() < 1e-3 {
            steps.round() / grid.scale
        } else {
            steps / grid.scale
        }
    };
    members
        .iter()
        .map(|p| Placement {
            x: moved(p.x, by.x),
            y: moved(p.y, by.y),
            sheet,
            ..*p
        })
        .collect()
}

/// The sheet without the placements at `absent`, with room on a roll for `members` beyond the end.
pub(super) fn room<'a>(
    atlas: &'a Atlas,
    layout: &Layout,
    sheet: usize,
    absent: &[usize],
    members: &[Placement],
) -> Result<Room<'a>> {
    let others = layout.on(sheet).count().saturating_sub(absent.len());
    ensure!(
        members.len() == 1 || members.len() * others <= MOST_PAIRS,
        "too many parts are selected to slide them past the rest; select fewer, or drag with Ctrl"
    );
    let extent = members
        .iter()
        .map(|p| p.bounds(&atlas.job))
        .reduce(|a, b| a.union(b))
        .unwrap_or_default();
    let length =
        table::roll_end(&atlas.job, layout).max(extent.x1) + extent.width() + atlas.job.spacing;
    Ok(Room::new(atlas, layout, sheet, length, |i| {
        absent.binary_search(&i).is_ok()
    }))
}

/// The members, moved as one to the nearest free place on their sheet, or else on another.
fn settled(
    state: &State,
    absent: &[usize],
    members: &[Placement],
) -> Result<(Vec<Placement>, usize)> {
    let (atlas, layout, own) = (&state.tools()?.atlas, state.layout(), members[0].sheet);
    let reach = atlas.grid.steps(state.bounds_of(members).size().max_side());
    let mut slots = table::slots(state.job(), layout);
    slots.sort_by_key(|slot| slot.sheet != own);
    for slot in slots {
        let room = room(atlas, &slot.within(layout), slot.sheet, absent, members)?;
        // Near places are tried first, as they need few no-fit polygons.
        let near = nearest(
            &room.moves(members, Some(Bounds::of([Point::ZERO]).inflated(reach))),
            Point::ZERO,
            0.0,
        );
        let near = near.filter(|(at, _)| at.pos().to_vec2().hypot() < reach as f64);
        if let Some((by, _)) =
            near.or_else(|| nearest(&room.moves(members, None), Point::ZERO, 0.0))
        {
            return Ok((shifted(members, by, slot.sheet, atlas.grid), slot.item));
        }
    }
    Err(error!("there is no free place for that on the stock"))
}

pub(super) fn put(
    mut state: State,
    replacing: Vec<usize>,
    placements: Vec<Placement>,
    sheet_size: usize,
    may_overlap: bool,
) -> Result<State> {
    let mut layout = Layout::clone(state.layout());
    ensure!(
        replacing
            .iter()
            .all(|&i| layout.placements.get(i).is_some_and(|p| !p.pinned)),
        "unpin the selection to move it"
    );
    ensure!(
        replacing.is_empty() || replacing.len() == placements.len(),
        "the layout has changed meanwhile"
    );
    let sheet = placements.first().map_or(0, |p| p.sheet);
    if layout.item_of(sheet) != sheet_size {
        layout
            .sheet_items
            .resize(layout.sheet_items.len().max(sheet + 1), 0);
        layout.sheet_items[sheet] = sheet_size;
    }
    let count = layout.placements.len();
    state.selection = if replacing.is_empty() {
        (count..count + placements.len()).collect()
    } else {
        replacing
    };
    layout.placements.resize(
        count.max(state.selection.last().map_or(0, |last| last + 1)),
        Placement::default(),
    );
    state
        .selection
        .iter()
        .zip(placements)
        .for_each(|(&i, placement)| layout.placements[i] = placement);
    layout.validate(state.job())?;
    let counts = layout.counts(state.job());
    for placement in state.selection.iter().map(|&i| layout.placements[i]) {
        let (part, count) = (&state.job().parts[placement.part], counts[placement.part]);
        ensure!(
            count[0] + count[1] <= part.quantity,
            "every copy of “{}” is placed; raise its quantity to add one",
            part.name
        );
        ensure!(
            count[usize::from(placement.mirrored)] <= part.copies_allowed(placement.mirrored),
            "no more copies of “{}” may lie that side up",
            part.name
        );
    }
    let state = State {
        picked: None,
        ..state
    }
    .with_moved(layout)?;
    let excused =
        |fault: &&Fault| may_overlap && !matches!(fault, Fault::Angle(_) | Fault::NoSuchSheet(_));
    let fault = state
        .faults
        .iter()
        .find(|fault| !excused(fault) && fault.placements().any(|i| state.is_selected(i)));
    fault.map_or(Ok(()), |fault| {
        Err(error!(
            "not moved: {}",
            fault.describe(state.job(), state.layout())
        ))
    })?;
    Ok(state)
}

fn put_nearby(state: State, replacing: Vec<usize>, members: &[Placement]) -> Result<State> {
    let (placements, size) = settled(&state, &replacing, members)?;
    put(state, replacing, placements, size, false)
}

pub(super) fn add(state: State, part: PartId) -> Result<State> {
    let part = state.place_of_part(part)?;
    let (atlas, copy) = (&state.tools()?.atlas, [state.next_copy(part)]);
    for slot in table::slots(state.job(), state.layout()) {
        let region =
            room(atlas, &slot.within(state.layout()), slot.sheet, &[], &copy)?.moves(&copy, None);
        if let Some(by) = region.spans().iter().map(|span| span.low.nearest()).min() {
            return put(
                state.clone(),
                Vec::new(),
                shifted(&copy, by, slot.sheet, atlas.grid),
                slot.item,
                false,
            );
        }
    }
    Err(error!(
        "there is no free place for “{}” at this angle",
        state.job().parts[part].name
    ))
}

pub(super) fn slide(state: State, direction: Point, distance: f64) -> Result<State> {
    let (members, tools) = (state.movable()?, state.tools()?);
    let (grid, layout, selection, sheet) = (
        tools.atlas.grid,
        state.layout().clone(),
        state.selection.clone(),
        members[0].sheet,
    );
    let along = |steps: i64| Point::new(direction.x * steps, direction.y * steps);
    let at_fault = state
        .faults
        .iter()
        .flat_map(Fault::placements)
        .any(|i| state.is_selected(i));
    if at_fault && distance.is_finite() {
        return put(
            state,
            selection,
            shifted(&members, along(grid.steps(distance)), sheet, grid),
            layout.item_of(sheet),
            true,
        );
    }
    // On an open roll there is nothing to the right to touch, so a push stops at the layout's end.
    let farthest = match (direction.x > 0, layout.sheet_bounds(state.job(), sheet)) {
        (true, bounds) if distance.is_infinite() => {
            bounds.x1 - state.job().margin - state.bounds_of(&members).x1
        }
        (_, bounds) => distance.min(bounds.width() + bounds.height()),
    };
    let end = along(grid.steps(farthest).max(0));
    let region = room(&tools.atlas, &layout, sheet, &selection, &members)?
        .moves(&members, Some(Bounds::of([Point::ZERO, end]).inflated(4)));
    // Rounding may have left the selection a step inside a neighbour, so the lines beside its own are tried too.
    let stops = [0, 1, -1].into_iter().flat_map(|aside| {
        let aside = along(aside).turned(1);
        region
            .free_stretches(aside, aside + end, direction)
            .into_iter()
            .filter_map(|(low, high)| {
                let (near, far) = if direction > Point::ZERO {
                    (low, high)
                } else {
                    (high, low)
                };
                (near.pos().to_vec2().hypot() <= 3.0).then(|| far.nearest())
            })
    });
    let gain = |stop: &Point| crate::geometry::exact::dot(*stop, direction);
    match stops
        .reduce(|best, stop| {
            if gain(&stop) > gain(&best) + 3 {
                stop
            } else {
                best
            }
        })
        .filter(|stop| gain(stop) > 1)
    {
        Some(by) => put(
            state,
            selection,
            shifted(&members, by, sheet, grid),
            layout.item_of(sheet),
            false,
        ),
        None => Ok(state),
    }
}

pub(super) fn typed(state: State, position: Pos, rotation: f64) -> Result<State> {
    let ([member], grid) = (&state.movable()?[..], state.job().grid()) else {
        return Err(error!("select one part to type its position"));
    };
    let part = &state.job().parts[member.part];
    ensure!(
        part.allows(rotation),
        "“{}” may not lie at {rotation}°; its angles are {}",
        part.name,
        part.rotations
    );
    let wanted = Placement {
        rotation: tidy_angle(rotation),
        ..member.at(grid.pos(grid.point(position)))
    };
    Layout::of(vec![wanted]).validate(state.job())?;
    let selection = state.selection.clone();
    let state = put_nearby(state, selection, &[wanted])?;
    let remark = (state.selected() != [wanted]).then_some(Remark::MovedToNearest);
    Ok(State { remark, ..state })
}

pub(super) fn turn(state: State, turn: Turn) -> Result<State> {
    state.tools()?;
    if let (Some(picked), []) = (state.picked, &state.selection[..]) {
        let picked = turned(state.job(), &[picked], turn, Pos::ZERO)?[0];
        return Ok(State {
            picked: Some(picked),
            ..state
        });
    }
    let (members, selection) = (state.movable()?, state.selection.clone());
    let members = turned(
        state.job(),
        &members,
        turn,
        state.bounds_of(&members).center(),
    )?;
    put_nearby(state, selection, &members)
}

/// Quantities rise if they must.
pub(super) fn duplicate(state: State) -> Result<State> {
    let mut copies = state.selected();
    ensure!(!copies.is_empty(), "select a part first");
    ensure!(
        copies.iter().all(|p| p.sheet == copies[0].sheet),
        "select parts on one sheet to duplicate them"
    );
    let group = copies
        .iter()
        .any(|p| p.group.is_some())
        .then(|| unused_group(state.layout()));
    copies
        .iter_mut()
        .for_each(|p| (p.pinned, p.group) = (false, group));
    if let [copy] = &mut copies[..]
        && state.layout().remaining(state.job())[copy.part] > 0
    {
        copy.mirrored = State {
            picked: Some(*copy),
            ..state.clone()
        }
        .next_copy(copy.part)
        .mirrored;
    }
    let counts = Layout::of([&state.layout().placements[..], &copies].concat()).counts(state.job());
    let before = state.job().copies();
    let mut state = rules::change(state, |job| {
        for (part, [plain, mirrored]) in job.parts.iter_mut().zip(counts) {
            part.quantity = part
                .quantity
                .max(if part.mirror == crate::model::Mirror::Pairs {
                    (2 * plain).saturating_sub(1).max(2 * mirrored)
                } else {
                    plain + mirrored
                });
        }
    })?;
    state.remark = (state.job().copies() > before).then_some(Remark::QuantityRaised);
    put_nearby(state, Vec::new(), &copies)
}

/// What cannot be moved to a free place goes back to the list.
pub(super) fn resolve(mut state: State) -> Result<State> {
    let mut removed = 0;
    while let Some(fault) = state.faults.last().copied() {
        let blamed = fault
            .placements()
            .max_by_key(|&i| (!state.layout().placements[i].pinned, state.is_selected(i)))
            .unwrap_or(fault.culprit());
        let mut trial = State {
            selection: state.with_groups(&[blamed]),
            ..state.clone()
        };
        let (selection, members) = (trial.selection.clone(), trial.selected());
        let mut layout = Layout::clone(trial.layout());
        selection
            .iter()
            .for_each(|&i| layout.placements[i].pinned = false);
        trial.project.material_mut().layout = layout.into();
        state = put_nearby(trial.clone(), selection, &members).or_else(|_| {
            removed += members.len();
            Result::Ok(selection::remove(trial))
        })?;
    }
    Ok(State {
        remark: (removed > 0).then_some(Remark::NoFreePlace { returned: removed }),
        ..state
    })
}

pub(super) fn put_by_id(state: State, order: Put) -> Result<State> {
    let item = state
        .job()
        .stock
        .place_of(order.item)
        .ok_or(EditError::LayoutChanged)?;
    let mut replacing = Vec::new();
    for id in order.replacing {
        replacing.push(
            state
                .layout()
                .placements
                .iter()
                .position(|copy| copy.id() == id)
                .ok_or(EditError::LayoutChanged)?,
        );
    }
    let mut placements = Vec::new();
    for copy in order.copies {
        placements.push(Placement {
            part: state.place_of_part(copy.part)?,
            ..copy.placement
        });
    }
    put(
        state,
        replacing,
        placements,
        item,
        order.overlap == Overlap::Allowed,
    )
}
