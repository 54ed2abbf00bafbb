//! Runs a solver behind a progress bar, until it ends or the operator interrupts it.

use crate::model::{Job, Layout, Result, counted, number};
use crate::solve::{self, Observer, Outcome, Request};
use indicatif::{ProgressBar, ProgressStyle};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::time::{Duration, Instant};

const TICK: Duration = Duration::from_millis(100);
/// What shells report for a program that Ctrl-C has ended.
const INTERRUPTED_STATUS: i32 = 130;

static INTERRUPTED: AtomicBool = AtomicBool::new(false);

pub(super) fn solve_with_progress(request: &Request) -> Result<Outcome> {
    catch_interrupts();
    let progress = Progress {
        bar: bar_for(request.settings.time_limit()),
        job: &request.job,
    };
    let (running, finished) = mpsc::channel();
    std::thread::scope(|scope| {
        scope.spawn(|| tick_until(finished, &progress.bar, request.began));
        // Dropped when the solver returns or panics, which stops the ticking.
        let _running = running;
        solve::nest(request, &INTERRUPTED, &progress)
    })
}

/// The first Ctrl-C keeps the best layout so far; a second gives up on it.
fn catch_interrupts() {
    let _ = ctrlc::set_handler(|| {
        if INTERRUPTED.swap(true, Relaxed) {
            std::process::exit(INTERRUPTED_STATUS);
        }
    });
}

/// Counts milliseconds. It draws nothing unless standard error is a terminal.
fn bar_for(seconds: Option<f64>) -> ProgressBar {
    let template = match seconds {
        Some(_) => "{bar:30} {elapsed} {msg}",
        None => "{spinner} {elapsed} {msg}",
    };
    let style =
        ProgressStyle::with_template(template).unwrap_or_else(|_| ProgressStyle::default_bar());
    let milliseconds = 1e3 * seconds.unwrap_or(0.0);
    ProgressBar::new(milliseconds as u64).with_style(style)
}

fn tick_until(finished: Receiver<()>, bar: &ProgressBar, began: Instant) {
    while finished.recv_timeout(TICK) == Err(RecvTimeoutError::Timeout) {
        bar.set_position(began.elapsed().as_millis() as u64);
    }
    bar.finish_and_clear();
}

struct Progress<'a> {
    bar: ProgressBar,
    job: &'a Job,
}

impl Observer for Progress<'_> {
    fn best(&self, layout: &Layout, _: f64) {
        self.bar.set_message(summary(self.job, layout));
    }
}

pub(super) fn summary(job: &Job, layout: &Layout) -> String {
    let placed = layout.placements.len();
    let wanted = counted(job.copies(), "part");
    let sheets = if job.stock.has_sheets() {
        format!(" on {}", counted(layout.used_sheets().len(), "sheet"))
    } else {
        String::new()
    };
    let length = number(layout.length(job));
    let unit = if job.metric { " mm" } else { "" };
    let percent = 100.0 * layout.density(job);
    format!("{placed} of {wanted}{sheets}, length {length}{unit}, density {percent:.2}%")
}
