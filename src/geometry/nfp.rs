//! Exact no-fit polygons, by reduced convolution.
//!
//! Two shapes touch only where a convex vertex of one runs along an edge of the other. These tracks are cut where they
//! meet, and each stretch is kept if the shapes' convex pieces do not overlap there. No step discards a result for
//! having no area, so inner loops, slits and single points all survive.

use super::exact::{Exact, Line, Ratio, cross, meeting, turn};
use super::free_set::{FreeSet, Span};
use super::shape::{Ring, corners};
use super::{Bounds, Point, Shape, convex};

/// A shape with its convex pieces.
#[derive(Clone, Debug)]
pub(crate) struct Body {
    pub shape: Shape,
    pub pieces: Vec<Ring>,
}

impl Body {
    pub fn new(shape: Shape) -> Self {
        Self {
            pieces: convex::decompose(&shape),
            shape,
        }
    }

    /// Turned by right angles, then moved.
    pub fn placed(&self, quarters: u8, by: Point) -> Self {
        let place = |p: Point| p.turned(quarters) + by;
        let pieces = self.pieces.iter().map(|piece| {
            let mut piece: Ring = piece.iter().map(|p| place(*p)).collect();
            let least = (0..piece.len()).min_by_key(|&i| piece[i]).unwrap_or(0);
            piece.rotate_left(least);
            piece
        });
        Self {
            shape: self.shape.mapped(place),
            pieces: pieces.collect(),
        }
    }
}

/// A start and a vector. Just left of a track, short of its ends, the shapes overlap.
type Track = (Point, Point);

fn add_tracks(edges_of: &Shape, vertices_of: &Shape, tracks: &mut Vec<Track>) {
    let edges: Vec<Track> = edges_of
        .edges()
        .map(|(from, to)| (from, to - from))
        .collect();
    for (a, b, c) in vertices_of
        .rings
        .iter()
        .flat_map(|ring| corners(ring))
        .filter(|&(a, b, c)| turn(a, b, c) >= 0)
    {
        let (into, out) = (b - a, c - b);
        let fits = |along: Point| cross(into, along) >= 0 && cross(along, out) >= 0;
        // At a straight vertex the opposite direction passes those two tests as well.
        let forward = |along: Point| cross(into, out) != 0 || super::exact::dot(into, along) > 0;
        tracks.extend(
            edges
                .iter()
                .filter(|edge| fits(edge.1) && forward(edge.1))
                .map(|&(from, along)| (from + b, along)),
        );
    }
}

/// Where another track meets this one, and whether that shows an overlap just before or just after.
#[derive(Clone, Copy)]
struct Cut {
    at: Ratio,
    tracks: u32,
    blocked_before: bool,
    blocked_after: bool,
}

fn cuts(tracks: &[Track]) -> Vec<Vec<Cut>> {
    let boxes: Vec<Bounds> = tracks
        .iter()
        .map(|&(from, along)| Bounds::of([from, from + along]))
        .collect();
    let end = |share: i64| Cut {
        at: Ratio(share, 1),
        tracks: 0,
        blocked_before: false,
        blocked_after: false,
    };
    let mut cuts: Vec<Vec<Cut>> = tracks.iter().map(|_| Vec::with_capacity(8)).collect();
    for (i, &a) in tracks.iter().enumerate() {
        for j in (i + 1..tracks.len()).take_while(|&j| boxes[j].min.x <= boxes[i].max.x) {
            let Some((on_a, on_b)) = boxes[i]
                .touches(boxes[j])
                .then(|| meeting(a, tracks[j]))
                .flatten()
            else {
                continue;
            };
            let a_enters = cross(tracks[j].1, a.1) > 0;
            for (track, at, on_other, enters) in
                [(i, on_a, on_b, a_enters), (j, on_b, on_a, !a_enters)]
            {
                let within = 0 < on_other.0 && on_other.0 < on_other.1;
                cuts[track].push(Cut {
                    at,
                    tracks: 1,
                    blocked_before: within && !enters,
                    blocked_after: within && enters,
                });
            }
        }
        cuts[i].extend([end(0), end(1)]);
        cuts[i].sort_unstable_by(|a, b| a.at.compare(b.at));
        cuts[i].dedup_by(|next, kept| {
            let same = next.at.compare(kept.at).is_eq();
            if same {
                kept.tracks += next.tracks;
                kept.blocked_before |= next.blocked_before;
                kept.blocked_after |= next.blocked_after;
            }
            same
        });
    }
    cuts
}

