//! An order of garments, and the lays that cut it. Lengths are whole numbers, so that equal sums are equal.

#[derive(Clone, Debug)]
pub(super) struct Order {
    /// The garments of each size.
    pub demand: Vec<u64>,
    /// What one garment of each size adds to a marker. None is more than the table.
    pub lengths: Vec<u64>,
    pub most_plies: u64,
    pub table: u64,
}

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Lay {
    /// The garments of each size in its marker.
    pub ratio: Vec<u64>,
    pub plies: u64,
}

/// Less is better, field by field.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Cost {
    pub lays: usize,
    pub cloth: u64,
    /// Each ply loses a little at its ends, and takes time to spread.
    pub plies: u64,
}

impl Order {
    pub fn length_of(&self, garments: &[u64]) -> u64 {
        garments
            .iter()
            .zip(&self.lengths)
            .map(|(count, length)| count * length)
            .sum()
    }

    pub fn cost_of(&self, lays: &[Lay]) -> Cost {
        Cost {
            lays: lays.len(),
            cloth: lays
                .iter()
                .map(|lay| lay.plies * self.length_of(&lay.ratio))
                .sum(),
            plies: lays.iter().map(|lay| lay.plies).sum(),
        }
    }

    /// What these lays leave of it.
    pub fn without(&self, lays: &[Lay]) -> Self {
        let mut rest = self.clone();
        for lay in lays {
            for (demand, count) in rest.demand.iter_mut().zip(&lay.ratio) {
                *demand = demand.saturating_sub(count * lay.plies);
            }
        }
        rest
    }

    /// For each size, how often it must be in a marker at the least.
    pub fn least_in_markers(&self) -> Vec<u64> {
        self.demand
            .iter()
            .map(|demand| demand.div_ceil(self.most_plies))
            .collect()
    }

    pub fn fewest_lays(&self) -> usize {
        self.length_of(&self.least_in_markers())
            .div_ceil(self.table) as usize
    }
}
