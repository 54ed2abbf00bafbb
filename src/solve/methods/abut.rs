//! For common-line cutting: parts lie square, and move to where they share the longest straight edges.

use crate::geometry::abutting::alongside;
use crate::geometry::box_tree::BoxTree;
use crate::geometry::curve::Bend;
use crate::geometry::polygon::Edge;
use crate::geometry::{Bounds, Point, Rect, Vec2};
use crate::model::cutting::SHARING_SLACK;
use crate::model::{Job, Layout, Placement, Sheet, Sheets};
use crate::solve::problem::atlas::Atlas;
use crate::solve::problem::room::Room;
use std::sync::Arc;

const MOST_PASSES: usize = 4;
/// A side shorter than this share of its part's size stands for a curve, and is not worth sharing.
const LEAST_SIDE: f64 = 0.05;
/// A part looks for a better place up to this share of its size away.
const REACH: f64 = 0.6;

/// No sheet's layout grows longer. Equal sheets stay equal.
pub(crate) fn abut(job: &Arc<Job>, layout: &mut Layout, stop: &dyn Fn() -> bool) {
    let atlas = Atlas::new(job.clone());
    let sheets = Sheets::of(job, layout);
    let before = layout.clone();
    let mut repeats = sheets.distinct();
    repeats.sort_by_key(|repeat| std::cmp::Reverse(repeat.count));
    for _ in 0..MOST_PASSES {
        let mut has_moved = false;
        for repeat in &repeats {
            has_moved |= abut_sheet(&atlas, layout, repeat.sheet, stop);
        }
        if !has_moved {
            break;
        }
    }
    for sheet in sheets.used().filter(|sheet| sheet.same_as != sheet.number) {
        follow(sheet, &sheets.all[sheet.same_as], &before, layout);
    }
}

/// Moves each part of a sheet as its twin on an equal sheet has moved.
fn follow(sheet: &Sheet, model: &Sheet, before: &Layout, layout: &mut Layout) {
    let in_order = |sheet: &Sheet| {
        let mut members = sheet.members.clone();
        members.sort_by_key(|&place| {
            let copy = &before.placements[place];
            (
                copy.part,
                copy.mirrored,
                [copy.x, copy.y, copy.rotation].map(|it| (it + 0.0).to_bits()),
            )
        });
        members
    };
    let twins: Vec<(usize, usize)> = in_order(sheet).into_iter().zip(in_order(model)).collect();
    if twins
        .iter()
        .all(|&(own, _)| is_free(&layout.placements[own]))
    {
        for (own, twin) in twins {
            layout.placements[own] = layout.placements[own].at(layout.placements[twin].pos());
        }
    }
}

fn is_free(copy: &Placement) -> bool {
    !copy.pinned && copy.group.is_none()
}

/// Returns whether any part moved.
fn abut_sheet(atlas: &Atlas, layout: &mut Layout, sheet: &Sheet, stop: &dyn Fn() -> bool) -> bool {
    let job = &atlas.job;
    let boxes: Vec<Rect> = sheet
        .placements(layout)
        .map(|copy| copy.bounds(job))
        .collect();
    let end = boxes
        .iter()
        .map(|bounds| bounds.x1)
        .fold(f64::MIN, f64::max);
    let largest = boxes
        .iter()
        .map(|it| it.size().max_side())
        .fold(0.0, f64::max);
    let tree = BoxTree::new(boxes.iter().copied());
    let mut order: Vec<usize> = (0..boxes.len()).collect();
    order.sort_by(|&a, &b| boxes[a].x0.total_cmp(&boxes[b].x0));

    let mut has_moved = false;
    for member in order.into_iter().take_while(|_| !stop()) {
        let place = sheet.members[member];
        // Its neighbours may have moved since their boxes were taken.
        let around = REACH * (boxes[member].size().max_side() + largest) + job.spacing;
        let mut near = Vec::new();
        tree.visit(boxes[member].inflate(around, around), |other| {
            near.extend((other != member).then(|| layout.placements[sheet.members[other]]));
        });
        let surroundings = Layout {
            placements: near,
            sheet_items: layout.sheet_items.clone(),
        };
        if let Some(better) = better_place(atlas, &surroundings, &layout.placements[place], end) {
            layout.placements[place] = better;
            has_moved = true;
        }
    }
    has_moved
}

/// The corner of its free region at which it shares most, if that is more than it does now.
fn better_place(
    atlas: &Atlas,
    neighbours: &Layout,
    copy: &Placement,
    end: f64,
) -> Option<Placement> {
    let job = &atlas.job;
    let own = long_sides(job, copy);
    if !is_free(copy) || own.is_empty() {
        return None;
    }
    let others: Vec<Edge> = neighbours
        .placements
        .iter()
        .flat_map(|it| long_sides(job, it))
        .collect();
    let shared = |shift: Vec2| -> f64 {
        let pairs = own
            .iter()
            .flat_map(|side| others.iter().map(move |other| (side, other)));
        let stretches = pairs.filter_map(|(side, other)| {
            alongside(
                (side.0 + shift, side.1 + shift),
                *other,
                job.spacing,
                SHARING_SLACK,
            )
        });
        stretches.map(|stretch| stretch.end - stretch.start).sum()
    };

    let bounds = copy.bounds(job);
    let reach = atlas.grid.steps(REACH * bounds.size().max_side());
    let forward = atlas.grid.steps(end - bounds.x1).clamp(0, reach);
    let window = Bounds::new(Point::new(-reach, -reach), Point::new(forward, reach));
    let room = Room::new(atlas, neighbours, copy.sheet, end + job.margin, |_| false);
    let moves = room.moves(&[*copy], Some(window));
    let corners = moves
        .spans()
        .iter()
        .flat_map(|span| [span.low.nearest(), span.high.nearest()]);
    let mut shifts: Vec<Vec2> = corners
        .map(|corner| atlas.grid.pos(corner).to_vec2())
        .collect();
    shifts.sort_by(|a, b| a.hypot2().total_cmp(&b.hypot2()));

    let mut best = None;
    let mut most = shared(Vec2::ZERO);
    for shift in shifts {
        let length = shared(shift);
        if length > most + LEAST_SIDE * bounds.size().min_side() {
            most = length;
            best = Some(copy.at(copy.pos() + shift));
        }
    }
    best
}

/// With the material on their left.
fn long_sides(job: &Job, copy: &Placement) -> Vec<Edge> {
    let drawing = copy.drawing(job);
    let least = LEAST_SIDE * drawing.bounds.size().max_side();
    let transform = copy.transform();
    let mut sides = Vec::new();
    for side in drawing.curves.outer.path.segments() {
        if side.bend == Bend::Straight && side.length() >= least {
            let side = if copy.mirrored { side.reversed() } else { side };
            sides.push((transform * side.from, transform * side.to));
        }
    }
    sides
}
