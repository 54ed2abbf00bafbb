//! Removes overlap at a fixed length: every overlapping item moves, and pairs that still overlap grow heavier.

use super::boxes::{Boxes, NOWHERE, extent};
use super::depths::{Cell, Depths};
use super::outlines::{FieldPose, Outlines};
use crate::geometry::{Point, Vec2};
use crate::solve::problem::Item;
use crate::solve::search::trial::Trial;
use crate::solve::search::{Clock, Links};
use fastrand::Rng;

/// Positions are whole steps, so a part that touches a sloping edge may be in it by 0.71.
pub(crate) const TOUCHING: f64 = 0.75;
/// Each round, the weight of a pair that overlaps grows by the first factor, and by up to the second more if it is the worst.
const GROWTH: (f32, f32) = (1.12, 0.38);
const DECAY: f32 = 0.93;
/// Overlap must fall below this share of the least so far to count as a gain.
const GAIN: f32 = 0.98;
/// Runs with no gain, each from the best arrangement, before an attempt is given up.
const STRIKES: u32 = 3;

#[derive(Clone, Copy)]
pub(crate) struct FieldItem {
    pub stance: FieldPose,
    pub at: Vec2,
}

/// Where an item might stand, and the weighted loss there.
#[derive(Clone, Copy)]
pub(crate) struct Place {
    pub pose: usize,
    pub at: Vec2,
    pub cost: f32,
    /// The way out of its heaviest overlap.
    pub way: Vec2,
}

pub(crate) struct Separator<'a> {
    pub depths: Depths<'a>,
    pub spots: Vec<Item>,
    /// The spots, then the obstacles.
    pub items: Vec<FieldItem>,
    pub boxes: Boxes,
    /// On a long strip, the boxes that a move can meet.
    pub nearby: Boxes,
    pub links: Links,
    pub room: Vec2,

    pub rng: Rng,
    /// Whether items may jump and turn, or only slide.
    pub roaming: bool,

    /// The items that the last place overlaps, and those that a move's best place does.
    pub losses: Vec<(usize, f32)>,
    pub best_losses: Vec<(usize, f32)>,
    /// Room for the neighbours that need a closer look.
    suspects: Vec<(usize, Cell)>,
}

impl<'a> Separator<'a> {
    pub fn new(outlines: &'a Outlines<'a>, rng: Rng, stop: &'a (dyn Fn() -> bool + Sync)) -> Self {
        let (boxes, nearby, links) = Default::default();
        Self {
            depths: Depths::new(outlines, stop),
            spots: Vec::new(),
            items: Vec::new(),
            boxes,
            nearby,
            links,
            room: Vec2::ZERO,

            rng,
            roaming: true,
            losses: Vec::new(),
            best_losses: Vec::new(),
            suspects: Vec::new(),
        }
    }

    fn item(stance: FieldPose, at: Point) -> (FieldItem, super::boxes::Extent) {
        (
            FieldItem {
                stance,
                at: at.pos().to_vec2(),
            },
            extent(at.pos().to_vec2(), stance.size),
        )
    }

    /// Weighs a place against all items, or those nearby, and fills in [`Self::losses`].
    #[inline(always)]
    pub fn weigh(&mut self, stance: &FieldPose, pose: usize, at: Vec2, nearby: bool) -> Place {
        let (toll, mut count) = (self.depths.outlines.toll, 0);
        if nearby { &self.nearby } else { &self.boxes }.overlapping(
            extent(at, stance.size),
            #[inline(always)]
            |other| {
                let fixed = &self.items[other];
                let cell = self.depths.cell(&fixed.stance, stance, at - fixed.at);
                self.suspects[count] = (other, cell);
                count += usize::from(!self.depths.is_free(cell));
            },
        );
        let (mut sum, mut heaviest, mut way_out, mut overlaps) = (0.0, 0, [0; 2], 0);
        self.losses.resize(count, (0, 0.0));
        for &(other, cell) in &self.suspects[..count] {
            let fixed = &self.items[other];
            let way = self
                .depths
                .way_out(cell, &fixed.stance, stance, at - fixed.at);
            let depth = way.hypot2().sqrt();
            let loss = fixed.stance.mass
                * stance.mass
                * (depth + toll) as f32
                * f32::from(u8::from(depth > TOUCHING));
            let cost = self.links.weights[other] * loss;
            self.losses[overlaps] = (other, loss);
            overlaps += usize::from(depth > TOUCHING);
            // As bits, the choice needs no branch.
            way_out = [0, 1].map(|axis| {
                std::hint::select_unpredictable(
                    cost.to_bits() > heaviest,
                    [way.x, way.y][axis].to_bits(),
                    way_out[axis],
                )
            });
            heaviest = heaviest.max(cost.to_bits());
            sum += cost;
        }
        self.losses.truncate(overlaps);
        Place {
            pose,
            at,
            cost: sum,
            way: Vec2::new(f64::from_bits(way_out[0]), f64::from_bits(way_out[1])),
        }
    }

