//! Decides which ends of loose pieces are the same point.
//!
//! Ends that coincide meet first. Only ends that are still loose then reach across gaps, the shortest first, so that
//! a curve drawn in steps shorter than the tolerance keeps its shape.

use crate::geometry::Pos;
use rustc_hash::FxHashMap;

/// Ends coincide within this share of the tolerance.
const COINCIDENT: f64 = 1e-5;
/// Ends coincide within this distance even when no gap is to be closed.
const LEAST_DISTANCE: f64 = 1e-9;
/// A loose node tries so many of the gaps round it.
const GAPS_PER_NODE: usize = 4;
/// A heap of ends on one spot must not make the search quadratic.
const MOST_PER_CELL: usize = 32;

/// The places where pieces meet.
pub(super) struct Nodes {
    /// Each end's node.
    pub of_end: Vec<usize>,
    /// Each node's place.
    pub places: Vec<Pos>,
}

/// From a loose node to one within reach. Those that sort first are closed first.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Gap {
    /// Whether pieces already meet at the far side.
    to_joint: bool,
    /// The bits of a length, which sort as it does.
    length: u64,
    from: usize,
    to: usize,
}

impl Nodes {
    /// Ends 2i and 2i + 1 are those of piece i.
    pub fn merge(ends: &[Pos], tolerance: f64) -> Self {
        let coincident = (tolerance * COINCIDENT).max(LEAST_DISTANCE);
        let mut nodes = Self::of_coincident(ends, coincident);
        let cells = Cells::of(&nodes.places, tolerance.max(coincident));
        let gaps = nodes.gaps(&cells, tolerance);
        nodes.close(&gaps, tolerance);
        nodes
    }

    fn of_coincident(ends: &[Pos], distance: f64) -> Self {
        let mut cells = Cells::new(distance);
        let mut places = Vec::<Pos>::new();
        let mut of_end = Vec::with_capacity(ends.len());
        for &end in ends {
            let known = cells
                .near(end)
                .find(|&node| places[node].distance(end) <= distance);
            of_end.push(known.unwrap_or(places.len()));
            if known.is_none() {
                cells.insert(end, places.len());
                places.push(end);
            }
        }
        Self { of_end, places }
    }

    /// Whether each node has an end with no partner. A doubled piece does not make its ends any less loose.
    fn looseness(&self) -> Vec<bool> {
        let count = self.places.len();
        let mut is_odd = vec![false; count];
        let mut first_neighbour = vec![None; count];
        let mut has_two_neighbours = vec![false; count];
        for (end, &node) in self.of_end.iter().enumerate() {
            is_odd[node] = !is_odd[node];
            let neighbour = self.of_end[end ^ 1];
            if neighbour != node {
                let first = *first_neighbour[node].get_or_insert(neighbour);
                has_two_neighbours[node] |= neighbour != first;
            }
        }
        (0..count)
            .map(|node| is_odd[node] || !has_two_neighbours[node])
            .collect()
    }

    fn gaps(&self, cells: &Cells, tolerance: f64) -> Vec<Gap> {
        let is_loose = self.looseness();
        let mut gaps = Vec::new();
        for from in (0..self.places.len()).filter(|&node| is_loose[node]) {
            let mut near = Vec::new();
            for to in cells.near(self.places[from]) {
                let length = self.distance(from, to);
                if to != from && length <= tolerance {
                    near.push(Gap {
                        to_joint: !is_loose[to],
                        length: length.to_bits(),
                        from,
                        to,
                    });
                }
            }
            near.sort_unstable();
            gaps.extend(near.into_iter().take(GAPS_PER_NODE));
        }
        gaps.sort_unstable();
        gaps
    }

    /// Makes one node of the two sides of each gap, unless earlier merges have moved them apart.
    fn close(&mut self, gaps: &[Gap], tolerance: f64) {
        let mut groups = Groups::new(self.places.len());
        for gap in gaps {
            let from = groups.leader(gap.from);
            let to = groups.leader(gap.to);
            // An end that has found a partner is no longer drawn to a joint.
            let is_wanted = !gap.to_joint || groups.sizes[from] == 1;
            if from != to && is_wanted && self.distance(from, to) <= tolerance {
                groups.unite(from, to);
            }
        }
        for node in &mut self.of_end {
            *node = groups.leader(*node);
        }
    }

    fn distance(&self, from: usize, to: usize) -> f64 {
        self.places[from].distance(self.places[to])
    }
}

/// Disjoint sets. A group of nodes is at its leader's place.
pub(super) struct Groups {
    parents: Vec<usize>,
    sizes: Vec<usize>,
}

impl Groups {
    pub fn new(count: usize) -> Self {
        Self {
            parents: (0..count).collect(),
            sizes: vec![1; count],
        }
    }

    pub fn leader(&self, mut node: usize) -> usize {
        while self.parents[node] != node {
            node = self.parents[node];
        }
        node
    }

    /// Of two leaders, the one with the smaller group follows the other. In a tie, `from` follows.
    pub fn unite(&mut self, mut from: usize, mut to: usize) {
        if self.sizes[from] > self.sizes[to] {
            std::mem::swap(&mut from, &mut to);
        }
        self.parents[from] = to;
        self.sizes[to] += self.sizes[from];
    }
}

/// Nodes by square cells, to find those near a place.
struct Cells {
    size: f64,
    cells: FxHashMap<[i64; 2], Vec<usize>>,
}

impl Cells {
    fn new(reach: f64) -> Self {
        Self {
            size: 2.0 * reach,
            cells: FxHashMap::default(),
        }
    }

    fn of(places: &[Pos], reach: f64) -> Self {
        let mut cells = Self::new(reach);
        for (node, &place) in places.iter().enumerate() {
            cells.insert(place, node);
        }
        cells
    }

    fn insert(&mut self, place: Pos, node: usize) {
        let column = (place.x / self.size).floor() as i64;
        let row = (place.y / self.size).floor() as i64;
        self.cells.entry([column, row]).or_default().push(node);
    }

    /// The nodes in the four cells round a place, which hold all that is within reach.
    fn near(&self, place: Pos) -> impl Iterator<Item = usize> {
        let left = (place.x / self.size - 0.5).floor() as i64;
        let bottom = (place.y / self.size - 0.5).floor() as i64;
        let right = left.saturating_add(1);
        let top = bottom.saturating_add(1);
        [[left, bottom], [right, bottom], [left, top], [right, top]]
            .into_iter()
            .filter_map(|cell| self.cells.get(&cell))
            .flat_map(|nodes| nodes.iter().rev().take(MOST_PER_CELL))
            .copied()
    }
}
