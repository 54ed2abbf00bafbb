//! `auto` on stock that comes in pieces.
//!
//! 1. A quick plan is offered at once, and again once lattices are known for the kinds that come in quantity.
//! 2. One sheet at a time is crammed full, and cut as often as the quantities allow.
//! 3. The few sheets that are left are searched together.

use super::cram::{Choice, cram};
use super::near_miss::press_in;
use super::outlines::{Detail, Outlines};
use super::roll::nest_board;
use super::tail::{self, TAIL_COPIES};
use super::worker::Phase;
use crate::model::Layout;
use crate::solve::Run;
use crate::solve::patterns::{Lattice, find_lattices};
use crate::solve::problem::{LayoutScore, Problem};
use crate::solve::run::pace::Pace;
use crate::solve::search::Clock;
use crate::solve::sheets::{Bench, Cut, Order, Planner, Start, Starts, downsize, layout_of};
use std::cell::OnceCell;
use std::time::Instant;

/// Lattices are looked for if a kind fills this share of a sheet, and has this many copies on it.
const LEAST_FILLED: f64 = 0.4;
const LEAST_IN_PATTERN: f64 = 8.0;
const MOST_PATTERN_KINDS: usize = 12;
/// The shares of the budget that this takes, if all of the job is of one such kind, and if it is of several.
const ON_ONE_PATTERN: f64 = 0.55;
const ON_PATTERNS: f64 = 0.15;
/// The fractions of a sheet's time in which a mix and a pattern show what they are worth.
const MIX_PROBE: f64 = 0.35;
const PATTERN_PROBE: f64 = 0.1;
/// The fraction in which patterns that are slightly too large are pressed in.
const ON_NEAR_MISSES: f64 = 0.5;
/// The search adds about this share to a quick mix, and this share after its probe.
const MIX_GAIN: f64 = 0.14;
const LATE_MIX_GAIN: f64 = 0.01;
/// The share of the budget in which the last sheet's parts may show that they go on a cheaper one.
const ON_CHEAPER_SHEET: f64 = 0.2;
/// A cut's time grows with this power of its repeats.
const TIME_BY_REPEATS: f64 = 0.8;
const MOST_DENSITY: f64 = 0.9;
/// A plan with more cuts than this is made anew only after a part of them.
const FEW_CUTS: usize = 8;

pub(super) fn nest_sheets(problem: &Problem, clock: &mut Clock) {
    let run = clock.run;
    let pace = || run.pace();
    let began = Instant::now();
    let quick = Planner::new(problem, &pace);
    let order = Order::new(problem, &quick.benches);
    let plan = quick.plan(order.clone());
    let first = offer(run, &plan, &quick.benches);
    if goes_on_from_start(problem, &first) {
        return nest_board(problem, clock);
    }
    // The last plan is made after the search, and must be in time too.
    let planning = 2.0 * run.share_of_budget(began.elapsed());
    let planner = with_patterns(problem, &plan, &quick.benches, clock, &pace).unwrap_or(quick);
    let mut production = Production {
        planner: &planner,
        outlines: planner.benches.iter().map(|_| Default::default()).collect(),
        order,
        done: Vec::new(),
        rest: plan,
        spare_mix: None,
        until: 1.0 - planning,
    };
    production.run(clock);
}

fn offer(run: &Run, cuts: &[Cut], benches: &[Bench]) -> Layout {
    let mut layout = layout_of(cuts, benches);
    downsize(&run.problem.atlas.job, &mut layout);
    run.offer_layout(layout.clone());
    layout
}

/// A start layout that is small, and no worse than the quick plan, is worth more than a new one.
fn goes_on_from_start(problem: &Problem, quick: &Layout) -> bool {
    let job = &problem.atlas.job;
    let start = || problem.layout(&problem.start);
    !problem.start.is_empty()
        && problem.copies() <= TAIL_COPIES
        && LayoutScore::of(job, &start()) <= LayoutScore::of(job, quick)
}

/// `None` if no kind comes in quantity. Lattices are fitted to the sheet that the quick plan cuts most.
fn with_patterns<'a>(
    problem: &Problem,
    plan: &[Cut],
    benches: &[Bench],
    clock: &mut Clock,
    pace: &'a (dyn Fn() -> Pace + Sync),
) -> Option<Planner<'a>> {
    let most_cut = plan
        .iter()
        .max_by_key(|cut| cut.repeats * cut.items.len())?;
    let bench = &benches[most_cut.bench];
    let kinds = pattern_kinds(problem, bench);
    if kinds.is_empty() || clock.run.constructive_only() || clock.run.stopped() {
        return None;
    }
    let total = |kind: usize| problem.kinds[kind].area * problem.kinds[kind].count as f64;
    let share = if problem.kinds.len() == 1 {
        ON_ONE_PATTERN
    } else {
        ON_PATTERNS
    };
    let mut posed = problem.clone();
    let mut lattices: Vec<Vec<Lattice>> = vec![Vec::new(); problem.kinds.len()];
    for kind in kinds {
        let until = clock.progress() + share * total(kind) / problem.total_area();
        lattices[kind] = find_lattices(problem, kind, bench.room(), clock, until);
        for member in lattices[kind].iter().flat_map(|it| &it.members) {
            posed.ensure_pose(kind, member.turn);
        }
    }
    Some(Planner::with_lattices(&posed, lattices, pace))
}

