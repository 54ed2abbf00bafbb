//! Removes overlap at a fixed length: every overlapping item moves, and pairs that still overlap grow heavier.

use super::boxes::{Boxes, extent};

use super::outlines::{Depths, Outlines, Stance};
use crate::geometry::{Point, Vec2};
use crate::solve::problem::Spot;
use crate::solve::search::{Challenge, Clock, Links};
use fastrand::Rng;

/// Positions are whole steps, so a part that touches a sloping edge may be in it by 0.71.
pub(super) const TOUCHING: f64 = 0.75;
/// Each round, the weight of a pair that overlaps grows by the first factor, and by up to the second more if it is the worst.
const GROWTH: (f32, f32) = (1.12, 0.38);
const DECAY: f32 = 0.93;
/// Overlap must fall below this share of the least so far to count as a gain.
const GAIN: f32 = 0.98;
/// Runs with no gain, each from the best arrangement, before an attempt is given up.
const STRIKES: u32 = 3;

#[derive(Clone, Copy)]
pub(super) struct Item {
    pub stance: Stance,
    /// Of its outline.
    pub origin: Vec2,
}

pub(super) struct Separator<'a> {
    pub depths: Depths<'a>,
    pub spots: Vec<Spot>,
    /// The spots, then the obstacles.
    pub items: Vec<Item>,
    pub boxes: Boxes,
    /// On a long strip, the boxes that a move can meet.
    pub nearby: Boxes,
    pub links: Links,
    pub room: Vec2,
    pub found: Vec<u32>,
    pub rng: Rng,
    /// Whether items may jump and turn, or only slide.
    pub roaming: bool,

    losses: Vec<(usize, f32)>,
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
            found: Vec::new(),
            rng,
            roaming: true,
            losses: Vec::new(),
        }
    }

    fn item(stance: Stance, at: Point) -> (Item, super::boxes::Extent) {
        (Item { stance, origin: at.pos().to_vec2() + stance.origin }, extent(at.pos().to_vec2(), stance.size))
    }

    /// Finds what the item overlaps where it stands.
    fn measure(&mut self, index: usize) {
        let (item, toll) = (self.items[index], self.depths.outlines.toll);
        self.boxes.overlapping(self.boxes.get(index), &mut self.found);
        self.losses.clear();
        for other in self.found.iter().map(|&other| other as usize).filter(|&other| other != index) {
            let fixed = &self.items[other];
            let depth = self
                .depths
                .way_out(&fixed.stance, &item.stance, item.origin - fixed.origin)
                .map_or(0.0, |way| way.hypot2().sqrt());
            self.losses.extend(
                (depth > TOUCHING).then_some((other, fixed.stance.mass * item.stance.mass * (depth + toll) as f32)),
            );
        }
        self.links.replace(index, &self.losses);
    }

    /// Only what differs from the present arrangement is measured again, which matters on a long strip.
    fn restore(&mut self, spots: &[Spot]) {
        let changed: Vec<usize> = (0..spots.len()).filter(|&index| self.spots[index] != spots[index]).collect();
        changed.iter().for_each(|&index| self.set(index, spots[index]));
        changed.into_iter().for_each(|index| self.measure(index));
    }

    fn set(&mut self, index: usize, spot: Spot) {
        let (item, extent) = Self::item(self.depths.outlines.stances[spot.kind][spot.pose], spot.at);
        (self.spots[index], self.items[index]) = (spot, item);
        self.boxes.set(index, extent);
    }

    pub fn place(&mut self, index: usize, spot: Spot) {
        self.set(index, spot);
        self.measure(index);
    }

    fn load(&mut self, trial: &Challenge, clock: &mut Clock) -> bool {
        let outlines = self.depths.outlines;
        let movable = trial.spots.iter().map(|spot| (outlines.stances[spot.kind][spot.pose], spot.at));
        let fixed = outlines
            .obstacles
            .iter()
            .zip(&outlines.problem.board.obstacles)
            .map(|(stance, obstacle)| (*stance, obstacle.at));
        self.items.clear();
        self.boxes.clear();
        for (item, extent) in movable.chain(fixed).map(|(stance, at)| Self::item(stance, at)) {
            self.boxes.push(self.items.len() as u32, extent);
            self.items.push(item);
        }
        self.spots.clone_from(&trial.spots);
        self.room = Point::new(trial.length, outlines.problem.board.width).pos().to_vec2();
        self.links.reset(self.spots.len(), self.items.len());
        (0..self.spots.len()).all(|index| {
            self.measure(index);
            index % 16 != 0 || clock.tick()
        })
    }

    /// Leaves in `trial` the least overlap found, and returns it. It gives up after `patience` rounds with no gain.
    pub fn separate(&mut self, trial: &mut Challenge, patience: u32, clock: &mut Clock) -> f32 {
        if !self.load(trial, clock) {
            return f32::INFINITY;
        }
        let (mut least, mut order, mut strikes) = (self.links.totals().0, Vec::new(), 0);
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
                let (total, worst) = self.links.totals();
                idle = if total < GAIN * least { 0 } else { idle + 1 };
                if total < least {
                    least = total;
                    trial.spots.clone_from(&self.spots);
                }

                self.links.reweigh(|weight, loss| {
                    weight * if loss > 0.0 { GROWTH.0 + GROWTH.1 * loss / worst } else { DECAY }
                });
            }
            clock.run.show(|| self.spots.clone());
            strikes = if least < GAIN * before { 0 } else { strikes + 1 };
            self.restore(&trial.spots);
        }
        least
    }
}
