//! Where parts may go on a layout: the collision-free region, in the terms of the model.

use super::atlas::Atlas;
use super::board::{Obstacle, defects_on, usable};
use super::pose::Placed;
use super::region::{Cores, NoFit, free_region};
use crate::geometry::faces::Figure;
use crate::geometry::free_set::FreeSet;
use crate::geometry::offset::offset;
use crate::geometry::{Affine, Bounds, Point};
use crate::model::{Layout, Placement};
use rayon::prelude::*;
use std::f64::consts::FRAC_PI_4;

/// Fewer no-fit polygons than this are not worth handing to another thread.
const LEAST_PER_THREAD: usize = 4;

/// One sheet of a layout, less the parts that are to move.
///
/// A *move* is a shift, in grid steps, of one or more parts from where their placements put them.
pub(crate) struct Room<'a> {
    atlas: &'a Atlas,
    usable: Bounds,
    defects: Vec<Obstacle>,
    neighbours: Vec<Obstacle>,
    /// Their places in the layout.
    neighbour_places: Vec<usize>,
}

struct Encounter<'a> {
    fixed: Placed<'a>,
    moving: Placed<'a>,
}

impl<'a> Room<'a> {
    /// `length` ends a roll. `moving` says which placements to leave out.
    pub fn new(
        atlas: &'a Atlas,
        layout: &Layout,
        sheet: usize,
        length: f64,
        moving: impl Fn(usize) -> bool,
    ) -> Self {
        let mut neighbours = Vec::new();
        let mut neighbour_places = Vec::new();
        for (index, placement) in layout.placements.iter().enumerate() {
            if placement.sheet == sheet && !moving(index) {
                neighbours.push(Obstacle::of_placement(atlas, placement));
                neighbour_places.push(index);
            }
        }
        Self {
            atlas,
            usable: usable_up_to(atlas, layout.item_of(sheet), length),
            defects: defects_on(atlas, layout.stock_sheet(sheet)),
            neighbours,
            neighbour_places,
        }
    }

    /// The free moves of the members as one, within `window` if there is one.
    pub fn moves(&self, members: &[Placement], window: Option<Bounds>) -> FreeSet {
        self.moves_within(&self.locate(members), window)
    }

    /// As [`Self::moves`], for a part that has lost so many steps all round. `None` if nothing is left of it.
    pub fn moves_if_pared(
        &self,
        part: &Placement,
        steps: f64,
        window: Option<Bounds>,
    ) -> Option<FreeSet> {
        let atlas = self.atlas;
        let outline = &part.drawing(&atlas.job).outline;
        let pared = offset(
            &outline.transformed(atlas.grid.to_steps()),
            -steps,
            FRAC_PI_4,
        );
        if pared.rings.is_empty() {
            return None;
        }
        let pared = pared.transformed(atlas.grid.to_units());
        let pose = atlas.pose_of(
            &pared,
            part.rotation,
            part.mirrored,
            atlas.gap_of(part.part),
        );
        let at = atlas.grid.point(part.pos()) + pose.anchor;
        Some(self.moves_within(&[Obstacle { pose, at }], window))
    }

    fn moves_within(&self, members: &[Obstacle], window: Option<Bounds>) -> FreeSet {
        let mut reach = self.reach(members);
        if let Some(window) = window {
            reach = reach.intersection(window);
        }
        self.free_moves(self.defects.iter().chain(&self.neighbours), members, reach)
    }

    /// A set of moves of `part`, as values of its position.
    pub fn positions(&self, moves: &FreeSet, part: &Placement) -> Figure {
        figure(self.atlas, moves, self.atlas.grid.point(part.pos()))
    }

    /// Where the part could stand if there were no others.
    pub fn inner_fit(&self, part: &Placement) -> Figure {
        let members = self.locate(&[*part]);
        let moves = self.free_moves(&self.defects, &members, self.reach(&members));
        self.positions(&moves, part)
    }

