//! Separates items by the depths in their fields: in each round, every item that overlaps makes one move.

use super::depths::Depths;
use super::moves::relocate;
use super::rebuild::agrees_with_rebuild;
use super::sampler::Freedom;
use super::strip::Strip;
use super::symmetry::{Symmetry, twin_of};
use crate::geometry::Point;
use crate::solve::problem::Item;
use crate::solve::search::{Clock, Links, Schedule, Separator, Start, Weighting};
use fastrand::Rng;

/// Measuring this many items counts as one move.
const MEASURES_PER_MOVE: usize = 16;

pub(super) struct FieldSeparator<'a> {
    strip: Strip<'a>,
    freedom: Freedom,
    /// Room for the order of a round's moves.
    order: Vec<usize>,
}

impl<'a> FieldSeparator<'a> {
    pub fn new(depths: Depths<'a>, freedom: Freedom) -> Self {
        Self {
            strip: Strip::new(depths),
            freedom,
            order: Vec::new(),
        }
    }

    pub fn symmetry(&self) -> Option<&'a Symmetry<'a>> {
        self.strip.symmetry
    }

    pub fn keep(&mut self, symmetry: Option<&'a Symmetry<'a>>) {
        self.strip.symmetry = symmetry;
    }
}

impl Separator for FieldSeparator<'_> {
    const SCHEDULE: Schedule = Schedule {
        start: Start::Measured,
        patience: 100,
        gain: 0.98,
        strikes: 2,
        weighting: Weighting::Multiplicative {
            growth: 1.07,
            extra_growth: 0.32,
            decay: 0.96,
        },
        shows_rounds: false,
    };

    fn load(&mut self, items: &[Item], length: i64, clock: &mut Clock) -> bool {
        let width = self.strip.depths.outlines.problem.board.width;
        self.strip
            .set_out(items, Point::new(length, width).pos().to_vec2());
        for index in 0..items.len() {
            self.strip.measure(index);
            if index.is_multiple_of(MEASURES_PER_MOVE) && !clock.tick() {
                return false;
            }
        }
        true
    }

    fn move_items(&mut self, clock: &mut Clock, rng: &mut Rng) {
        self.order.clear();
        self.order.extend(self.strip.links.overlapping());
        if self.strip.symmetry.is_some() {
            // One move serves both twins.
            let links = &self.strip.links;
            self.order
                .retain(|&index| index < twin_of(index) || !links.overlaps(twin_of(index)));
        }
        rng.shuffle(&mut self.order);
        for &index in &self.order {
            if self.strip.links.overlaps(index) && clock.tick() {
                relocate(&mut self.strip, index, self.freedom, rng);
            }
        }
    }

    fn items(&self) -> &[Item] {
        &self.strip.items
    }

    fn links(&mut self) -> &mut Links {
        &mut self.strip.links
    }

    /// Only the items that differ are measured again, which matters on a long strip.
    fn restore(&mut self, items: &[Item]) {
        let mut changed = Vec::new();
        for (index, &item) in items.iter().enumerate() {
            if self.strip.items[index] != item {
                self.strip.put(index, item);
                changed.push(index);
            }
        }
        for index in changed {
            self.strip.measure(index);
        }
    }

    fn is_consistent(&mut self) -> bool {
        agrees_with_rebuild(&self.strip)
    }
}