fn pattern_kinds(problem: &Problem, bench: &Bench) -> Vec<usize> {
    let total = |kind: usize| problem.kinds[kind].area * problem.kinds[kind].count as f64;
    let least = LEAST_FILLED * bench.area().min(problem.total_area() * 2.0);
    let is_plentiful = |&index: &usize| {
        let kind = &problem.kinds[index];
        let on_sheet = (bench.area() / kind.area).min(kind.count as f64);
        total(index) >= least && on_sheet >= LEAST_IN_PATTERN
    };
    let mut kinds: Vec<usize> = (0..problem.kinds.len()).filter(is_plentiful).collect();
    kinds.sort_by(|&a, &b| total(b).total_cmp(&total(a)));
    kinds.truncate(MOST_PATTERN_KINDS);
    kinds
}

/// One bench's outlines, made when they are first needed.
#[derive(Default)]
struct BenchOutlines<'a> {
    coarse: OnceCell<Outlines<'a>>,
    /// A pattern's copies touch everywhere, so on simplified outlines they would all overlap.
    exact: OnceCell<Outlines<'a>>,
}

struct Production<'a> {
    planner: &'a Planner<'a>,
    outlines: Vec<BenchOutlines<'a>>,
    /// What `done` leaves.
    order: Order,
    done: Vec<Cut>,
    /// A quick plan for the order, which may be some cuts out of date.
    rest: Vec<Cut>,
    /// A searched mix that lost to a pattern, and may yet serve for the next sheet.
    spare_mix: Option<Cut>,
    /// The share of the budget by which all cuts must be made.
    until: f64,
}

impl<'a> Production<'a> {
    fn run(&mut self, clock: &mut Clock) {
        let run = clock.run;
        if run.stopped() {
            return;
        }
        self.replan(run);
        let mut stale = 0;
        while !self.is_tail() && clock.progress() < self.until {
            let Some(bench) = self.next_bench() else {
                break;
            };
            let cut = self.best_cut(bench, clock);
            self.order.take(&cut);
            self.done.push(cut);
            self.rest.drain(..self.rest.len().min(1));
            stale += 1;
            if stale * FEW_CUTS > self.rest.len() {
                self.replan(run);
                stale = 0;
            }
        }
        if stale > 0 {
            self.replan(run);
        }
        if self.is_tail() && !run.stopped() {
            self.try_cheaper_last_sheet(clock);
            let benches = &self.planner.benches;
            let head = layout_of(&self.done, benches);
            tail::finish(&head, &self.order, &self.rest, benches, clock);
        }
    }

    fn replan(&mut self, run: &Run) {
        self.rest = self.planner.plan(self.order.clone());
        let all = [self.done.as_slice(), &self.rest].concat();
        offer(run, &all, &self.planner.benches);
    }

    fn is_tail(&self) -> bool {
        let sheets: usize = self.rest.iter().map(|cut| cut.repeats).sum();
        let placed: usize = self.rest.iter().map(|it| it.repeats * it.items.len()).sum();
        let is_whole = placed == self.order.copies();
        let is_few = self.order.copies() <= TAIL_COPIES && (is_whole || sheets > 1);
        is_few || sheets == 0 || (sheets == 1 && is_whole)
    }

    fn next_bench(&self) -> Option<usize> {
        let planned = self.rest.first().map(|cut| cut.bench);
        planned.filter(|&bench| self.order.supply[bench] > 0)
    }

    /// A cut that repeats more gets more time, though less for each sheet.
    fn phase_for(&self, repeats: usize, clock: &Clock) -> Phase {
        let weight = |repeats: usize| (repeats as f64).powf(TIME_BY_REPEATS);
        let planned: usize = self.rest.iter().map(|cut| cut.repeats).sum();
        let later = planned.saturating_sub(repeats);
        let later_cuts = (self.rest.len() - 1).clamp(1, later.max(1));
        // About half of what is left goes with each cut, or an equal part if there are many.
        let others = weight(later * later_cuts.min(2)).max(later_cuts.min(later) as f64);
        let left = Phase::from_now(clock, self.until);
        let share = weight(repeats) / (weight(repeats) + others);
        Phase::from_now(clock, left.after(share))
    }

