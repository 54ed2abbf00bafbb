//! Loose pieces as a plane graph, from which loops and chains are taken.

use super::nodes::Nodes;
use super::strokes::ends;
use crate::geometry::curve::Path;
use crate::geometry::{Pos, Vec2};
use crate::model::Stroke;
use kurbo::ParamCurve;
use rustc_hash::FxHashMap;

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

pub(super) struct Graph {
    pieces: Vec<Stroke>,
    /// Its ends are numbered as the half-edges that start at them.
    nodes: Nodes,
    /// The pieces that have been taken or dropped.
    used: Vec<bool>,
}

impl Graph {
    /// Ends within `tolerance` of each other become one node.
    pub fn new(pieces: Vec<Stroke>, tolerance: f64) -> Self {
        let ends: Vec<Pos> = pieces.iter().flat_map(ends).collect();
        Self {
            nodes: Nodes::merge(&ends, tolerance),
            used: vec![false; pieces.len()],
            pieces,
        }
    }

    /// Drops doubled pieces, and those that have shrunk to a point. Returns how many were doubled.
    pub fn drop_needless(&mut self, tolerance: f64) -> usize {
        let mut centres_between = FxHashMap::<[usize; 2], Vec<Pos>>::default();
        let mut doubled = 0;
        for (index, piece) in self.pieces.iter().enumerate() {
            let from = self.tail(HalfEdge::along(index));
            let to = self.head(HalfEdge::along(index));
            let centre = centre(&piece.path);
            let known = centres_between
                .entry([from.min(to), from.max(to)])
                .or_default();
            if from == to && piece.path.length() <= 2.0 * tolerance {
                self.used[index] = true;
            } else if is_among(centre, known, tolerance) {
                self.used[index] = true;
                doubled += 1;
            } else {
                known.push(centre);
            }
        }
        doubled
    }

    /// Takes out the loops round the outside of each connected set of pieces.
    pub fn take_outer_loops(&mut self) -> Vec<Stroke> {
        let mut faces = Faces::of(self);
        let mut loops = Vec::new();
        for seed in self.unused_half_edges() {
            let Some(walk) = self.outer_walk(seed, &mut faces) else {
                continue;
            };
            for cycle in self.cycles(&walk) {
                loops.push(self.take(&cycle));
            }
        }
        loops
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

    /// The walk round the outside of all that `seed` is connected to, unless that has been walked before.
    ///
    /// Inner faces are walked counter-clockwise and the outside clockwise, so the outside has the least signed area.
    fn outer_walk(&self, seed: HalfEdge, faces: &mut Faces) -> Option<Walk> {
        let origin = self.nodes.places[self.tail(seed)];
        let mut outer = None;
        let mut least_area = f64::INFINITY;
        let mut pending = vec![seed];
        while let Some(start) = pending.pop() {
            let Some(walk) = faces.walk(start) else {
                continue;
            };
            pending.extend(walk.iter().map(|edge| edge.reversed()));
            let area: f64 = walk.iter().map(|&edge| self.swept(edge, origin)).sum();
            if outer.is_none() || area < least_area {
                least_area = area;
                outer = Some(walk);
            }
        }
        outer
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

fn is_among(centre: Pos, known: &[Pos], tolerance: f64) -> bool {
    let mut rivals = known.iter().take(MAX_RIVALS);
    rivals.any(|rival| rival.distance(centre) <= tolerance.max(LEAST_TOLERANCE))
}
