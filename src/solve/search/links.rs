//! Which items overlap, by how much, and how heavily each pair counts. Only pairs that have met are stored.

#[derive(Clone, Copy)]
struct Link {
    other: u32,
    weight: f32,
    loss: f32,
}

/// Items from `movable` on are obstacles. A pair of movable items is listed under both.
#[derive(Default)]
pub(crate) struct Links {
    lists: Vec<Vec<Link>>,
    /// The items whose lists may not be empty.
    listed: Vec<usize>,
    is_listed: Vec<bool>,
    /// Every item's weight against the one in focus.
    pub weights: Vec<f32>,
    focus: usize,
}

impl Links {
    pub fn reset(&mut self, movable: usize, all: usize) {
        self.listed
            .drain(..)
            .for_each(|item| self.lists[item].clear());
        self.lists.resize_with(movable, Vec::new);
        (self.is_listed, self.weights, self.focus) = (vec![false; movable], vec![1.0; all], 0);
    }

    /// Fills in [`Self::weights`].
    pub fn focus(&mut self, item: usize) {
        self.unfocus();
        self.lists[item]
            .iter()
            .for_each(|link| self.weights[link.other as usize] = link.weight);
        self.focus = item;
    }

    fn unfocus(&mut self) {
        self.lists
            .get(self.focus)
            .into_iter()
            .flatten()
            .for_each(|link| self.weights[link.other as usize] = 1.0);
    }

    pub fn overlaps(&self, item: usize) -> bool {
        self.lists[item].iter().any(|link| link.loss > 0.0)
    }

    pub fn weighted_loss(&self, item: usize) -> f32 {
        self.lists[item]
            .iter()
            .map(|link| link.weight * link.loss)
            .sum()
    }

    /// The item whose overlap with this one weighs most.
    pub fn heaviest(&self, item: usize) -> Option<usize> {
        self.lists[item]
            .iter()
            .max_by_key(|link| (link.weight * link.loss).to_bits())
            .map(|link| link.other as usize)
    }

    /// The movable items that this one overlaps.
    pub fn partners(&self, item: usize) -> impl Iterator<Item = usize> {
        self.lists[item]
            .iter()
            .filter(|link| link.loss > 0.0)
            .map(|link| link.other as usize)
            .filter(|&other| other < self.lists.len())
    }

    fn set(&mut self, item: usize, other: usize, loss: f32) {
        let Some(list) = self.lists.get_mut(item) else {
            return;
        };
        match list.iter_mut().find(|link| link.other == other as u32) {
            Some(link) => link.loss = loss,
            None => list.push(Link {
                other: other as u32,
                weight: 1.0,
                loss,
            }),
        }
        if !std::mem::replace(&mut self.is_listed[item], true) {
            self.listed.push(item);
        }
    }

    /// The item now overlaps these others, and no more.
    pub fn replace(&mut self, item: usize, losses: &[(usize, f32)]) {
        for index in 0..self.lists[item].len() {
            if std::mem::take(&mut self.lists[item][index].loss) > 0.0 {
                self.set(self.lists[item][index].other as usize, item, 0.0);
            }
        }
        for &(other, loss) in losses {
            self.set(item, other, loss);
            self.set(other, item, loss);
        }
    }

    pub fn overlapping(&self) -> impl Iterator<Item = usize> {
        self.listed
            .iter()
            .copied()
            .filter(|&item| self.overlaps(item))
    }

    /// The sum of all losses, without weights, and the greatest.
    pub fn totals(&self) -> (f32, f32) {
        let once = self.listed.iter().flat_map(|&item| {
            self.lists[item]
                .iter()
                .filter(move |link| link.other as usize > item)
        });
        once.fold((0.0, 0.0), |(sum, most), link| {
            (sum + link.loss, link.loss.max(most))
        })
    }

    /// `rule` takes a weight and a loss. A pair that is apart and back at weight 1 is forgotten.
    pub fn reweigh(&mut self, rule: impl Fn(f32, f32) -> f32) {
        self.unfocus();
        self.listed.retain(|&item| {
            self.lists[item].retain_mut(|link| {
                link.weight = rule(link.weight, link.loss).clamp(1.0, 1e20);
                link.weight > 1.0 || link.loss > 0.0
            });
            self.is_listed[item] = !self.lists[item].is_empty();
            self.is_listed[item]
        });
    }
}
