//! Joins loose pieces into closed outlines and open chains.

use super::{Notes, nodes::merge_ends};
use crate::geometry::Pos;
use crate::geometry::curve::{Bend, Path};
use crate::import::warning::Warning;
use crate::model::{Result, Stroke, ensure};
use rustc_hash::FxHashMap;

/// Outlines that hang on each other by shared points are peeled from the outside in, this many deep.
const MAX_ROUNDS: usize = 8;

#[derive(Default)]
pub(crate) struct Joined {
    pub loops: Vec<Stroke>,
    pub open: Vec<Stroke>,
}

/// Pieces between nodes. Half-edge 2i runs along piece i, and 2i + 1 runs back.
struct Graph {
    pieces: Vec<Stroke>,
    /// Where each half-edge starts.
    nodes: Vec<usize>,
    places: Vec<Pos>,
    used: Vec<bool>,
}

/// A point that is the same whichever way the piece runs.
fn centre(path: &Path) -> Pos {
    (path
        .segments()
        .map(|s| s.middle().to_vec2())
        .fold(Pos::ZERO.to_vec2(), |a, b| a + b)
        / path.steps.len() as f64)
        .to_point()
}

impl Graph {
    fn path(&self, half: usize) -> Path {
        if half.is_multiple_of(2) {
            self.pieces[half / 2].path.clone()
        } else {
            self.pieces[half / 2].path.reversed()
        }
    }

    /// Takes the pieces out of the graph, as one stroke.
    fn take(&mut self, halves: &[usize]) -> Stroke {
        let mut path = Path::at(self.places[self.nodes[halves[0]]]);
        for &half in halves {
            self.used[half / 2] = true;
            path.steps.extend(self.path(half).steps);
            path.set_end(self.places[self.nodes[half ^ 1]]);
        }
        Stroke {
            path,
            pen: self.pieces[halves[0] / 2].pen.clone(),
        }
    }

    /// The unused half-edges that leave each node.
    fn exits(&self) -> Vec<Vec<usize>> {
        let mut exits = vec![Vec::new(); self.places.len()];
        (0..self.nodes.len())
            .filter(|half| !self.used[half / 2])
            .for_each(|half| exits[self.nodes[half]].push(half));
        exits
    }

    /// Marks doubled pieces, and those that have shrunk to a point, as used. Returns how many were doubled.
    fn drop_needless(&mut self, tolerance: f64) -> usize {
        let (mut seen, mut doubled) = (FxHashMap::<_, Vec<Pos>>::default(), 0);
        for (i, piece) in self.pieces.iter().enumerate() {
            let (a, b, centre) = (
                self.nodes[2 * i],
                self.nodes[2 * i + 1],
                centre(&piece.path),
            );
            let others = seen.entry((a.min(b), a.max(b))).or_default();
            if a == b && piece.path.length() <= 2.0 * tolerance {
                self.used[i] = true;
            } else if others
                .iter()
                .take(64)
                .any(|other| other.distance(centre) <= tolerance.max(1e-9))
            {
                (self.used[i], doubled) = (true, doubled + 1);
            } else {
                others.push(centre);
            }
        }
        doubled
    }

    fn heading(&self, half: usize) -> f64 {
        let path = self.path(half);
        let Some(first) = path.segments().next() else {
            return 0.0;
        };
        let ahead = first.arc().map(|arc| arc.at(0.01)).or(first
            .cubic()
            .map(|cubic| kurbo::ParamCurve::eval(&cubic, 0.01)));
        (ahead.unwrap_or(first.to) - first.from).atan2()
    }

    /// Twice the area that the half-edge sweeps about `origin`.
    fn swept(&self, half: usize, origin: Pos) -> f64 {
        let path = &self.pieces[half / 2].path;
        let area = 2.0 * path.signed_area() + (path.start - origin).cross(path.end() - origin);
        if half.is_multiple_of(2) { area } else { -area }
    }