/// Tests offsets against the sums of pairs of convex pieces, which it builds as they are needed.
struct OverlapTest<'a> {
    pieces: [&'a [Ring]; 2],
    boxes: [Vec<Bounds>; 2],
    second_bounds: Bounds,
    sums: rustc_hash::FxHashMap<(usize, usize), Vec<Line>>,
    last_overlap: (usize, usize),
}

impl<'a> OverlapTest<'a> {
    fn new(first: &'a Body, second: &'a Body) -> Self {
        let pieces = [first.pieces.as_slice(), second.pieces.as_slice()];
        let boxes = pieces.map(|pieces| {
            pieces
                .iter()
                .map(|piece| Bounds::of(piece.iter().copied()))
                .collect()
        });
        Self {
            pieces,
            boxes,
            second_bounds: second.shape.bounds(),
            sums: Default::default(),
            last_overlap: (0, 0),
        }
    }

    fn pair_overlaps(&mut self, (i, j): (usize, usize), at: &Exact, nudge: Point) -> bool {
        let sides = self
            .sums
            .entry((i, j))
            .or_insert_with(|| convex::sum_sides(&self.pieces[0][i], &self.pieces[1][j]));
        sides.iter().all(|line| match line.side(at) {
            0 => cross(line.direction, nudge) > 0,
            side => side > 0,
        })
    }

    /// Whether the shapes overlap at an offset an arbitrarily small `nudge` away from `at`.
    fn overlaps(&mut self, at: Exact, nudge: Point) -> bool {
        if self.pair_overlaps(self.last_overlap, &at, nudge) {
            return true;
        }
        let spot = at.bounds();
        for i in 0..self.pieces[0].len() {
            let needed = Bounds::new(
                spot.min - self.boxes[0][i].max,
                spot.max - self.boxes[0][i].min,
            );
            if !needed.touches(self.second_bounds) {
                continue;
            }
            for j in 0..self.pieces[1].len() {
                if needed.touches(self.boxes[1][j]) && self.pair_overlaps((i, j), &at, nudge) {
                    self.last_overlap = (i, j);
                    return true;
                }
            }
        }
        false
    }
}

/// The offsets of `moving` at which it does not overlap `fixed`.
pub(crate) fn no_fit(fixed: &Body, moving: &Body) -> FreeSet {
    if fixed.pieces.is_empty() || moving.pieces.is_empty() {
        return FreeSet::new(Vec::new(), true);
    }
    let opposed = moving.placed(2, Point::ZERO);
    let mut tracks = Vec::new();
    add_tracks(&fixed.shape, &opposed.shape, &mut tracks);
    add_tracks(&opposed.shape, &fixed.shape, &mut tracks);
    tracks.sort_unstable_by_key(|&(from, along)| (from.x + along.x.min(0), from, along));
    tracks.dedup();
    if fixed.pieces.len() == 1 && opposed.pieces.len() == 1 {
        let spans = tracks
            .into_iter()
            .map(|(from, along)| Span::new(from, along, from.into(), (from + along).into()));
        return FreeSet::new(spans.collect(), true);
    }

    let mut test = OverlapTest::new(fixed, &opposed);
    let mut spans = Vec::new();
    for (&(from, along), cuts) in tracks.iter().zip(cuts(&tracks)) {
        let point = |cut: &Cut| Exact::along(from, along, cut.at);
        let mut free_before = false;
        for (i, cut) in cuts.iter().enumerate() {
            let next = cuts
                .get(i + 1)
                .filter(|next| !cut.blocked_after && !next.blocked_before);
            let free_to = next.filter(|_| !test.overlaps(point(cut), along));
            // It takes three contacts to hold a shape at one point.
            let held = !free_before
                && free_to.is_none()
                && cut.tracks >= 2
                && !test.overlaps(point(cut), Point::ZERO);
            if held || free_to.is_some() {
                spans.push(Span::new(
                    from,
                    along,
                    point(cut),
                    point(free_to.unwrap_or(cut)),
                ));
            }
            free_before = free_to.is_some();
        }
    }
    FreeSet::new(spans, true)
}