    /// A mix and a pattern are each searched for a while, and the better gets the rest of the time.
    fn best_cut(&mut self, bench: usize, clock: &mut Clock) -> Cut {
        let Starts { mut mix, pattern } = self.planner.starts(&self.order, bench);
        self.reuse_spare_mix(&mut mix);
        let merit = |start: &Start| self.order.merit(&start.cut);
        let Some(mut pattern) = pattern.filter(|pattern| merit(pattern) > merit(&mix)) else {
            self.improve(&mut mix, Detail::Coarse, 1.0, clock);
            return mix.cut;
        };
        self.press_in_near_misses(&mut pattern, clock);
        let mix_has_chance = merit(&mix) * (1.0 + MIX_GAIN) > merit(&pattern);
        if mix_has_chance {
            self.improve(&mut mix, Detail::Coarse, MIX_PROBE, clock);
            self.improve(&mut pattern, Detail::Exact, PATTERN_PROBE, clock);
        }
        if mix_has_chance && merit(&mix) * (1.0 + LATE_MIX_GAIN) > merit(&pattern) {
            self.improve(&mut mix, Detail::Coarse, 1.0 - MIX_PROBE, clock);
        } else {
            let fraction = if self.rest.len() > 1 {
                1.0 - MIX_PROBE
            } else {
                1.0
            };
            self.improve(&mut pattern, Detail::Exact, fraction, clock);
        }
        if merit(&mix) > merit(&pattern) {
            return mix.cut;
        }
        self.spare_mix = Some(mix.cut);
        pattern.cut
    }

    /// Only for a job of one kind: with others, the room that a missed row leaves has its uses.
    fn press_in_near_misses(&self, start: &mut Start, clock: &mut Clock) {
        let [lattices] = self.planner.lattices.as_slice() else {
            return;
        };
        let bench = start.cut.bench;
        let until = self
            .phase_for(start.cut.repeats, clock)
            .after(ON_NEAR_MISSES);
        let outlines = self.outlines(bench, Detail::Exact);
        let items = press_in(
            outlines,
            lattices,
            start.cut.items.clone(),
            start.limits[0],
            clock,
            until,
        );
        start.cut = self.order.cut_of(bench, items);
    }

    fn outlines(&self, bench: usize, detail: Detail) -> &Outlines<'a> {
        let cell = match detail {
            Detail::Exact => &self.outlines[bench].exact,
            _ => &self.outlines[bench].coarse,
        };
        cell.get_or_init(|| Outlines::new(&self.planner.benches[bench].problem, detail))
    }

    fn reuse_spare_mix(&mut self, mix: &mut Start) {
        let Some(mut spare) = self.spare_mix.take().filter(|it| it.bench == mix.cut.bench) else {
            return;
        };
        let mut room = mix.limits.clone();
        spare.items.retain(|item| {
            let is_wanted = room[item.kind] > 0;
            room[item.kind] -= usize::from(is_wanted);
            is_wanted
        });
        if self.order.worth_of(&spare.items) > self.order.worth_of(&mix.cut.items) {
            mix.cut = self.order.cut_of(spare.bench, spare.items);
        }
    }

    /// For this `fraction` of the time that the cut is due.
    fn improve(&self, start: &mut Start, detail: Detail, fraction: f64, clock: &mut Clock) {
        let until = self.phase_for(start.cut.repeats, clock).after(fraction);
        self.cram_until(start, detail, until, clock);
    }

    fn cram_until(&self, start: &mut Start, detail: Detail, until: f64, clock: &mut Clock) {
        let bench = start.cut.bench;
        let outlines = self.outlines(bench, detail);
        let choice = Choice {
            limits: &start.limits,
            worth: &self.order.worth,
        };
        let items = cram(outlines, start.cut.items.clone(), choice, clock, until);
        start.cut = self.order.cut_of(bench, items);
    }

    /// A quick pass may have missed that the last sheet's parts go on a cheaper one.
    fn try_cheaper_last_sheet(&mut self, clock: &mut Clock) {
        let Some(last) = self.rest.last().filter(|cut| cut.repeats == 1) else {
            return;
        };
        let Some(place) = self.cheaper_bench(last) else {
            return;
        };
        let mut only_last = self.order.clone();
        only_last.left = self.order.counts(&last.items);
        let mut start = self.planner.starts(&only_last, place).mix;
        start.limits = only_last.left;
        let until = Phase::from_now(clock, 1.0).after(ON_CHEAPER_SHEET);
        self.cram_until(&mut start, Detail::Coarse, until, clock);
        if start.cut.items.len() == last.items.len() {
            self.rest.pop();
            self.rest.push(Cut {
                repeats: 1,
                ..start.cut
            });
        }
    }

    /// The largest of those that might hold the cut's items.
    fn cheaper_bench(&self, cut: &Cut) -> Option<usize> {
        let benches = &self.planner.benches;
        let own = &benches[cut.bench];
        let area: f64 = cut
            .items
            .iter()
            .map(|it| own.problem.kinds[it.kind].area)
            .sum();
        let is_spare = |place: usize| {
            let planned = self.rest.iter().filter(|cut| cut.bench == place);
            planned.map(|cut| cut.repeats).sum::<usize>() < self.order.supply[place]
        };
        let might_do = |bench: &Bench| {
            let holds_all = cut.items.iter().all(|item| bench.holds(item.kind));
            bench.cost < own.cost && area <= MOST_DENSITY * bench.area() && holds_all
        };
        (0..benches.len())
            .filter(|&place| !own.is_committed && is_spare(place) && might_do(&benches[place]))
            .max_by(|&a, &b| benches[a].area().total_cmp(&benches[b].area()))
    }
}