    /// The walk round the outside of each connected set of pieces.
    fn outer_walks(&self) -> Vec<Vec<usize>> {
        let mut next = vec![usize::MAX; self.nodes.len()];
        for mut exits in self.exits() {
            if exits.len() > 2 {
                exits.sort_by_cached_key(|&half| (self.heading(half) * 1e12) as i64);
            }
            (0..exits.len()).for_each(|i| next[exits[(i + 1) % exits.len()] ^ 1] = exits[i]);
        }
        let (mut walked, mut walks) = (vec![false; next.len()], Vec::new());
        for seed in (0..next.len()).filter(|&half| next[half] != usize::MAX) {
            let (mut pending, mut outer) = (vec![seed], None::<(f64, Vec<usize>)>);
            while let Some(mut half) = pending.pop() {
                let mut walk = Vec::new();
                while !std::mem::replace(&mut walked[half], true) {
                    walk.push(half);
                    pending.push(half ^ 1);
                    half = next[half];
                }
                let area: f64 = walk
                    .iter()
                    .map(|&half| self.swept(half, self.places[self.nodes[seed]]))
                    .sum();
                if !walk.is_empty() && outer.as_ref().is_none_or(|(least, _)| area < *least) {
                    outer = Some((area, walk));
                }
            }
            walks.extend(outer.map(|(_, walk)| walk));
        }
        walks
    }

    /// Cuts a walk into loops where it meets itself. A piece walked out and back is no loop.
    fn take_loops(&mut self, walk: &[usize], loops: &mut Vec<Stroke>) {
        let (mut trail, mut entered) = (Vec::new(), FxHashMap::default());
        for &half in walk {
            entered.insert(self.nodes[half], trail.len());
            trail.push(half);
            if let Some(&first) = entered.get(&self.nodes[half ^ 1]) {
                let cycle = trail.split_off(first);
                for half in &cycle {
                    entered.remove(&self.nodes[*half]);
                }
                if !matches!(cycle[..], [a, b] if a == b ^ 1) {
                    loops.push(self.take(&cycle));
                }
            }
        }
    }

    /// What is left, as the longest chains that keep to one pen.
    fn take_chains(&mut self) -> Vec<Stroke> {
        let exits = self.exits();
        let through: Vec<bool> = exits
            .iter()
            .map(|ways| matches!(ways[..], [a, b] if self.pieces[a / 2].pen == self.pieces[b / 2].pen))
            .collect();
        let mut starts: Vec<usize> = (0..self.nodes.len()).collect();
        starts.sort_by_key(|&half| through[self.nodes[half]]);
        let mut chains = Vec::new();
        for start in starts {
            let (mut chain, mut at) = (Vec::new(), Some(start));
            while let Some(half) = at.filter(|half| !self.used[half / 2]) {
                self.used[half / 2] = true;
                chain.push(half);
                let node = self.nodes[half ^ 1];
                at = through[node]
                    .then(|| exits[node].iter().copied().find(|&exit| exit != half ^ 1))
                    .flatten();
            }
            chains.extend((!chain.is_empty()).then(|| self.take(&chain)));
        }
        chains
    }
}

/// A line from edge to edge is left out of the outline round it, and comes back as an open chain.
pub(crate) fn join(strokes: Vec<Stroke>, tolerance: f64, notes: &mut Notes) -> Result<Joined> {
    let (mut joined, mut pieces) = (Joined::default(), Vec::new());
    for stroke in strokes {
        let there_and_back = matches!(
            stroke.path.steps[..],
            [(Bend::Straight, _), (Bend::Straight, _)]
        ) && stroke.path.is_closed();
        match stroke {
            Stroke { path, pen } if there_and_back => pieces.push(Stroke {
                path: Path::line(path.start, path.steps[0].1),
                pen,
            }),
            _ if stroke.path.is_closed() => joined.loops.push(stroke),
            // An open polyline may meet other pieces at any of its vertices.
            Stroke { path, pen } => pieces.extend(path.segments().map(|s| Stroke {
                path: Path {
                    start: s.from,
                    steps: vec![(s.bend, s.to)],
                },
                pen: pen.clone(),
            })),
        }
    }
    ensure!(
        pieces.len() <= super::MAX_SEGMENTS,
        "more than {} segments",
        super::MAX_SEGMENTS
    );
    let ends: Vec<Pos> = pieces
        .iter()
        .flat_map(|piece| [piece.path.start, piece.path.end()])
        .collect();
    let (nodes, places) = merge_ends(&ends, tolerance);
    let mut graph = Graph {
        used: vec![false; pieces.len()],
        pieces,
        nodes,
        places,
    };
    let doubled = graph.drop_needless(tolerance);
    notes
        .warnings
        .extend((doubled > 0).then_some(Warning::DoubledPieces { count: doubled }));
    for _ in 0..MAX_ROUNDS {
        let before = joined.loops.len();
        graph
            .outer_walks()
            .iter()
            .for_each(|walk| graph.take_loops(walk, &mut joined.loops));
        if joined.loops.len() == before {
            break;
        }
    }
    joined.open = graph.take_chains();
    Ok(joined)
}
