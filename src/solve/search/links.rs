//! Which items overlap, by how much, and how heavily each pair counts. Only pairs that have met are stored.

/// The weight of a pair that has not overlapped lately.
const LEAST_WEIGHT: f32 = 1.0;
/// Keeps weighted losses finite.
const MOST_WEIGHT: f32 = 1e20;

/// Another item that one overlaps, and what that costs before it is weighted.
pub(crate) type Overlap = (usize, f32);

/// The losses of all pairs, without weights.
#[derive(Clone, Copy, Default)]
pub(crate) struct Totals {
    pub sum: f32,
    pub worst: f32,
}

/// One item's side of a pair.
#[derive(Clone, Copy)]
struct Link {
    other: u32,
    weight: f32,
    loss: f32,
}

impl Link {
    fn other(&self) -> usize {
        self.other as usize
    }

    fn weighted_loss(&self) -> f32 {
        self.weight * self.loss
    }
}

/// The movable items are numbered first, then the obstacles.
#[derive(Default)]
pub(crate) struct Links {
    /// For each movable item. A pair of them is listed under both.
    lists: Vec<Vec<Link>>,
    /// The items whose lists may not be empty, so that a round costs nothing for the rest.
    listed: Vec<usize>,
    is_listed: Vec<bool>,
    /// Every item's weight against the one in focus.
    pub weights: Vec<f32>,
    focus: usize,
}

impl Links {
    /// Forgets all pairs. `all` counts the obstacles too.
    pub fn reset(&mut self, movable: usize, all: usize) {
        for item in self.listed.drain(..) {
            self.lists[item].clear();
        }
        self.lists.resize_with(movable, Vec::new);
        self.is_listed = vec![false; movable];
        self.weights = vec![LEAST_WEIGHT; all];
        self.focus = 0;
    }

    /// Fills in [`Self::weights`] for an item that is about to move.
    pub fn focus(&mut self, item: usize) {
        self.unfocus();
        for link in &self.lists[item] {
            self.weights[link.other()] = link.weight;
        }
        self.focus = item;
    }

    #[inline(always)]
    pub fn in_focus(&self) -> usize {
        self.focus
    }

    fn unfocus(&mut self) {
        let Some(list) = self.lists.get(self.focus) else {
            return;
        };
        for link in list {
            self.weights[link.other()] = LEAST_WEIGHT;
        }
    }

    pub fn overlaps(&self, item: usize) -> bool {
        self.lists[item].iter().any(|link| link.loss > 0.0)
    }

    /// The items that overlap any other.
    pub fn overlapping(&self) -> impl Iterator<Item = usize> {
        let listed = self.listed.iter().copied();
        listed.filter(|&item| self.overlaps(item))
    }

    /// All that this item overlaps, obstacles included.
    pub fn overlaps_of(&self, item: usize) -> impl Iterator<Item = Overlap> {
        let links = self.lists[item].iter().filter(|link| link.loss > 0.0);
        links.map(|link| (link.other(), link.loss))
    }

    /// The movable items that this one overlaps.
    pub fn partners(&self, item: usize) -> impl Iterator<Item = usize> {
        let others = self.overlaps_of(item).map(|(other, _)| other);
        others.filter(|&other| other < self.lists.len())
    }

    pub fn weighted_loss(&self, item: usize) -> f32 {
        self.lists[item].iter().map(Link::weighted_loss).sum()
    }

    /// The item whose overlap with this one weighs most.
    pub fn heaviest(&self, item: usize) -> Option<usize> {
        // Floats that are not negative order as their bits do.
        self.lists[item]
            .iter()
            .max_by_key(|link| link.weighted_loss().to_bits())
            .map(Link::other)
    }

    pub fn totals(&self) -> Totals {
        let mut totals = Totals::default();
        for &item in &self.listed {
            for link in &self.lists[item] {
                // Each pair counts once.
                if link.other() > item {
                    totals.sum += link.loss;
                    totals.worst = link.loss.max(totals.worst);
                }
            }
        }
        totals
    }

    /// The item now has these overlaps, and no more.
    pub fn replace(&mut self, item: usize, overlaps: &[Overlap]) {
        self.clear_losses(item);
        for &(other, loss) in overlaps {
            self.set_loss(item, other, loss);
            self.set_loss(other, item, loss);
        }
    }

    fn clear_losses(&mut self, item: usize) {
        for index in 0..self.lists[item].len() {
            let link = self.lists[item][index];
            if link.loss > 0.0 {
                self.lists[item][index].loss = 0.0;
                self.set_loss(link.other(), item, 0.0);
            }
        }
    }

    /// Sets one side of a pair. An obstacle has no side.
    fn set_loss(&mut self, item: usize, other: usize, loss: f32) {
        let Some(list) = self.lists.get_mut(item) else {
            return;
        };
        let other = other as u32;
        match list.iter_mut().find(|link| link.other == other) {
            Some(link) => link.loss = loss,
            None => list.push(Link {
                other,
                weight: LEAST_WEIGHT,
                loss,
            }),
        }
        if !self.is_listed[item] {
            self.is_listed[item] = true;
            self.listed.push(item);
        }
    }

    /// `rule` gives a pair's next weight from its weight and its loss.
    pub fn reweigh(&mut self, rule: impl Fn(f32, f32) -> f32) {
        self.unfocus();
        for &item in &self.listed {
            let list = &mut self.lists[item];
            reweigh_list(list, &rule);
            self.is_listed[item] = !list.is_empty();
        }
        self.listed.retain(|&item| self.is_listed[item]);
    }

    /// Between rounds: whether the totals miss no pair, both sides of each pair agree, and no item is in focus.
    pub fn is_consistent(&self) -> bool {
        let unfocused = self.weights.iter().all(|&weight| weight == LEAST_WEIGHT);
        let symmetric = (0..self.lists.len()).all(|item| self.is_symmetric(item));
        unfocused && symmetric && self.lists_each_linked_item_once()
    }

    fn lists_each_linked_item_once(&self) -> bool {
        let mut listed = self.listed.clone();
        listed.sort_unstable();
        let items = 0..self.lists.len();
        let linked = items.clone().filter(|&item| !self.lists[item].is_empty());
        let flagged = items.filter(|&item| self.is_listed[item]);
        linked.eq(listed.clone()) && flagged.eq(listed)
    }

    fn is_symmetric(&self, item: usize) -> bool {
        self.lists[item].iter().all(|link| {
            let mirrors = |back: &Link| {
                back.other() == item && back.loss == link.loss && back.weight == link.weight
            };
            let other_side = self.lists.get(link.other());
            other_side.is_none_or(|list| list.iter().any(mirrors))
        })
    }
}

/// A pair that is apart and back at the least weight is forgotten.
#[inline]
fn reweigh_list(list: &mut Vec<Link>, rule: impl Fn(f32, f32) -> f32) {
    list.retain_mut(|link| {
        link.weight = rule(link.weight, link.loss).clamp(LEAST_WEIGHT, MOST_WEIGHT);
        link.weight > LEAST_WEIGHT || link.loss > 0.0
    });
}
