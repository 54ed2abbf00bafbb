//! Disjoint sets of indices.

use std::collections::BTreeMap;

/// For each index, another in its set, or itself if it stands for the set.
pub(super) struct Sets(Vec<usize>);

impl Sets {
    pub fn new(count: usize) -> Self {
        Self((0..count).collect())
    }

    /// Returns whether they were apart.
    pub fn join(&mut self, first: usize, second: usize) -> bool {
        let first = self.root(first);
        let second = self.root(second);
        self.0[first] = second;
        first != second
    }

    /// Returns whether they were all apart.
    pub fn join_all(&mut self, members: impl Iterator<Item = usize>) -> bool {
        let members: Vec<usize> = members.collect();
        let mut were_apart = true;
        for pair in members.windows(2) {
            were_apart &= self.join(pair[0], pair[1]);
        }
        were_apart
    }

    pub fn groups(mut self) -> Vec<Vec<usize>> {
        let mut groups: BTreeMap<usize, Vec<usize>> = BTreeMap::new();
        for index in 0..self.0.len() {
            groups.entry(self.root(index)).or_default().push(index);
        }
        groups.into_values().collect()
    }

    fn root(&mut self, mut index: usize) -> usize {
        while self.0[index] != index {
            self.0[index] = self.0[self.0[index]];
            index = self.0[index];
        }
        index
    }
}
