//! `auto` on one board, from the start to the end of the budget.

use super::shorten::Shortener;
use super::shortlist::Shortlist;
use super::worker::{Phase, best_of};
use crate::model::Rotations;
use crate::solve::methods::relax;
use crate::solve::patterns::in_blocks_along_roll;
use crate::solve::problem::atlas::Pose;
use crate::solve::problem::{Item, Problem};
use crate::solve::search::Clock;

/// Where parts may turn, the last share of the budget is for this many strokes on each thread, within these bounds.
const STROKES: f64 = 20.0;
const LEAST_FOR_TURNING: f64 = 0.06;
const MOST_FOR_TURNING: f64 = 0.15;
/// In degrees. Pressing finds a smaller lean better than a search among leaning poses does.
const LEAST_SEARCHED_TILT: f64 = 5.0;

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

    let stroke = relax::MOVES_PER_ITEM * start.len() as f64 / clock.expected_moves();
    if stroke <= MOST_FOR_TURNING && relax::may_gain(problem, &start) {
        let share = (STROKES * stroke).clamp(LEAST_FOR_TURNING, MOST_FOR_TURNING);
        search_and_turn(problem, start, 1.0 - share, clock);
    } else {
        shortener.improve(start, clock);
    }
}

/// Searches `until` this share of the budget is spent.
fn search_and_turn(whole: &Problem, start: Vec<Item>, until: f64, clock: &mut Clock) {
    let run = clock.run;
    let upright = without_slight_leans(whole);
    let problem = upright.as_ref().unwrap_or(whole);
    let shortlist = Shortlist::default();
    let offer = |items: &[Item]| {
        shortlist.add(problem, items);
        match upright {
            Some(_) => run.offer_layout(problem.layout(items)),
            None => run.offer(items),
        }
    };
    let shortener = Shortener {
        problem,
        phase: Phase::from_now(clock, until),
        offer: &offer,
    };
    let start = if upright.is_some() {
        shortener.complete(&[], clock)
    } else {
        start
    };
    let best = shortener.improve(start, clock);
    shortlist.add(problem, &best);
    let arrangements = shortlist.distinct(problem);
    // Of equal layouts the last stands, whichever thread found its own first.
    offer(&arrangements[0]);
    relax::press_each(problem, &arrangements, clock);
}

/// `None` if no pose leans slightly, or if there is a start, which may use one.
fn without_slight_leans(whole: &Problem) -> Option<Problem> {
    let mut problem = whole.clone();
    for kind in &mut problem.kinds {
        let leader = kind.members[0];
        let part = &whole.atlas.job.parts[leader.part];
        let is_upright = |pose: &Pose| part.rotations.allow(leader.rotation + pose.degrees, 0.0);
        let leans_slightly =
            part.tilt > 0.0 && part.tilt < LEAST_SEARCHED_TILT && part.rotations != Rotations::Free;
        if leans_slightly && kind.poses.iter().any(is_upright) {
            kind.poses.retain(is_upright);
            kind.major = (0..kind.poses.len()).collect();
        }
    }
    let is_narrower = problem.poses().count() < whole.poses().count();
    (is_narrower && whole.start.is_empty()).then_some(problem)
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
