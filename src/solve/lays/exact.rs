//! The best lays for a small order, by branch and bound: first each lay's plies, then size by size its garments.

use super::order::{Cost, Lay, Order};

pub(super) struct Exact<'a> {
    order: &'a Order,
    /// The steps that it may still take.
    effort: u64,
    best: Vec<Lay>,
    best_cost: Cost,
    lays: Vec<Lay>,
    /// What each of `lays` leaves of the table.
    rooms: Vec<u64>,
    /// The cloth that the order takes with no overcut.
    least_cloth: u64,
}

impl<'a> Exact<'a> {
    /// `known` cuts the order, and is the plan to beat.
    pub fn new(order: &'a Order, known: Vec<Lay>, effort: u64) -> Self {
        Self {
            order,
            effort,
            best_cost: order.cost_of(&known),
            best: known,
            lays: Vec::new(),
            rooms: Vec::new(),
            least_cloth: order.length_of(&order.demand),
        }
    }

    /// Returns whether it has seen every plan that could be better.
    pub fn search(&mut self) -> bool {
        let mut count = self.order.fewest_lays();
        while count <= self.best.len() {
            self.choose_plies(count);
            count += 1;
        }
        self.effort > 0
    }

    pub fn into_best(self) -> Vec<Lay> {
        self.best
    }

    fn take_step(&mut self) -> bool {
        self.effort = self.effort.saturating_sub(1);
        self.effort > 0
    }

    fn plies(&self) -> u64 {
        self.lays.iter().map(|lay| lay.plies).sum()
    }

    fn cost(&self, overcut: u64) -> Cost {
        Cost {
            lays: self.lays.len(),
            cloth: self.least_cloth + overcut,
            plies: self.plies(),
        }
    }

    /// The highest lay comes first.
    fn choose_plies(&mut self, more_lays: usize) {
        if more_lays == 0 {
            return self.choose_size(0, 0, self.least_cloth);
        }
        let order = self.order;
        let largest_demand = order.demand.iter().copied().max().unwrap_or(0);
        let most = self
            .lays
            .last()
            .map_or(order.most_plies.min(largest_demand), |lay| lay.plies);
        let lacking = self
            .least_cloth
            .div_ceil(order.table)
            .saturating_sub(self.plies());
        for plies in (lacking.div_ceil(more_lays as u64).max(1)..=most).rev() {
            if !self.take_step() {
                return;
            }
            let ratio = vec![0; order.demand.len()];
            self.lays.push(Lay { ratio, plies });
            self.rooms.push(order.table);
            self.choose_plies(more_lays - 1);
            self.lays.pop();
            self.rooms.pop();
        }
    }

    /// `cloth_left` is what this size and the later ones need.
    fn choose_size(&mut self, size: usize, overcut: u64, cloth_left: u64) {
        let lays = self.lays.iter().zip(&self.rooms);
        let cloth_free: u64 = lays.map(|(lay, room)| lay.plies * room).sum();
        if self.cost(overcut) >= self.best_cost || cloth_free < cloth_left {
            return;
        }
        let Some(&demand) = self.order.demand.get(size) else {
            self.best_cost = self.cost(overcut);
            self.best = self.lays.clone();
            return;
        };
        let step = Step {
            size,
            overcut,
            cloth_after: cloth_left - demand * self.order.lengths[size],
        };
        self.choose_garments(step, 0, demand);
    }

    /// Shares out what is `missing` of one size, from this lay on.
    fn choose_garments(&mut self, step: Step, lay: usize, missing: u64) {
        if missing == 0 {
            return self.choose_size(step.size + 1, step.overcut, step.cloth_after);
        }
        let Some(&Lay { plies, .. }) = self.lays.get(lay) else {
            return;
        };
        let length = self.order.lengths[step.size];
        let enough = missing.div_ceil(plies);
        let least = if lay + 1 == self.lays.len() {
            enough
        } else {
            0
        };
        for count in (least..=enough.min(self.rooms[lay] / length)).rev() {
            if !self.take_step() {
                break;
            }
            let cut = count * plies;
            let overcut = step.overcut + cut.saturating_sub(missing) * length;
            self.lays[lay].ratio[step.size] = count;
            self.rooms[lay] -= count * length;
            self.choose_garments(
                Step { overcut, ..step },
                lay + 1,
                missing.saturating_sub(cut),
            );
            self.rooms[lay] += count * length;
        }
        self.lays[lay].ratio[step.size] = 0;
    }
}

/// Where the search is among the sizes.
#[derive(Clone, Copy)]
struct Step {
    size: usize,
    /// The cloth that is cut beyond the order, so far.
    overcut: u64,
    /// What the later sizes need.
    cloth_after: u64,
}
