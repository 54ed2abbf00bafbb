//! Loose pieces as a plane graph, from which loops and chains are taken.

mod neighbours;
mod twins;

use super::nodes::Nodes;
use super::strokes::ends;
use crate::geometry::curve::Path;
use crate::geometry::{Pos, Vec2};
use crate::model::Stroke;
use kurbo::ParamCurve;
use rustc_hash::{FxHashMap, FxHashSet};

/// A piece is compared with so many others between the same nodes, to see if it doubles one.
const MAX_RIVALS: usize = 64;
/// Doubles are found within this distance even when no gap is to be closed.
const LEAST_TOLERANCE: f64 = 1e-9;
/// A curve's heading is taken this share of the way along, to tell apart curves that leave on one tangent.
const LOOK_AHEAD: f64 = 0.01;
/// Headings are compared in so many steps to the radian.
const HEADING_STEPS: f64 = 1e12;

/// A piece in one direction: 2i runs along piece i, and 2i + 1 runs back.
#[derive(Clone, Copy, PartialEq, Eq)]
struct HalfEdge(usize);

impl HalfEdge {
    fn along(piece: usize) -> Self {
        Self(2 * piece)
    }

    fn piece(self) -> usize {
        self.0 / 2
    }

    fn is_forward(self) -> bool {
        self.0.is_multiple_of(2)
    }

    fn reversed(self) -> Self {
        Self(self.0 ^ 1)
    }
}

/// Half-edges that follow each other.
type Walk = Vec<HalfEdge>;

/// A piece that a later one may double.
struct Rival {
    index: usize,
    centre: Pos,
}

pub(super) struct Graph {
    pieces: Vec<Stroke>,
    /// Its ends are numbered as the half-edges that start at them.
    nodes: Nodes,
    /// The pieces that have been taken or dropped.
    used: Vec<bool>,
    /// How often each piece is drawn.
    copies: Vec<usize>,
    /// Pieces that have been taken, of which a neighbour that is still open may need a copy.
    spares: Vec<usize>,
}

impl Graph {
    /// Ends within `tolerance` of each other become one node.
    pub fn new(pieces: Vec<Stroke>, tolerance: f64) -> Self {
        let ends: Vec<Pos> = pieces.iter().flat_map(ends).collect();
        let mut nodes = Nodes::merge(&ends, tolerance);
        twins::merge(&mut nodes, tolerance);
        Self {
            nodes,
            used: vec![false; pieces.len()],
            copies: vec![1; pieces.len()],
            spares: Vec::new(),
            pieces,
        }
    }

    /// Drops doubled pieces, and those that have shrunk to a point. Returns how many were doubled.
    pub fn drop_needless(&mut self, tolerance: f64) -> usize {
        let mut pieces_between = FxHashMap::<[usize; 2], Vec<Rival>>::default();
        let mut doubled = 0;
        for (index, piece) in self.pieces.iter().enumerate() {
            let from = self.tail(HalfEdge::along(index));
            let to = self.head(HalfEdge::along(index));
            let centre = centre(&piece.path);
            let known = pieces_between
                .entry([from.min(to), from.max(to)])
                .or_default();
            if from == to && piece.path.length() <= 2.0 * tolerance {
                self.used[index] = true;
            } else if let Some(original) = original_of(centre, known, tolerance) {
                self.copies[original] += 1;
                self.used[index] = true;
                doubled += 1;
            } else {
                known.push(Rival { index, centre });
            }
        }
        doubled
    }

    /// Takes out the loops round the outside of each connected set of pieces.
    pub fn take_outer_loops(&mut self) -> Vec<Stroke> {
        let mut faces = Faces::of(self);
        let mut loops = Vec::new();
        for seed in self.unused_half_edges() {
            let Some(walk) = self.walks_from(seed, &mut faces).pop() else {
                continue;
            };
            let cycles = self.cycles(&walk);
            for cycle in &cycles {
                loops.push(self.take(cycle));
            }
            self.note_spares(&walk, &cycles);
        }
        loops
    }

