//! Parts that lie edge to edge.
//!
//! Each part brings its own copy of the edge, so it is drawn twice as often as the outside. A line across one part,
//! such as a bend line, is drawn no more often than the outside.

use super::{Faces, Graph, HalfEdge, Walk};
use crate::geometry::Pos;
use crate::import::sketch::nodes::Groups;
use crate::model::Stroke;
use rustc_hash::{FxHashMap, FxHashSet};

#[derive(Default)]
pub(crate) struct Neighbours {
    pub outlines: Vec<Stroke>,
    /// A point on each piece that two of them share.
    pub shared: Vec<Pos>,
}

impl Graph {
    /// Takes out the outlines of the parts that share edges.
    pub fn take_neighbours(&mut self) -> Neighbours {
        let mut faces = Faces::of(self);
        let mut neighbours = Neighbours::default();
        for seed in self.unused_half_edges() {
            let walks = self.walks_from(seed, &mut faces);
            // It takes two faces and the outside.
            if walks.len() > 2 {
                let borders = Patchwork::new(&walks, &self.copies).borders(&faces);
                self.take_borders(&borders, &mut neighbours);
            }
        }
        neighbours
    }

    fn take_borders(&mut self, borders: &[Walk], neighbours: &mut Neighbours) {
        let cycles = borders.iter().flat_map(|border| self.cycles(border));
        let outlines: Vec<_> = cycles.filter(|cycle| self.area(cycle) > 0.0).collect();
        for outline in outlines {
            for edge in outline.iter().filter(|edge| self.used[edge.piece()]) {
                let piece = &self.pieces[edge.piece()];
                neighbours.shared.push(super::centre(&piece.path));
            }
            neighbours.outlines.push(self.take(&outline));
        }
    }
}

/// The faces of one connected set of pieces. The last is the outside.
struct Patchwork<'a> {
    walks: &'a [Walk],
    /// By the half-edge's number.
    face_of: FxHashMap<usize, usize>,
    copies: &'a [usize],
    /// A shared piece is drawn at least so often.
    least_copies: usize,
}

impl<'a> Patchwork<'a> {
    fn new(walks: &'a [Walk], copies: &'a [usize]) -> Self {
        let mut face_of = FxHashMap::default();
        for (face, walk) in walks.iter().enumerate() {
            face_of.extend(walk.iter().map(|edge| (edge.0, face)));
        }
        let outside = walks[walks.len() - 1].iter();
        // A stray line that hangs on the outside has the outside on both sides, and does not count.
        let rim = outside.filter(|edge| face_of[&edge.reversed().0] != face_of[&edge.0]);
        let usual = rim.map(|edge| copies[edge.piece()]).min().unwrap_or(1);
        Self {
            walks,
            face_of,
            copies,
            least_copies: 2 * usual,
        }
    }

    fn outside(&self) -> usize {
        self.walks.len() - 1
    }

    fn face_beyond(&self, edge: HalfEdge) -> usize {
        self.face_of[&edge.reversed().0]
    }

    fn is_shared(&self, edge: HalfEdge) -> bool {
        let sides = [self.face_of[&edge.0], self.face_beyond(edge)];
        self.copies[edge.piece()] >= self.least_copies
            && sides[0] != sides[1]
            && !sides.contains(&self.outside())
    }

    /// Whether each face is material. The outside is not, nor is a space that sharing parts leave between them.
    fn material(&self) -> Vec<bool> {
        let shares = |walk: &Walk| walk.iter().any(|&edge| self.is_shared(edge));
        let sharing: Vec<bool> = self.walks.iter().map(shares).collect();
        let is_material = |(face, walk): (usize, &Walk)| {
            let is_hemmed_in = walk.iter().all(|&edge| sharing[self.face_beyond(edge)]);
            face != self.outside() && (sharing[face] || !is_hemmed_in)
        };
        self.walks.iter().enumerate().map(is_material).collect()
    }

    /// Each face's part, which goes on across every line that is not shared.
    fn parts(&self) -> Vec<Option<usize>> {
        let material = self.material();
        let mut groups = Groups::new(self.walks.len());
        for &edge in self.walks.iter().flatten() {
            let sides = [self.face_of[&edge.0], self.face_beyond(edge)];
            let [near, far] = sides.map(|face| groups.leader(face));
            if near != far && material[near] && material[far] && !self.is_shared(edge) {
                groups.unite(near, far);
            }
        }
        let part = |face: usize| material[face].then(|| groups.leader(face));
        (0..self.walks.len()).map(part).collect()
    }

    /// Whether a shared edge lies between two parts that both reach the outside, as a doubled hole does not.
    fn has_neighbours(&self, parts: &[Option<usize>]) -> bool {
        let rim = self.walks[self.outside()].iter();
        let outermost: FxHashSet<_> = rim.map(|&edge| parts[self.face_beyond(edge)]).collect();
        self.walks.iter().flatten().any(|&edge| {
            let near = parts[self.face_of[&edge.0]];
            let far = parts[self.face_beyond(edge)];
            let both_reach_out = outermost.contains(&near) && outermost.contains(&far);
            self.is_shared(edge) && near != far && both_reach_out
        })
    }

    /// The walks round the parts. None if there are no neighbours.
    fn borders(&self, faces: &Faces) -> Vec<Walk> {
        let parts = self.parts();
        if !self.has_neighbours(&parts) {
            return Vec::new();
        }
        let is_border = |edge: HalfEdge| {
            let part = parts[self.face_of[&edge.0]];
            part.is_some() && part != parts[self.face_beyond(edge)]
        };
        let mut walked = FxHashSet::default();
        let mut borders = Vec::new();
        for &start in self.walks.iter().flatten() {
            let mut border = Walk::new();
            let mut edge = start;
            while is_border(edge) && walked.insert(edge.0) {
                border.push(edge);
                edge = faces.next[edge.0];
                // Turning about the node ends at the latest on the edge that came to it.
                while !is_border(edge) {
                    edge = faces.next[edge.reversed().0];
                }
            }
            borders.extend((!border.is_empty()).then_some(border));
        }
        borders
    }
}
