//! Runs a solver, and lets only checked layouts out.

use crate::model::{Checker, Job, Layout, Result, Settings, Stock, ensure, error, number};
use crate::solve::Observer;
use crate::solve::Run;
use crate::solve::Solver;
use crate::solve::Stats;
use crate::solve::problem::atlas::Atlas;
use crate::solve::problem::{Item, Problem};
use crate::solve::sheets;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::atomic::AtomicBool;
use std::sync::{Arc, mpsc};
use std::time::{Duration, Instant};

pub(crate) const MAX_THREADS: usize = 256;
/// A start layout may add this many angles to a part. Past that it is a result to beat, but not one to go on from.
const MOST_EXTRA_POSES: usize = 64;
/// Checking for the display may take one part in this many of one core.
const CHECK_SHARE: u32 = 40;

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) enum Task {
    /// Place every part of the job.
    #[default]
    Nest,
    /// Place only so many copies of each part in all: as drawn, and mirrored.
    NestSome(Vec<[usize; 2]>),
    /// Slide the start layout's parts to the left, without turning them.
    Compact,
}

#[derive(Clone)]
pub(crate) struct Request {
    pub job: Arc<Job>,
    /// Its pinned placements stay. The rest is a layout to go on from.
    pub start: Layout,
    pub settings: Settings,
    /// When the time limit began.
    pub began: Instant,
    pub task: Task,
}

impl Request {
    /// To nest the whole job from nothing, starting now.
    pub fn new(job: Arc<Job>, settings: Settings) -> Self {
        Self {
            job,
            start: Layout::default(),
            settings,
            began: Instant::now(),
            task: Task::Nest,
        }
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Outcome {
    pub layout: Layout,
    pub seconds: f64,
    pub stats: Stats,
    /// For each part that is left over, how many and why.
    pub leftovers: Vec<String>,
}

/// The best layout that has passed the check.
struct Keeper<'a> {
    checker: &'a Checker,
    observer: &'a dyn Observer,
    best: Option<Layout>,
    rejected: usize,
    last_fault: Option<crate::model::Error>,
}

/// Less is better: what is left out by priority, then the stock used.
fn merit(job: &Job, layout: &Layout) -> (Vec<f64>, f64, f64) {
    let mut missing = std::collections::BTreeMap::new();
    for (part, count) in job.parts.iter().zip(layout.remaining(job)) {
        *missing.entry(-i64::from(part.priority)).or_insert(0.0) +=
            part.drawing.area * count as f64;
    }
    (
        missing.into_values().collect(),
        layout.used_area(job),
        layout.length(job),
    )
}

impl Keeper<'_> {
    fn consider(&mut self, run: &Run, offers: Vec<Vec<Item>>) {
        let job = &self.checker.job;
        for layout in offers.iter().rev().map(|spots| run.problem.layout(spots)) {
            if self
                .best
                .as_ref()
                .is_some_and(|best| merit(job, best) < merit(job, &layout))
            {
                return;
            }
            match self.checker.approve(&layout) {
                Ok(()) => return self.observer.best(self.best.insert(layout), run.seconds()),
                Err(fault) => (self.rejected, self.last_fault) = (self.rejected + 1, Some(fault)),
            }
        }
    }
}

fn leftovers(problem: &Problem, layout: &Layout, cancelled: bool) -> Vec<String> {
    let job = &problem.atlas.job;
    let reason = |index: usize| match problem
        .too_large
        .iter()
        .any(|kind| kind.members.iter().any(|member| member.part == index))
    {
        true => {
            let size = job.parts[index].drawing.bounds.size();
            let what = if job.stock.is_open_roll() {
                "wider than the strip"
            } else {
                "larger than the stock"
            };
            let room = number(job.stock.width() - 2.0 * job.margin);
            format!(
                "it is {what} at every allowed angle (it measures {} × {}; the usable width is {room})",
                number(size.width),
                number(size.height)
            )
        }
        false if cancelled => "the run was stopped first".into(),
        false => "the stock ran out".into(),
    };
    let remaining = layout
        .remaining(job)
        .into_iter()
        .enumerate()
        .filter(|&(_, count)| count > 0);
    remaining
        .map(|(index, count)| {
            format!(
                "{count} × “{}” did not fit: {}",
                job.parts[index].name,
                reason(index)
            )
        })
        .collect()
}

pub(crate) fn panic_text(panic: &(dyn std::any::Any + Send)) -> String {
    panic
        .downcast_ref::<String>()
        .map(String::as_str)
        .or(panic.downcast_ref::<&str>().copied())
        .unwrap_or("no cause given")
        .into()
}

