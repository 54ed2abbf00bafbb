//! Makes one board's layout as short as it can: `auto` on a roll, and on the last few sheets of an order.

use super::blocks;
use super::explore::Explorer;
use super::outlines::{Detail, Outlines};
use super::sampler::Freedom;
use super::squeeze::squeeze;
use super::twins::Twins;
use super::worker::{Offer, Phase, best_of};
use crate::solve::methods::{compact, semi_discrete, tiling};
use crate::solve::problem::{Item, Problem};
use crate::solve::search::{Clock, can_be_shorter};

/// The shares of the budget that the search for a tiling may take.
const TILING_ON_ONE_SHEET: f64 = 0.05;
const TILING_ON_MANY_SHEETS: f64 = 0.15;
/// For parts in pairs, the fractions of the phase after which there is a fair layout to show, the symmetric search ends,
/// and the odd copies must be in.
const FIRST_RESULT: f64 = 0.08;
const PAIRED: f64 = 0.45;
const ODD_ADDED: f64 = 0.6;
/// The fractions of the phase after which the best layout is only squeezed, and after which it is slid into contact.
const EXPLORED: f64 = 0.9;
const SQUEEZED: f64 = 0.99;

pub(super) struct Shortener<'a> {
    pub problem: &'a Problem,
    pub phase: Phase,
    pub offer: Offer<'a>,
}

impl Shortener<'_> {
    /// The best of going on from the start layout, starting from nothing, and going on from a tiling.
    pub fn first_layout(&self, clock: &Clock) -> Vec<Item> {
        let problem = self.problem;
        let mut layouts = vec![self.complete(&problem.start, clock)];
        if !problem.start.is_empty() && !clock.run.stopped() {
            layouts.push(self.complete(&[], clock));
        }
        let tiled = tiling::search(problem, clock.run, self.tiling_share());
        if !tiled.is_empty() {
            layouts.push(self.complete(&tiled, clock));
        }
        best_of(problem, layouts)
    }

    fn tiling_share(&self) -> f64 {
        let share = match self.problem.board.sheets.len() {
            ..=1 => TILING_ON_ONE_SHEET,
            _ => TILING_ON_MANY_SHEETS,
        };
        share * self.phase.share()
    }

    /// Adds the items that `placed` lacks, and offers the result.
    pub fn complete(&self, placed: &[Item], clock: &Clock) -> Vec<Item> {
        let run = clock.run;
        let items = semi_discrete::quick_pass(self.problem, placed, &|| run.cancelled());
        (self.offer)(&items);
        items
    }

    pub fn improve(&self, start: Vec<Item>, clock: &mut Clock) -> Vec<Item> {
        let problem = self.problem;
        let coarse = Outlines::new(problem, Detail::Coarse);
        let in_blocks = blocks::repeat(problem, clock, self.offer);
        let start = best_of(problem, in_blocks.into_iter().chain([start]));
        let best = self.explore(&coarse, start, clock);
        let fine = if coarse.are_true {
            coarse
        } else {
            Outlines::new(problem, Detail::Fine)
        };
        // Sliding needs only the fields of items that are already neighbours, and those of intricate outlines are costly.
        let freedom = if fine.are_true {
            Freedom::Roaming
        } else {
            Freedom::Sliding
        };
        self.finish(&fine, best, freedom, clock)
    }

    fn explore(&self, outlines: &Outlines, start: Vec<Item>, clock: &mut Clock) -> Vec<Item> {
        let explorer = Explorer {
            outlines,
            symmetry: None,
            offer: self.offer,
        };
        let after = |fraction| self.phase.after(fraction);
        let mut seeded = Vec::new();
        let moves = clock.expected_moves() * self.phase.share();
        if let Some(twins) = Twins::of(outlines, moves) {
            let first = explorer.explore(start.clone(), Vec::new(), clock, after(FIRST_RESULT));
            if !can_be_shorter(self.problem, &first) {
                return first;
            }
            seeded.push(first);
            seeded.extend(twins.search(clock, after(PAIRED), after(ODD_ADDED), self.offer));
        }
        explorer.explore(start, seeded, clock, after(EXPLORED))
    }

    fn finish(
        &self,
        outlines: &Outlines,
        items: Vec<Item>,
        freedom: Freedom,
        clock: &mut Clock,
    ) -> Vec<Item> {
        let run = clock.run;
        let until = self.phase.after(SQUEEZED);
        let mut items = squeeze(outlines, items, clock, until, freedom, self.offer);
        compact::slide_left(self.problem, &mut items, &|| run.stopped());
        (self.offer)(&items);
        items
    }
}

/// Closes the gaps in a valid arrangement by sliding alone, for the rest of the budget.
pub(crate) fn close_gaps(problem: &Problem, items: Vec<Item>, clock: &mut Clock) {
    let run = clock.run;
    let shortener = Shortener {
        problem,
        phase: Phase::WHOLE,
        offer: &|items| run.offer(items),
    };
    let outlines = Outlines::new(problem, Detail::Fine);
    shortener.finish(&outlines, items, Freedom::Sliding, clock);
}