    /// Notes each doubled stretch of the cycles from which a line leads off outside.
    fn note_spares(&mut self, outer: &[HalfEdge], cycles: &[Walk]) {
        let hanging = outer.iter().filter(|edge| !self.used[edge.piece()]);
        let forks: FxHashSet<usize> = hanging.map(|&edge| self.tail(edge)).collect();
        let mut spares = Vec::new();
        for cycle in cycles {
            let mut stretches = self.doubled_stretches(cycle);
            let leaves_fork = |&edge: &HalfEdge| forks.contains(&self.tail(edge));
            let ends_at_fork = |edge: &HalfEdge| leaves_fork(&edge.reversed());
            stretches.retain(|run| leaves_fork(&run[0]) || ends_at_fork(&run[run.len() - 1]));
            spares.extend(stretches.concat().into_iter().map(HalfEdge::piece));
        }
        self.spares.extend(spares);
    }

    /// The runs of a cycle that are drawn twice as often as the rest.
    fn doubled_stretches<'a>(&self, cycle: &'a [HalfEdge]) -> Vec<&'a [HalfEdge]> {
        let copies = |edge: &HalfEdge| self.copies[edge.piece()];
        let usual = cycle.iter().map(copies).min().unwrap_or(1);
        let runs = cycle.split(|edge| copies(edge) < 2 * usual);
        runs.filter(|run| !run.is_empty()).collect()
    }

    /// Gives its shared edge back to each outline that has a gap, so that it can be closed later.
    pub fn return_spares(&mut self) {
        for &piece in &self.spares {
            self.used[piece] = false;
        }
    }

    /// Takes out what is left, as the longest chains that keep to one pen.
    pub fn take_chains(&mut self) -> Vec<Stroke> {
        let passages: Vec<_> = self
            .exits()
            .iter()
            .map(|exits| self.passage(exits))
            .collect();
        // A chain that is started in its middle would come out as two, so true ends go first.
        let mut starts = self.unused_half_edges();
        starts.sort_by_key(|&start| passages[self.tail(start)].is_some());
        let mut chains = Vec::new();
        for start in starts {
            if !self.used[start.piece()] {
                chains.push(self.take_chain(start, &passages));
            }
        }
        chains
    }

    fn take_chain(&mut self, start: HalfEdge, passages: &[Option<[HalfEdge; 2]>]) -> Stroke {
        let mut chain = Walk::new();
        let mut edge = start;
        while !self.used[edge.piece()] {
            self.used[edge.piece()] = true;
            chain.push(edge);
            let Some([one, other]) = passages[self.head(edge)] else {
                break;
            };
            edge = if one == edge.reversed() { other } else { one };
        }
        self.take(&chain)
    }

    /// A chain passes through a node that has just two exits, of one pen.
    fn passage(&self, exits: &[HalfEdge]) -> Option<[HalfEdge; 2]> {
        let &[one, other] = exits else {
            return None;
        };
        let same_pen = self.pieces[one.piece()].pen == self.pieces[other.piece()].pen;
        same_pen.then_some([one, other])
    }

    /// The faces of all that `seed` is connected to, unless they have been walked before. The outside comes last.
    ///
    /// Inner faces are walked counter-clockwise and the outside clockwise, so the outside has the least signed area.
    fn walks_from(&self, seed: HalfEdge, faces: &mut Faces) -> Vec<Walk> {
        let mut walks = Vec::new();
        let mut pending = vec![seed];
        while let Some(start) = pending.pop() {
            let Some(walk) = faces.walk(start) else {
                continue;
            };
            pending.extend(walk.iter().map(|edge| edge.reversed()));
            walks.push(walk);
        }
        let areas = walks.iter().map(|walk| self.area(walk)).enumerate();
        if let Some((outer, _)) = areas.min_by(|a, b| a.1.total_cmp(&b.1)) {
            walks[outer..].rotate_left(1);
        }
        walks
    }

    /// Twice the signed area within a closed walk.
    fn area(&self, walk: &[HalfEdge]) -> f64 {
        let origin = self.nodes.places[self.tail(walk[0])];
        walk.iter().map(|&edge| self.swept(edge, origin)).sum()
    }

    /// Cuts a walk into cycles where it meets itself. A piece walked out and back is no cycle.
    fn cycles(&self, walk: &[HalfEdge]) -> Vec<Walk> {
        let mut cycles = Vec::new();
        let mut trail = Walk::new();
        // For each node on the trail, where the trail leaves it.
        let mut departures = FxHashMap::default();
        for &edge in walk {
            departures.insert(self.tail(edge), trail.len());
            trail.push(edge);
            let Some(&first) = departures.get(&self.head(edge)) else {
                continue;
            };
            let cycle = trail.split_off(first);
            for &edge in &cycle {
                departures.remove(&self.tail(edge));
            }
            if !matches!(cycle[..], [out, back] if out == back.reversed()) {
                cycles.push(cycle);
            }
        }
        cycles
    }

    /// Takes the pieces out of the graph as one stroke, with their ends moved onto the nodes.
    fn take(&mut self, walk: &[HalfEdge]) -> Stroke {
        let mut path = Path::at(self.nodes.places[self.tail(walk[0])]);
        for &edge in walk {
            self.used[edge.piece()] = true;
            path.steps.extend(self.path(edge).steps);
            path.set_end(self.nodes.places[self.head(edge)]);
        }
        let pen = self.pieces[walk[0].piece()].pen.clone();
        Stroke { path, pen }
    }

    /// The node that a half-edge leaves.
    fn tail(&self, edge: HalfEdge) -> usize {
        self.nodes.of_end[edge.0]
    }

    /// The node that a half-edge comes to.
    fn head(&self, edge: HalfEdge) -> usize {
        self.tail(edge.reversed())
    }

    fn path(&self, edge: HalfEdge) -> Path {
        let path = &self.pieces[edge.piece()].path;
        if edge.is_forward() {
            path.clone()
        } else {
            path.reversed()
        }
    }

    fn unused_half_edges(&self) -> Vec<HalfEdge> {
        let all = (0..2 * self.pieces.len()).map(HalfEdge);
        all.filter(|edge| !self.used[edge.piece()]).collect()
    }

    /// The unused half-edges that leave each node.
    fn exits(&self) -> Vec<Vec<HalfEdge>> {
        let mut exits = vec![Vec::new(); self.nodes.places.len()];
        for edge in self.unused_half_edges() {
            exits[self.tail(edge)].push(edge);
        }
        exits
    }

    /// The direction in which a half-edge leaves its node, in radians.
    fn heading(&self, edge: HalfEdge) -> f64 {
        let Some(first) = self.path(edge).segments().next() else {
            return 0.0;
        };
        let ahead = match (first.arc(), first.cubic()) {
            (Some(arc), _) => arc.at(LOOK_AHEAD),
            (_, Some(cubic)) => cubic.eval(LOOK_AHEAD),
            _ => first.to,
        };
        (ahead - first.from).atan2()
    }

    /// Twice the area that the half-edge sweeps about `origin`.
    fn swept(&self, edge: HalfEdge, origin: Pos) -> f64 {
        let path = &self.pieces[edge.piece()].path;
        let area = 2.0 * path.signed_area() + (path.start - origin).cross(path.end() - origin);
        if edge.is_forward() { area } else { -area }
    }
}

