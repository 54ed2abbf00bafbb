//! Where parts may go on a layout: the collision-free region, in the terms of the model.

use crate::geometry::faces::Figure;
use crate::geometry::free_set::FreeSet;
use crate::geometry::region::{Combine, collision_free};
use crate::geometry::{Affine, Bounds, Point};
use crate::model::{Layout, Placement, Stock};
use crate::solve::problem::atlas::Atlas;
use crate::solve::problem::board::{Obstacle, defects_on, usable};
use rayon::prelude::*;
use std::sync::Arc;

/// One sheet of a layout, less the parts that are to move.
pub(crate) struct Room<'a> {
    atlas: &'a Atlas,
    usable: Bounds,
    defects: Vec<Obstacle>,
    neighbours: Vec<Obstacle>,
}

type Placed = (Arc<FreeSet>, Point);

impl<'a> Room<'a> {
    /// `length` ends a roll. `moving` says which placements to leave out.
    pub fn new(
        atlas: &'a Atlas,
        layout: &Layout,
        sheet: usize,
        length: f64,
        moving: impl Fn(usize) -> bool,
    ) -> Self {
        let mut usable = usable(atlas, layout.item_of(sheet));
        if atlas.job.stock.is_roll() {
            usable.max.x = usable
                .max
                .x
                .min(atlas.grid.steps(length).saturating_sub(atlas.inset));
        }
        let staying = layout
            .placements
            .iter()
            .enumerate()
            .filter(|(i, p)| p.sheet == sheet && !moving(*i));
        let neighbours = staying
            .map(|(_, p)| atlas.locate(p))
            .map(|(pose, at)| Obstacle { pose, at })
            .collect();
        Self {
            atlas,
            usable,
            defects: defects_on(atlas, layout.stock_sheet(sheet)),
            neighbours,
        }
    }

    /// The moves that keep every member's box on the sheet's.
    fn reach(&self, members: &[Placement]) -> Bounds {
        let extent = members
            .iter()
            .map(|p| self.atlas.locate(p))
            .fold(Bounds::EMPTY, |bounds, (pose, at)| {
                bounds.union(pose.bounds_at(at))
            });
        Bounds::new(self.usable.min - extent.min, self.usable.max - extent.max)
    }

    fn no_fits<'b>(
        &self,
        obstacles: impl Iterator<Item = &'b Obstacle>,
        members: &[Placement],
        moves: Bounds,
    ) -> Vec<Placed> {
        let members: Vec<_> = members.iter().map(|p| self.atlas.locate(p)).collect();
        let pairs =
            obstacles.flat_map(|obstacle| members.iter().map(move |member| (obstacle, member)));
        let near: Vec<_> = pairs
            .filter(|(obstacle, (pose, at))| {
                obstacle
                    .pose
                    .bounds_at(obstacle.at)
                    .touches(Bounds::new(*at + moves.min, *at + moves.max + pose.size))
            })
            .collect();
        near.par_iter()
            .with_min_len(4)
            .map(|(obstacle, (pose, at))| {
                (self.atlas.no_fit(&obstacle.pose, pose), obstacle.at - *at)
            })
            .collect()
    }

    fn combine(moves: Bounds, no_fits: &[Placed]) -> FreeSet {
        let operands: Vec<_> = no_fits.iter().map(|(set, at)| (&**set, *at)).collect();
        collision_free(&FreeSet::rectangle(moves), &operands, Combine::default())
    }

    /// The free moves of the members as one, in grid steps, within `window` if there is one.
    pub fn moves(&self, members: &[Placement], window: Option<Bounds>) -> FreeSet {
        let reach = self.reach(members);
        let moves = window.map_or(reach, |window| reach.intersection(window));
        Self::combine(
            moves,
            &self.no_fits(self.defects.iter().chain(&self.neighbours), members, moves),
        )
    }

    fn figure(&self, set: &FreeSet, at: Point, part: &Placement) -> Figure {
        Figure::of(set).transformed(
            self.atlas.grid.to_units()
                * Affine::translate((at + self.atlas.grid.point(part.pos())).pos().to_vec2()),
        )
    }

    /// A set of moves of `part`, as values of its position.
    pub fn positions(&self, moves: &FreeSet, part: &Placement) -> Figure {
        self.figure(moves, Point::ZERO, part)
    }

    /// Where the part could stand if there were no others.
    pub fn inner_fit(&self, part: &Placement) -> Figure {
        let moves = self.reach(&[*part]);
        self.positions(
            &Self::combine(moves, &self.no_fits(self.defects.iter(), &[*part], moves)),
            part,
        )
    }

    /// Where the part would overlap each neighbour.
    pub fn neighbour_no_fits(&self, part: &Placement) -> Vec<Figure> {
        let no_fits = self.no_fits(self.neighbours.iter(), &[*part], self.reach(&[*part]));
        no_fits
            .par_iter()
            .map(|(set, at)| self.figure(set, *at, part))
            .collect()
    }
}

/// The positions of `moving` at which it overlaps `fixed`.
pub(crate) fn no_fit_figure(atlas: &Atlas, fixed: &Placement, moving: &Placement) -> Figure {
    let ((fixed, at), (moving, _)) = (atlas.locate(fixed), atlas.locate(moving));
    Figure::of(&atlas.no_fit(&fixed, &moving)).transformed(
        atlas.grid.to_units() * Affine::translate((at - moving.anchor).pos().to_vec2()),
    )
}