/// The problem, ready to solve, and the start layout if it is valid.
pub(crate) fn prepare(
    solver: &dyn Solver,
    request: &Request,
    checker: &Checker,
    cancel: &AtomicBool,
) -> Result<(Problem, Option<Layout>)> {
    let (job, mut start) = (&request.job, request.start.clone());
    let faults = checker.faults(&start);
    let pinned_groups: Vec<u32> = start
        .placements
        .iter()
        .filter(|p| p.pinned)
        .filter_map(|p| p.group)
        .collect();
    let fixed = |i: usize| {
        start.placements[i].pinned
            || start.placements[i]
                .group
                .is_some_and(|group| pinned_groups.contains(&group))
    };
    if !faults.is_empty() {
        let only_fixed = Layout {
            placements: (0..start.placements.len())
                .filter(|&i| fixed(i))
                .map(|i| start.placements[i])
                .collect(),
            ..start.clone()
        };
        checker
            .approve(&only_fixed)
            .map_err(|fault| fault.within("the pinned parts are not valid; move or unpin them"))?;
        // The rest goes on from what is sound. A group is sound only as a whole.
        let unsound: Vec<usize> = faults
            .iter()
            .flat_map(|fault| fault.placements())
            .filter(|&i| !fixed(i))
            .collect();
        let groups: Vec<u32> = unsound
            .iter()
            .filter_map(|&i| start.placements[i].group)
            .collect();
        let sound = |&i: &usize| {
            !unsound.contains(&i)
                && start.placements[i]
                    .group
                    .is_none_or(|group| !groups.contains(&group))
        };
        start.placements = (0..start.placements.len())
            .filter(sound)
            .map(|i| start.placements[i])
            .collect();
    }
    let wanted = match &request.task {
        Task::Nest => None,
        Task::NestSome(counts) => Some(counts.clone()),
        Task::Compact => Some(start.counts(job)),
    };
    let mut problem = Problem::new(
        Arc::new(Atlas::new(job.clone())),
        &start,
        wanted.as_deref(),
        &request.settings,
        solver.free_angles(job.parts.len()),
    );
    if !problem.kinds.is_empty() {
        problem.resolution = solver.resolution(&problem)?;
    }
    let sizes = sheets::choose(&mut problem, &start, cancel);
    problem.lay_board(&sizes);
    problem.adopt(
        &start,
        if request.task == Task::Compact {
            usize::MAX
        } else {
            MOST_EXTRA_POSES
        },
    );
    Ok((problem, (!start.placements.is_empty()).then_some(start)))
}

pub(crate) fn nest(
    request: &Request,
    cancel: &AtomicBool,
    observer: &dyn Observer,
) -> Result<Outcome> {
    let solver = if request.task == Task::Compact {
        &crate::solve::methods::compact::Compact
    } else {
        crate::solve::solver(request.settings.solver)
    };
    nest_with(solver, request, cancel, observer)
}

pub(crate) fn nest_with(
    solver: &dyn Solver,
    request: &Request,
    cancel: &AtomicBool,
    observer: &dyn Observer,
) -> Result<Outcome> {
    let (started, Request { job, settings, .. }) = (Instant::now(), request);
    job.validate()?;
    request.start.validate(job)?;
    ensure!(
        settings.resolution.is_none_or(|r| r > 0.0 && r.is_finite()),
        "the resolution must be a positive number, not {}",
        settings.resolution.unwrap_or_default()
    );
    ensure!(
        settings
            .seconds
            .is_none_or(|seconds| (0.0..=1e7).contains(&seconds)),
        "the time must be from 0 to 10,000,000 seconds"
    );
    ensure!(
        settings
            .threads
            .is_none_or(|threads| (1..=MAX_THREADS).contains(&threads)),
        "the number of threads must be from 1 to {MAX_THREADS}"
    );
    let checker = Checker::new(job.clone());
    let (problem, start) = prepare(solver, request, &checker, cancel)?;
    let deadline = settings
        .time_limit()
        .map(|seconds| request.began + Duration::from_secs_f64(seconds));
    let run = Run::new(&problem, started, deadline, cancel, observer);
    let mut keeper = Keeper {
        checker: &checker,
        observer,
        best: start,
        rejected: 0,
        last_fault: None,
    };
    let pool = rayon::ThreadPoolBuilder::new()
        .num_threads(run.threads)
        .build()
        .map_err(|cause| error!("threads cannot be started: {cause}"))?;

    let (sender, receiver) = mpsc::channel();
    let finished = pool.in_place_scope(|scope| {
        scope.spawn(|_| {
            let solve = || {
                if problem.kinds.is_empty() || problem.board.sheets.is_empty() {
                    Ok(Stats::new())
                } else {
                    solver.solve(&problem, &run)
                }
            };
            drop(sender.send(catch_unwind(AssertUnwindSafe(solve))));
        });
        let mut pause = Duration::from_millis(5);
        loop {
            let finished = receiver.recv_timeout(pause).ok();
            let (offers, before) = (run.take_offers(), Instant::now());
            if !offers.is_empty() {
                keeper.consider(&run, offers);
                pause = (before.elapsed() * CHECK_SHARE)
                    .clamp(Duration::from_millis(20), Duration::from_secs(2));
                run.keep_back(before.elapsed() * 2 + Duration::from_millis(2));
            }
            if let Some(finished) = finished {
                break finished;
            }
        }
    });
    let mut stats = finished.map_err(|panic| {
        error!(
            "the solver failed ({}); try another solver",
            panic_text(&*panic)
        )
    })??;
    if let (None, Some(fault)) = (&keeper.best, keeper.last_fault) {
        return Err(fault.within("the solver found no valid layout"));
    }
    stats.extend((keeper.rejected > 0).then(|| ("rejected".into(), keeper.rejected.into())));
    let layout = keeper.best.unwrap_or_default();
    let leftovers = if request.task == Task::Nest {
        leftovers(&problem, &layout, run.cancelled())
    } else {
        Vec::new()
    };
    Ok(Outcome {
        leftovers,
        layout,
        seconds: run.seconds(),
        stats,
    })
}
