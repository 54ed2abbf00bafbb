//! A stretch of several pieces that is drawn twice, with its joints rounded differently.
//!
//! Those joints are not loose, so they stay apart, and the two copies would enclose a sliver that breaks the outline.

use crate::import::sketch::nodes::{Groups, Nodes};

/// At a busier fork, to try every pair of ways would be slow.
const MOST_WAYS: usize = 8;

/// Gives the two copies the same nodes, so that their pieces are seen to be doubled.
pub(super) fn merge(nodes: &mut Nodes, tolerance: f64) {
    let ways = Ways::of(nodes, tolerance);
    let mut groups = Groups::new(nodes.places.len());
    for pair in (0..nodes.places.len()).flat_map(|node| ways.twins_from(node)) {
        let [one, other] = pair.map(|node| groups.leader(node));
        if one != other {
            groups.unite(one, other);
        }
    }
    for node in &mut nodes.of_end {
        *node = groups.leader(*node);
    }
}

struct Ways<'a> {
    nodes: &'a Nodes,
    /// The nodes that are one piece away from each.
    next: Vec<Vec<usize>>,
    tolerance: f64,
}

impl<'a> Ways<'a> {
    fn of(nodes: &'a Nodes, tolerance: f64) -> Self {
        let mut next = vec![Vec::new(); nodes.places.len()];
        for (end, &node) in nodes.of_end.iter().enumerate() {
            let far = nodes.of_end[end ^ 1];
            if far != node && next[node].len() <= MOST_WAYS && !next[node].contains(&far) {
                next[node].push(far);
            }
        }
        Self {
            nodes,
            next,
            tolerance,
        }
    }

    fn twins_from(&self, fork: usize) -> Vec<[usize; 2]> {
        let ways = &self.next[fork];
        let mut twins = Vec::new();
        if (3..=MOST_WAYS).contains(&ways.len()) {
            for (index, &one) in ways.iter().enumerate() {
                let others = ways[..index].iter();
                let runs = others.filter_map(|&other| self.abreast(fork, [one, other]));
                twins.extend(runs.flatten());
            }
        }
        twins
    }

    /// The joints of two ways from a fork, if they keep together until they meet again.
    fn abreast(&self, fork: usize, mut pair: [usize; 2]) -> Option<Vec<[usize; 2]>> {
        let mut joints = Vec::new();
        let mut last = [fork; 2];
        while pair[0] != pair[1] {
            let [one, other] = pair.map(|node| self.nodes.places[node]);
            if one.distance(other) > self.tolerance {
                return None;
            }
            joints.push(pair);
            let ahead = [self.after(last[0], pair[0])?, self.after(last[1], pair[1])?];
            last = pair;
            pair = ahead;
        }
        Some(joints)
    }

    fn after(&self, last: usize, joint: usize) -> Option<usize> {
        let [one, other] = self.next[joint][..] else {
            return None;
        };
        Some(if one == last { other } else { one })
    }
}