    /// Finds what the item overlaps where it stands.
    fn measure(&mut self, index: usize) {
        let (item, extent) = (self.items[index], self.boxes.get(index));
        self.depths.drop_purged();
        self.boxes.set(index, NOWHERE);
        self.weigh(&item.stance, self.spots[index].pose, item.at, false);
        self.boxes.set(index, extent);
        self.links.replace(index, &self.losses);
    }

    /// Only what differs from the present arrangement is measured again, which matters on a long strip.
    fn restore(&mut self, spots: &[Item]) {
        let changed: Vec<usize> = (0..spots.len())
            .filter(|&index| self.spots[index] != spots[index])
            .collect();
        changed
            .iter()
            .for_each(|&index| self.set(index, spots[index]));
        changed.into_iter().for_each(|index| self.measure(index));
    }

    pub fn set(&mut self, index: usize, spot: Item) {
        let (item, extent) =
            Self::item(self.depths.outlines.stances[spot.kind][spot.pose], spot.at);
        (self.spots[index], self.items[index]) = (spot, item);
        self.boxes.set(index, extent);
    }

    fn load(&mut self, trial: &Trial, clock: &mut Clock) -> bool {
        let outlines = self.depths.outlines;
        let movable = trial
            .items
            .iter()
            .map(|spot| (outlines.stances[spot.kind][spot.pose], spot.at));
        let fixed = outlines
            .obstacles
            .iter()
            .zip(&outlines.problem.board.obstacles)
            .map(|(stance, obstacle)| (*stance, obstacle.at));
        self.items.clear();
        self.boxes.clear();
        for (item, extent) in movable
            .chain(fixed)
            .map(|(stance, at)| Self::item(stance, at))
        {
            self.boxes.push(self.items.len() as u32, extent);
            self.items.push(item);
        }
        self.suspects.resize(self.items.len(), Default::default());
        self.spots.clone_from(&trial.items);
        self.room = Point::new(trial.length, outlines.problem.board.width)
            .pos()
            .to_vec2();
        self.links.reset(self.spots.len(), self.items.len());
        (0..self.spots.len()).all(|index| {
            self.measure(index);
            index % 16 != 0 || clock.tick()
        })
    }

    /// Leaves in `trial` the least overlap found, and returns it. It gives up after `patience` rounds with no gain.
    pub fn separate(&mut self, trial: &mut Trial, patience: u32, clock: &mut Clock) -> f32 {
        if !self.load(trial, clock) {
            return f32::INFINITY;
        }
        let (mut least, mut order, mut strikes) = (self.links.losses().sum, Vec::new(), 0);
        while least > 0.0 && strikes < STRIKES && clock.is_running() {
            let (before, mut idle) = (least, 0);
            while idle < patience && least > 0.0 && clock.is_running() {
                order.clear();
                order.extend(self.links.overlapping());
                self.rng.shuffle(&mut order);
                for &index in &order {
                    if self.links.overlaps(index) && clock.tick() {
                        self.relocate(index);
                    }
                }
                let total = self.links.losses().sum;
                let worst = self.links.losses().worst;
                idle = if total < GAIN * least { 0 } else { idle + 1 };
                if total < least {
                    least = total;
                    trial.items.clone_from(&self.spots);
                }

                self.links.reweigh(|weight, loss| {
                    weight
                        * if loss > 0.0 {
                            GROWTH.0 + GROWTH.1 * loss / worst
                        } else {
                            DECAY
                        }
                });
            }
            clock.run.show(|| self.spots.clone());
            strikes = if least < GAIN * before {
                0
            } else {
                strikes + 1
            };
            self.restore(&trial.items);
        }
        least
    }
}
