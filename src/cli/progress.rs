//! Runs a solver behind a progress bar, until it ends or the operator interrupts it.

use super::interrupts;
use crate::api::{Nested, Nester};
use crate::import::progress::Progress as FileProgress;
use crate::import::{Import, ImportOptions, Source};
use crate::model::{Job, Layout, Result, Sheets, Summary, counted, number};
use crate::solve::lays::{LayPlan, Spreading, plan_lays};
use crate::solve::{self, Filled, Request};
use indicatif::{ProgressBar, ProgressStyle};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::time::{Duration, Instant};

const TICK: Duration = Duration::from_millis(100);

pub(super) fn solve_with_progress(request: &Request) -> Result<Nested> {
    // A material whose turn comes after an interrupt still gets its first pass, or its cut files would be empty.
    if interrupts::catch().load(Ordering::Relaxed) {
        return Nester::of(request).iterations(0).nest(&request.job);
    }
    behind_bar(request, |cancel, progress| {
        let nester = Nester::of(request).stop_on(cancel);
        nester
            .on_progress(|best| progress.show(best.layout))
            .nest(&request.job)
    })
}

pub(super) fn fill_with_progress(request: &Request) -> Result<Filled> {
    behind_bar(request, |cancel, _| solve::fill(request, cancel))
}

pub(super) fn plan_with_progress(request: &Request, spreading: Spreading) -> Result<LayPlan> {
    behind_bar(request, |cancel, _| plan_lays(request, spreading, cancel))
}

/// An order list may name hundreds of files.
pub(super) fn read_with_progress(source: &Source, options: &ImportOptions) -> Result<Import> {
    if !source.is_list() {
        return source.preview(options);
    }
    let progress = &FileProgress::default();
    let (running, finished) = mpsc::channel::<()>();
    std::thread::scope(|scope| {
        scope.spawn(move || {
            let bar = ProgressBar::no_length();
            while finished.recv_timeout(TICK) == Err(RecvTimeoutError::Timeout) {
                if let Some(count) = progress.count() {
                    bar.set_length(count.files as u64);
                    bar.set_position(count.done as u64);
                }
            }
            bar.finish_and_clear();
        });
        let _running = running;
        source.preview_with(options, progress)
    })
}

fn behind_bar<T>(request: &Request, work: impl FnOnce(&AtomicBool, &Progress) -> T) -> T {
    let interrupted = interrupts::catch();
    let progress = Progress {
        bar: bar_for(request.settings.time_limit()),
        job: &request.job,
    };
    let (running, finished) = mpsc::channel();
    std::thread::scope(|scope| {
        scope.spawn(|| tick_until(finished, &progress.bar, request.began));
        // Dropped when the solver returns or panics, which stops the ticking.
        let _running = running;
        work(interrupted, &progress)
    })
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

impl Progress<'_> {
    fn show(&self, layout: &Layout) {
        if !self.bar.is_hidden() {
            self.bar.set_message(summary(self.job, layout));
        }
    }
}

pub(super) fn summary(job: &Job, layout: &Layout) -> String {
    let summary = Summary::of(job, layout);
    let placed = summary.placed;
    let wanted = counted(job.copies(), "part");
    let sheets = if job.stock.has_sheets() {
        format!(" on {}", Sheets::of(job, layout).in_words())
    } else {
        String::new()
    };
    let length = number(layout.length(job));
    let unit = if job.metric { " mm" } else { "" };
    let percent = 100.0 * layout.density(job);
    let cost = layout.price(job).map(|price| format!(", cost {price:.2}"));
    let cost = cost.unwrap_or_default();
    let each = summary
        .length_per_garment
        .map(|it| format!(", {}{unit} a garment", number(it)));
    let each = each.unwrap_or_default();
    format!(
        "{placed} of {wanted}{sheets}, length {length}{unit}, density {percent:.2}%{cost}{each}"
    )
}
