//! Decides which ends of loose pieces are the same point.

use crate::geometry::Pos;
use rustc_hash::FxHashMap;

/// Points by square cells, to find those near a place.
struct Cells {
    size: f64,
    cells: FxHashMap<(i64, i64), Vec<usize>>,
}

impl Cells {
    /// A heap of ends on one spot must not make the search quadratic.
    const MOST_PER_CELL: usize = 32;

    fn new(reach: f64) -> Self {
        Self {
            size: 2.0 * reach,
            cells: FxHashMap::default(),
        }
    }

    fn insert(&mut self, p: Pos, index: usize) {
        self.cells
            .entry((
                (p.x / self.size).floor() as i64,
                (p.y / self.size).floor() as i64,
            ))
            .or_default()
            .push(index);
    }

    fn near(&self, p: Pos) -> impl Iterator<Item = usize> {
        let (x, y) = (
            (p.x / self.size - 0.5).floor() as i64,
            (p.y / self.size - 0.5).floor() as i64,
        );
        let cells = [(0, 0), (1, 0), (0, 1), (1, 1)]
            .into_iter()
            .filter_map(move |(i, j)| self.cells.get(&(x.saturating_add(i), y.saturating_add(j))));
        cells
            .flat_map(|cell| cell.iter().rev().take(Self::MOST_PER_CELL))
            .copied()
    }
}

fn root(parents: &[usize], mut node: usize) -> usize {
    while parents[node] != node {
        node = parents[node];
    }
    node
}

/// Each end's node, and each node's place.
///
/// Ends that coincide meet first. Only ends that are still loose then reach across gaps, the shortest first, so that
/// a curve drawn in steps shorter than the tolerance keeps its shape.
pub(crate) fn merge_ends(ends: &[Pos], tolerance: f64) -> (Vec<usize>, Vec<Pos>) {
    let same = (tolerance * 1e-5).max(1e-9);
    let (mut cells, mut places, mut degrees) =
        (Cells::new(same), Vec::<Pos>::new(), Vec::<usize>::new());
    let mut nodes = Vec::with_capacity(ends.len());
    for &end in ends {
        let known = cells
            .near(end)
            .find(|&node| places[node].distance(end) <= same);
        let node = known.unwrap_or_else(|| {
            cells.insert(end, places.len());
            places.push(end);
            degrees.push(0);
            places.len() - 1
        });
        degrees[node] += 1;
        nodes.push(node);
    }
    // A doubled piece does not make its ends any less loose.
    let mut neighbour: Vec<Option<usize>> = vec![None; places.len()];
    let mut loose = vec![true; places.len()];
    for (end, &node) in nodes
        .iter()
        .enumerate()
        .filter(|&(end, &node)| nodes[end ^ 1] != node)
    {
        loose[node] &= *neighbour[node].get_or_insert(nodes[end ^ 1]) == nodes[end ^ 1];
    }
    loose
        .iter_mut()
        .zip(&degrees)
        .for_each(|(loose, degree)| *loose |= degree % 2 == 1);

    let mut cells = Cells::new(tolerance.max(same));
    places
        .iter()
        .enumerate()
        .for_each(|(node, place)| cells.insert(*place, node));
    let mut gaps = Vec::new();
    for a in (0..places.len()).filter(|&a| loose[a]) {
        let reachable = cells
            .near(places[a])
            .filter(|&b| b != a && places[a].distance(places[b]) <= tolerance);
        let mut near: Vec<_> = reachable
            .map(|b| (!loose[b], places[a].distance(places[b]).to_bits(), a, b))
            .collect();
        near.sort_unstable();
        gaps.extend(near.into_iter().take(4));
    }
    gaps.sort_unstable();
    let (mut parents, mut sizes): (Vec<usize>, Vec<usize>) =
        ((0..places.len()).collect(), vec![1; places.len()]);
    for (to_joint, _, a, b) in gaps {
        let (a, b) = (root(&parents, a), root(&parents, b));
        if a != b && places[a].distance(places[b]) <= tolerance && (!to_joint || sizes[a] == 1) {
            let (from, to) = if sizes[a] <= sizes[b] { (a, b) } else { (b, a) };
            parents[from] = to;
            sizes[to] += sizes[from];
        }
    }
    (
        nodes.into_iter().map(|node| root(&parents, node)).collect(),
        places,
    )
}