/// The faces of the graph: a walk that takes the sharpest left turn at each node goes round one.
struct Faces {
    /// For each unused half-edge, the one that follows it.
    next: Vec<HalfEdge>,
    walked: Vec<bool>,
}

impl Faces {
    fn of(graph: &Graph) -> Self {
        let count = 2 * graph.pieces.len();
        let mut next: Vec<_> = (0..count).map(HalfEdge).collect();
        for mut exits in graph.exits() {
            if exits.len() > 2 {
                exits.sort_by_cached_key(|&exit| (graph.heading(exit) * HEADING_STEPS) as i64);
            }
            for (turn, &exit) in exits.iter().enumerate() {
                let entry = exits[(turn + 1) % exits.len()].reversed();
                next[entry.0] = exit;
            }
        }
        let walked = vec![false; count];
        Self { next, walked }
    }

    /// The walk round the face beside `start`, unless it has been walked before.
    fn walk(&mut self, start: HalfEdge) -> Option<Walk> {
        let mut walk = Walk::new();
        let mut edge = start;
        while !self.walked[edge.0] {
            self.walked[edge.0] = true;
            walk.push(edge);
            edge = self.next[edge.0];
        }
        (!walk.is_empty()).then_some(walk)
    }
}

/// A point that is the same whichever way the piece runs.
fn centre(path: &Path) -> Pos {
    let mut sum = Vec2::ZERO;
    for segment in path.segments() {
        sum += segment.middle().to_vec2();
    }
    (sum / path.steps.len() as f64).to_point()
}

fn original_of(centre: Pos, known: &[Rival], tolerance: f64) -> Option<usize> {
    let reach = tolerance.max(LEAST_TOLERANCE);
    let mut rivals = known.iter().take(MAX_RIVALS);
    let original = rivals.find(|rival| rival.centre.distance(centre) <= reach)?;
    Some(original.index)
}
