//! One depth-first search for a tiling, with a limit on its effort.

use super::puzzle::{PlacedTile, Puzzle, Tiling};
use super::space::{Corner, Space};
use crate::solve::run::Run;
use fastrand::Rng;
use std::cmp::Reverse;

/// Placements between looks at the time.
const POLL: u64 = 16;
/// Options are ranked by their snugness in whole parts of this.
const RANKS: f64 = 1e6;

pub(super) struct Report {
    /// The most sheets that it had full at any time; nothing if it filled no further one.
    pub best: Tiling,
    /// Whether it filled all sheets, or showed that they cannot be filled.
    pub is_conclusive: bool,
}

#[derive(PartialEq)]
enum Outcome {
    Filled,
    DeadEnd,
    OutOfEffort,
}

pub(super) struct Attempt<'a> {
    puzzle: &'a Puzzle,
    run: &'a Run<'a>,
    /// The placements that it may still try.
    effort: u64,
    /// The most that chance adds to an option's snugness.
    noise: f64,
    rng: Rng,
    placed: Vec<PlacedTile>,
    /// The copies of each kind that are not placed.
    left: Vec<usize>,
    best: Tiling,
}

impl<'a> Attempt<'a> {
    pub fn new(puzzle: &'a Puzzle, run: &'a Run<'a>, effort: u64, noise: f64, rng: Rng) -> Self {
        Self {
            puzzle,
            run,
            effort,
            noise,
            rng,
            placed: Vec::new(),
            left: puzzle.counts.clone(),
            best: Tiling::default(),
        }
    }

    pub fn go_on_from(mut self, start: Tiling) -> Report {
        for placed in start.placed {
            self.place(placed);
        }
        let is_conclusive = match self.fill_from(start.full_sheets) {
            Outcome::Filled => true,
            // The sheets that it kept may be to blame.
            Outcome::DeadEnd => start.full_sheets == 0,
            Outcome::OutOfEffort => false,
        };
        Report {
            best: self.best,
            is_conclusive,
        }
    }

    /// Fills this sheet and all that follow it.
    fn fill_from(&mut self, sheet: usize) -> Outcome {
        match self.puzzle.sheets.get(sheet) {
            Some(&rectangle) => self.fill(sheet, &Space::new(rectangle)),
            None => Outcome::Filled,
        }
    }

    /// Fills the space that is left on this sheet, and all the sheets that follow it.
    fn fill(&mut self, sheet: usize, space: &Space) -> Outcome {
        if space.is_full() {
            self.note_full_sheets(sheet + 1);
            return self.fill_from(sheet + 1);
        }
        let options = self.fewest_options(space);
        for option in self.snuggest_first(options, space) {
            if !self.spend_effort() {
                return Outcome::OutOfEffort;
            }
            self.place(option);
            let rest = space.without(&self.puzzle.tiles[option.tile], option.at);
            let outcome = self.fill(sheet, &rest);
            if outcome != Outcome::DeadEnd {
                return outcome;
            }
            self.take_back();
        }
        Outcome::DeadEnd
    }

    fn note_full_sheets(&mut self, full_sheets: usize) {
        debug_assert_eq!(self.left, self.recount_left());
        if full_sheets > self.best.full_sheets {
            let placed = self.placed.clone();
            self.best = Tiling {
                full_sheets,
                placed,
            };
        }
    }

    fn recount_left(&self) -> Vec<usize> {
        let mut left = self.puzzle.counts.clone();
        for placed in &self.placed {
            left[self.kind_of(placed.tile)] -= 1;
        }
        left
    }

    /// Returns whether there is enough for one more placement.
    fn spend_effort(&mut self) -> bool {
        if self.effort == 0 {
            return false;
        }
        self.effort -= 1;
        !(self.effort.is_multiple_of(POLL) && self.run.stopped())
    }

    fn kind_of(&self, tile: usize) -> usize {
        self.puzzle.tiles[tile].kind
    }

    fn place(&mut self, placed: PlacedTile) {
        let kind = self.kind_of(placed.tile);
        self.left[kind] -= 1;
        self.placed.push(placed);
    }

    fn take_back(&mut self) {
        if let Some(placed) = self.placed.pop() {
            let kind = self.kind_of(placed.tile);
            self.left[kind] += 1;
        }
    }

    /// The ways to fill the corner that has fewest.
    fn fewest_options(&self, space: &Space) -> Vec<PlacedTile> {
        let mut fewest = Vec::new();
        let mut to_beat = usize::MAX;
        for corner in space.corners() {
            let options: Vec<_> = self.options(space, &corner).take(to_beat).collect();
            if options.len() < to_beat {
                to_beat = options.len();
                fewest = options;
            }
            if to_beat == 0 {
                break;
            }
        }
        fewest
    }

    fn options(&self, space: &Space, corner: &Corner) -> impl Iterator<Item = PlacedTile> {
        let tips = self.puzzle.tips_along(corner);
        let available = tips.filter(|tip| self.left[self.kind_of(tip.tile)] > 0);
        available.filter_map(|tip| {
            let at = space.fit(corner, &self.puzzle.tiles[tip.tile], tip.vertex)?;
            Some(PlacedTile { tile: tip.tile, at })
        })
    }

    fn snuggest_first(&mut self, options: Vec<PlacedTile>, space: &Space) -> Vec<PlacedTile> {
        if options.len() < 2 {
            return options;
        }
        let mut ranked = Vec::with_capacity(options.len());
        for option in options {
            let snugness = space.snugness(&self.puzzle.tiles[option.tile], option.at);
            let rank = RANKS * (snugness + self.noise * self.rng.f64());
            ranked.push((rank as i64, option));
        }
        ranked.sort_by_key(|&(rank, _)| Reverse(rank));
        ranked.into_iter().map(|(_, option)| option).collect()
    }
}