    /// Where the part would overlap each neighbour, with that neighbour's place in the layout.
    pub fn neighbour_no_fits(&self, part: &Placement) -> Vec<(usize, Figure)> {
        let moving = Obstacle::of_placement(self.atlas, part);
        let position = self.atlas.grid.point(part.pos());
        let outline = |(fixed, &place): (&Obstacle, &usize)| {
            let no_fit = NoFit::between(self.atlas, fixed.placed(), moving.placed());
            (place, figure(self.atlas, &no_fit.set, no_fit.at + position))
        };
        let neighbours = self.neighbours.par_iter().zip(&self.neighbour_places);
        neighbours.map(outline).collect()
    }

    fn locate(&self, placements: &[Placement]) -> Vec<Obstacle> {
        placements
            .iter()
            .map(|placement| Obstacle::of_placement(self.atlas, placement))
            .collect()
    }

    /// The moves that keep every member's box on the sheet's.
    fn reach(&self, members: &[Obstacle]) -> Bounds {
        let boxes = members.iter().map(|member| member.placed().bounds());
        let extent = boxes.fold(Bounds::EMPTY, Bounds::union);
        Bounds::new(self.usable.min - extent.min, self.usable.max - extent.max)
    }

    fn free_moves<'b>(
        &self,
        obstacles: impl IntoIterator<Item = &'b Obstacle>,
        members: &'b [Obstacle],
        reach: Bounds,
    ) -> FreeSet {
        let no_fits = self.no_fits(obstacles, members, reach);
        free_region(&FreeSet::rectangle(reach), &no_fits, Cores::All)
    }

    fn no_fits<'b>(
        &self,
        obstacles: impl IntoIterator<Item = &'b Obstacle>,
        members: &'b [Obstacle],
        reach: Bounds,
    ) -> Vec<NoFit> {
        encounters(obstacles, members, reach)
            .par_iter()
            .with_min_len(LEAST_PER_THREAD)
            .map(|pair| NoFit::between(self.atlas, pair.fixed, pair.moving))
            .collect()
    }
}

/// Each obstacle with each member whose box could meet it in a move within `reach`.
fn encounters<'a>(
    obstacles: impl IntoIterator<Item = &'a Obstacle>,
    members: &'a [Obstacle],
    reach: Bounds,
) -> Vec<Encounter<'a>> {
    let mut encounters = Vec::new();
    for fixed in obstacles.into_iter().map(Obstacle::placed) {
        for moving in members.iter().map(Obstacle::placed) {
            let own = moving.bounds();
            let swept = Bounds::new(own.min + reach.min, own.max + reach.max);
            if fixed.bounds().touches(swept) {
                encounters.push(Encounter { fixed, moving });
            }
        }
    }
    encounters
}

fn usable_up_to(atlas: &Atlas, stock_item: usize, roll_length: f64) -> Bounds {
    let mut usable = usable(atlas, stock_item);
    if atlas.job.stock.is_roll() {
        let end = atlas.grid.steps(roll_length).saturating_sub(atlas.inset);
        usable.max.x = usable.max.x.min(end);
    }
    usable
}

/// `set` moved by `shift`, in job units.
fn figure(atlas: &Atlas, set: &FreeSet, shift: Point) -> Figure {
    let translation = Affine::translate(shift.pos().to_vec2());
    Figure::of(set).transformed(atlas.grid.to_units() * translation)
}

/// The positions of `moving` at which it overlaps `fixed`.
pub(crate) fn no_fit_figure(atlas: &Atlas, fixed: &Placement, moving: &Placement) -> Figure {
    let fixed = Obstacle::of_placement(atlas, fixed);
    let moving = atlas.pose(moving.part, moving.rotation, moving.mirrored);
    let no_fit = atlas.no_fit(&fixed.pose, &moving);
    figure(atlas, &no_fit, fixed.at - moving.anchor)
}
