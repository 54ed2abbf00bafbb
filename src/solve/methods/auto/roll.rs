//! `auto` on one board, from the start to the end of the budget.

use super::shorten::Shortener;
use super::worker::{Phase, best_of};
use crate::solve::patterns::in_blocks_along_roll;
use crate::solve::problem::{Item, Problem};
use crate::solve::search::Clock;

pub(super) fn nest_board(problem: &Problem, clock: &mut Clock) {
    let run = clock.run;
    let shortener = Shortener {
        problem,
        phase: Phase::WHOLE,
        offer: &|items| run.offer(items),
    };
    let start = shortener.first_layout(clock);
    if run.constructive_only() || run.stopped() {
        return;
    }
    offer_patterns(problem, clock);
    shortener.improve(start, clock);
}

/// Patterns have poses of their own, so they stand beside the search as layouts to beat.
fn offer_patterns(problem: &Problem, clock: &mut Clock) {
    let run = clock.run;
    let Some(blocks) = in_blocks_along_roll(problem, clock) else {
        return;
    };
    let completer = Shortener {
        problem: &blocks.problem,
        phase: Phase::WHOLE,
        offer: &|_| (),
    };
    let starts = blocks.starts.iter().take_while(|_| !run.stopped());
    let layouts = starts.map(|start| completer.complete(start, clock));
    let best: Vec<Item> = best_of(&blocks.problem, layouts);
    run.offer_layout(blocks.problem.layout(&best));
}
