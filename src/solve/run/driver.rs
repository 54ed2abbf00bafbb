//! Runs a solver, and lets only checked layouts out.

use super::keeper::Keeper;
use super::leftovers::leftovers;
use super::observer::Observer;
use super::outcome::Outcome;
use super::prepare::{self, Prepared};
use super::progress::Run;
use super::race::Race;
use super::request::{Request, Task};
use super::solver::Solver;
use super::stats::Stats;
use crate::model::errors::solve::SolveError;
use crate::model::{Checker, Layout, Result};
use crate::solve::marker::schemes;
use crate::solve::methods::abut::abut;
use crate::solve::methods::{self, compact::Compact};
use crate::solve::problem::LayoutScore;
use crate::solve::sheets;
use rayon::{ThreadPool, ThreadPoolBuilder};
use std::any::Any;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc;
use std::time::Instant;

/// Of the budget, where cuts are shared.
const SHARE_FOR_ABUTTING: f64 = 0.1;

pub(crate) fn nest(
    request: &Request,
    cancel: &AtomicBool,
    observer: &dyn Observer,
) -> Result<Outcome> {
    let solver = match request.task {
        Task::Nest | Task::NestOnly(_) => methods::solver(request.settings.solver),
        Task::Compact => &Compact,
    };
    if request.job.shares_cuts {
        return nest_for_shared_cuts(solver, request, cancel, observer);
    }
    nest_with(solver, request, cancel, observer)
}

fn nest_for_shared_cuts(
    solver: &dyn Solver,
    request: &Request,
    cancel: &AtomicBool,
    observer: &dyn Observer,
) -> Result<Outcome> {
    request.validate()?;
    let started = Instant::now();
    let nesting = request.with_share(1.0 - SHARE_FOR_ABUTTING, 1.0);
    let mut outcome = nest_with(solver, &nesting, cancel, observer)?;

    let deadline = request.deadline();
    let stop = || cancel.load(Ordering::Relaxed) || deadline.is_some_and(|it| Instant::now() >= it);
    let mut abutted = outcome.layout.clone();
    abut(&request.job, &mut abutted, &stop);
    outcome.seconds = started.elapsed().as_secs_f64();
    if abutted != outcome.layout && Checker::new(request.job.clone()).approve(&abutted).is_ok() {
        observer.best(&abutted, outcome.seconds);
        outcome.layout = abutted;
    }
    Ok(outcome)
}

pub(crate) fn nest_with(
    solver: &dyn Solver,
    request: &Request,
    cancel: &AtomicBool,
    observer: &dyn Observer,
) -> Result<Outcome> {
    request.validate()?;
    let checker = Checker::new(request.job.clone());
    let nest = |request: &Request, observer: &dyn Observer| {
        nest_by_scheme(solver, request, &checker, cancel, observer)
    };
    if request.job.cloth.is_plain() {
        return nest(request, observer);
    }
    let start = prepare::sound_part_of(&request.start, &checker)?;
    let wanted = request.copies_wanted(&start);
    let schemes = schemes(&request.job, &start, wanted.as_deref());
    if schemes.len() == 1 {
        return nest(request, observer);
    }
    let race = Race {
        request,
        cancel,
        nest: &nest,
    };
    race.run(schemes, observer)
}

fn nest_by_scheme(
    solver: &dyn Solver,
    request: &Request,
    checker: &Checker,
    cancel: &AtomicBool,
    observer: &dyn Observer,
) -> Result<Outcome> {
    let started = Instant::now();
    let Prepared {
        problem,
        start,
        planned,
    } = prepare::prepare(solver, request, checker, cancel)?;

    let run = Run::new(&problem, started, request.deadline(), cancel, observer);
    let mut keeper = Keeper::new(checker, observer, start);
    let mut stats = solve_while_checking(solver, &run, &mut keeper)?;
    if request.task != Task::Compact && !run.cancelled() {
        save_sheets(&run, planned, &mut keeper);
    }
    stats.rejected = keeper.rejected();
    let layout = keeper.into_best()?;

    let unplaced = match request.task {
        Task::Nest => leftovers(&run, &layout),
        Task::NestOnly(_) | Task::Compact => Vec::new(),
    };
    Ok(Outcome {
        layout,
        seconds: run.seconds(),
        stats,
        unplaced,
    })
}

/// A solver's lines or pixels can miss an exact fit, which costs a sheet, and it cannot change its sheets' sizes.
fn save_sheets(run: &Run, planned: Option<Layout>, keeper: &mut Keeper) {
    let job = &run.problem.lowering.job;
    let mut best = keeper.best().cloned().unwrap_or_default();
    if let Some(planned) = planned {
        let theirs = LayoutScore::of(job, &planned);
        let own = LayoutScore::of(job, &best);
        // A pass alone is asked for to see what that pass does.
        let is_cheaper =
            theirs.missing == own.missing && theirs.cost < own.cost && !run.constructive_only();
        if theirs.missing < own.missing || is_cheaper {
            best = planned;
        }
    }
    sheets::downsize(job, &mut best);
    if keeper.best() != Some(&best) && !best.placements.is_empty() {
        keeper.keep_best_valid(run, [best]);
    }
}

/// The solver has a pool of threads to itself, and this thread checks its offers.
fn solve_while_checking(solver: &dyn Solver, run: &Run, keeper: &mut Keeper) -> Result<Stats> {
    let (sender, receiver) = mpsc::channel();
    thread_pool(run.threads)?.in_place_scope(|scope| {
        scope.spawn(|_| _ = sender.send(solve_without_panic(solver, run)));
        keeper.watch(run, &receiver)
    })
}

fn thread_pool(threads: usize) -> Result<ThreadPool> {
    let pool = ThreadPoolBuilder::new().num_threads(threads).build();
    pool.map_err(|cause| {
        let message = cause.to_string();
        SolveError::ThreadsUnavailable { message }.into()
    })
}

fn solve_without_panic(solver: &dyn Solver, run: &Run) -> Result<Stats> {
    let problem = run.problem;
    if problem.kinds.is_empty() || problem.board.sheets.is_empty() {
        return Ok(Stats::default());
    }
    match catch_unwind(AssertUnwindSafe(|| solver.solve(problem, run))) {
        Ok(result) => result,
        Err(panic) => {
            let message = panic_text(&*panic);
            Err(SolveError::Panicked { message }.into())
        }
    }
}

pub(crate) fn panic_text(panic: &(dyn Any + Send)) -> String {
    let formatted = panic.downcast_ref::<String>().map(String::as_str);
    let literal = panic.downcast_ref::<&str>().copied();
    formatted.or(literal).unwrap_or("no cause given").into()
}
