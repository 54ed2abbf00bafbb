//! The best position along one row or column (the paper's section 4.2).

use super::marks::Marks;
use super::no_fit::Neighbour;
use super::penalty::{Instructions, LANES, Term};
use super::pixels::across;

/// The positions to search: from `first` to `last` along `axis`.
#[derive(Clone, Copy)]
pub(super) struct Track {
    pub axis: usize,
    /// The coordinate on the other axis.
    pub line: i32,
    pub first: i32,
    pub last: i32,
}

/// A position on a track, and the weighted overlap penalty there.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Minimum {
    pub at: i32,
    pub penalty: f32,
}

/// Where the track's line passes through one span of a neighbour's no-fit polygon.
#[derive(Clone, Copy)]
struct Crossing {
    neighbour: usize,
    low: i32,
    high: i32,
}

/// It holds only buffers, which each search fills anew.
#[derive(Default)]
pub(super) struct LineSearch {
    instructions: Instructions,
    crossings: Vec<Crossing>,
    marks: Marks,
    candidates: Vec<i32>,
    /// One for each candidate.
    penalties: Vec<f32>,
}

impl LineSearch {
    pub fn new(instructions: Instructions) -> Self {
        Self {
            instructions,
            ..Self::default()
        }
    }

    /// The first free position on the track, or else the first of least penalty.
    pub fn search(&mut self, neighbours: &[Neighbour], track: Track) -> Minimum {
        self.find_crossings(neighbours, track);
        if let Some(at) = self.first_free(track) {
            return Minimum { at, penalty: 0.0 };
        }
        self.list_candidates(neighbours, track);
        self.sum_penalties(neighbours, track);
        self.best_candidate()
    }

    fn find_crossings(&mut self, neighbours: &[Neighbour], track: Track) {
        self.crossings.clear();
        for (index, neighbour) in neighbours.iter().enumerate() {
            let line = neighbour.local(across(track.axis), track.line);
            for span in neighbour.no_fit.pixels.along[track.axis].spans_on(line) {
                let ends = span.ends().map(|end| neighbour.on_strip(track.axis, end));
                let crossing = Crossing::between(index, ends);
                if crossing.meets(track) {
                    self.crossings.push(crossing);
                }
            }
        }
    }

    fn first_free(&mut self, track: Track) -> Option<i32> {
        self.marks.reset(track.first, track.last);
        for crossing in &self.crossings {
            self.marks.mark_all(crossing.low, crossing.high);
        }
        self.marks.first_unmarked()
    }

    /// The penalty can be least only at an end of the track, just past a crossing, or level with a corner.
    fn list_candidates(&mut self, neighbours: &[Neighbour], track: Track) {
        self.marks.reset(track.first, track.last);
        self.marks.mark(track.first);
        self.marks.mark(track.last);
        for crossing in &self.crossings {
            let neighbour = &neighbours[crossing.neighbour];
            crossing.mark_candidates(neighbour, track.axis, &mut self.marks);
        }
        self.marks.list(&mut self.candidates);
    }

    /// Each crossing adds to the candidates that lie within it.
    fn sum_penalties(&mut self, neighbours: &[Neighbour], track: Track) {
        let count = self.candidates.len();
        // Padding, so that a whole vector can be read from any candidate.
        self.candidates.extend([track.last; LANES]);
        self.penalties.clear();
        self.penalties.resize(count + LANES, 0.0);
        for crossing in &self.crossings {
            let first = self.marks.rank(crossing.low);
            let last = self.marks.rank(crossing.high);
            crossing.term(neighbours, track).add(
                self.instructions,
                &self.candidates[first..],
                &mut self.penalties[first..],
                last + 1 - first,
            );
        }
        self.penalties.truncate(count);
    }

    fn best_candidate(&self) -> Minimum {
        let best = first_least(&self.penalties);
        Minimum {
            at: self.candidates[best],
            penalty: self.penalties[best],
        }
    }
}

/// Penalties are positive, so their bits are in the same order as they are, and signed integers compare in vectors.
fn first_least(penalties: &[f32]) -> usize {
    let mut ranks = penalties.iter().map(|penalty| penalty.to_bits() as i32);
    let least = ranks.clone().min().unwrap_or(0);
    ranks.position(|rank| rank == least).unwrap_or(0)
}

impl Crossing {
    #[inline]
    fn between(neighbour: usize, [a, b]: [i32; 2]) -> Self {
        Self {
            neighbour,
            low: a.min(b),
            high: a.max(b),
        }
    }

    #[inline]
    fn meets(&self, track: Track) -> bool {
        self.low <= track.last && track.first <= self.high
    }

    #[inline]
    fn mark_candidates(&self, neighbour: &Neighbour, axis: usize, marks: &mut Marks) {
        let before = self.low - 1;
        let after = self.high + 1;
        let Some(corners) = &neighbour.no_fit.corners else {
            marks.mark_all(before, after);
            return;
        };
        marks.mark(before);
        marks.mark(after);
        for &corner in &corners[axis] {
            marks.mark(neighbour.on_strip(axis, corner).clamp(before, after));
        }
    }

    #[inline]
    fn term<'a>(&self, neighbours: &[Neighbour<'a>], track: Track) -> Term<'a> {
        let neighbour = neighbours[self.neighbour];
        let sideways = across(track.axis);
        Term {
            low: self.low,
            high: self.high,
            across: neighbour.no_fit.pixels.along[sideways].layers(),
            origin: neighbour.origin[track.axis],
            sign: neighbour.sign,
            line: neighbour.local(sideways, track.line),
            weight: neighbour.weight,
        }
    }
}
