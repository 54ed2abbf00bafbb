//! The last few sheets of an order, searched together so that the very last is as short as it can be.

use super::shorten::Shortener;
use super::upright::Upright;
use super::worker::{Phase, best_of};
use crate::geometry::Point;
use crate::model::{Layout, Placement, StockSheet, lock};
use crate::solve::problem::{Item, Problem, Score};
use crate::solve::search::Clock;
use crate::solve::sheets::{Bench, Cut, Order, append_layout, downsize};
use std::sync::Mutex;
use std::time::{Duration, Instant};

/// A whole order's layout is costly to make, so gains on its tail are passed on no more often than this.
const OFFER_EVERY: Duration = Duration::from_millis(100);

/// Up to this many copies do best when they are searched all together.
pub(super) const TAIL_COPIES: usize = 110;

/// `head` is all that is already decided, and `cuts` are a plan for the `order` that is left.
pub(super) fn finish(
    head: &Layout,
    order: &Order,
    cuts: &[Cut],
    benches: &[Bench],
    clock: &mut Clock,
) {
    let Some(mut problem) = tail_problem(order, cuts, benches) else {
        return;
    };
    let is_searched = problem.copies() <= TAIL_COPIES && !clock.run.constructive_only();
    let mut found = None;
    if is_searched && let Some(upright) = Upright::of(&mut problem) {
        let until = Phase::from_now(clock, 1.0).after(upright.fraction_of_time());
        let items = shorten(head, &upright.problem, None, until, clock);
        found = Some(upright.widened(&items, &problem));
    }
    shorten(head, &problem, found, 1.0, clock);
}

/// Goes on from `found`, if that is better than its own first layout. Offers the whole order's layouts.
fn shorten(
    head: &Layout,
    problem: &Problem,
    found: Option<Vec<Item>>,
    until: f64,
    clock: &mut Clock,
) -> Vec<Item> {
    let run = clock.run;
    let offer_whole = |items: &[Item]| {
        let mut layout = head.clone();
        append_layout(&mut layout, &problem.layout(items));
        downsize(&problem.atlas.job, &mut layout);
        run.offer_layout(layout);
    };
    let last_offer = Mutex::new(LastOffer::default());
    let shortener = Shortener {
        problem,
        phase: Phase::from_now(clock, until),
        offer: &|items| {
            if lock(&last_offer).is_replaced_by(problem.score(items)) {
                offer_whole(items);
            }
        },
    };
    let first = shortener.first_layout(clock);
    let mut best = best_of(problem, found.into_iter().chain([first]));
    offer_whole(&best);
    if !run.constructive_only() && !run.stopped() {
        best = shortener.improve(best, clock);
        offer_whole(&best);
    }
    best
}

#[derive(Default)]
struct LastOffer(Option<(Score, Instant)>);

impl LastOffer {
    fn is_replaced_by(&mut self, score: Score) -> bool {
        let is_due = |(last, at): &(Score, Instant)| score < *last && at.elapsed() >= OFFER_EVERY;
        let replaces = self.0.as_ref().is_none_or(is_due);
        if replaces {
            self.0 = Some((score, Instant::now()));
        }
        replaces
    }
}

/// The kinds that are left, on a board of the cuts' sheets, starting from the cuts. `None` if there is nothing to do.
fn tail_problem(order: &Order, cuts: &[Cut], benches: &[Bench]) -> Option<Problem> {
    let sheets: Vec<&Cut> = cuts
        .iter()
        .flat_map(|cut| std::iter::repeat_n(cut, cut.repeats))
        .collect();
    let on: Vec<&Bench> = sheets.iter().map(|cut| &benches[cut.bench]).collect();
    let stock: Vec<StockSheet> = on.iter().map(|bench| bench.stock).collect();
    let mut problem = on.first()?.problem.on_sheets(&stock, pins_of(&on));
    let holds = |kind: usize| on.iter().any(|bench| bench.holds(kind));
    let counts: Vec<usize> = (0..order.left.len())
        .map(|kind| if holds(kind) { order.left[kind] } else { 0 })
        .collect();
    for (cut, sheet) in sheets.iter().zip(&problem.board.sheets) {
        let shift = Point::new(sheet.start, 0);
        let items = cut.items.iter().map(|item| item.moved(shift));
        problem.start.extend(items);
    }
    problem.keep_only(&counts);
    (!problem.kinds.is_empty()).then_some(problem)
}

fn pins_of(sheets: &[&Bench]) -> Vec<Placement> {
    let mut pins = Vec::new();
    for (sheet, bench) in sheets.iter().enumerate() {
        let own = bench.problem.pinned.iter();
        pins.extend(own.map(|pin| Placement { sheet, ..*pin }));
    }
    pins
}
