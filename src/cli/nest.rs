//! `offcut nest`.

use super::{LEFTOVERS, arguments, say, warn};
use crate::export::{Output, ensure_known};
use crate::files;
use crate::import::Source;
use crate::model::{Job, Layout, Result, Stock, counted, number};
use crate::solve;
use crate::solve::Observer;
use crate::solve::Outcome;
use crate::solve::Request;
use crate::stored::layout_json;
use indicatif::{ProgressBar, ProgressStyle};
use std::process::ExitCode;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, mpsc};
use std::time::{Duration, Instant};

static INTERRUPTED: AtomicBool = AtomicBool::new(false);

fn summary(job: &Job, layout: &Layout) -> String {
    let sheets = if job.stock.has_sheets() {
        format!(" on {}", counted(layout.used_sheets().len(), "sheet"))
    } else {
        String::new()
    };
    let (length, unit) = (
        number(layout.length(job)),
        if job.metric { " mm" } else { "" },
    );
    format!(
        "{} of {}{sheets}, length {length}{unit}, density {:.2}%",
        layout.placements.len(),
        counted(job.copies(), "part"),
        100.0 * layout.density(job)
    )
}

/// Draws nothing unless standard error is a terminal.
struct Progress<'a> {
    bar: ProgressBar,
    job: &'a Job,
}

impl Observer for Progress<'_> {
    fn best(&self, layout: &Layout, _: f64) {
        self.bar.set_message(summary(self.job, layout));
    }
}

fn solve_with_progress(request: &Request) -> Result<Outcome> {
    let limit = request.settings.time_limit();
    let template = if limit.is_some() {
        "{bar:30} {elapsed} {msg}"
    } else {
        "{spinner} {elapsed} {msg}"
    };
    let bar = ProgressBar::new((1e3 * limit.unwrap_or(0.0)) as u64);
    bar.set_style(
        ProgressStyle::with_template(template).unwrap_or_else(|_| ProgressStyle::default_bar()),
    );
    let (running, finished) = mpsc::channel::<()>();
    std::thread::scope(|scope| {
        let ticking = bar.clone();
        scope.spawn(move || {
            while finished.recv_timeout(Duration::from_millis(100))
                == Err(mpsc::RecvTimeoutError::Timeout)
            {
                ticking.set_position(request.began.elapsed().as_millis() as u64);
            }
            ticking.finish_and_clear();
        });
        let _running = running;
        solve::nest(
            request,
            &INTERRUPTED,
            &Progress {
                bar,
                job: &request.job,
            },
        )
    })
}

pub(super) fn nest(arguments: &arguments::Nest, began: Instant) -> Result<ExitCode> {
    arguments
        .outputs
        .iter()
        .try_for_each(|path| ensure_known(path).and_then(|()| files::ensure_writable(path)))?;
    let import = arguments.rules.load_valid(&arguments.files)?;
    let settings = arguments.settings(import.settings());
    let start = arguments
        .start
        .as_ref()
        .map_or(Ok(import.layout), |path| -> Result<_> {
            Ok(layout_json::read(&Source::open(path)?, &import.job)?.0)
        })?;
    let request = Request {
        start,
        began,
        ..Request::new(Arc::new(import.job), settings)
    };

    // The first Ctrl-C keeps the best layout so far; a second gives up on it.
    let _ = ctrlc::set_handler(|| {
        if INTERRUPTED.swap(true, Relaxed) {
            std::process::exit(130);
        }
    });
    let outcome = solve_with_progress(&request)
        .map_err(|error| error.within(arguments.files[0].display()))?;
    let mut preferences = import.preferences.unwrap_or_default();
    preferences.settings = request.settings.clone();
    arguments.cutting.apply(&mut preferences.export);
    let output = Output {
        job: &request.job,
        layout: &outcome.layout,
        preferences: &preferences,
        seconds: outcome.seconds,
        stats: &outcome.stats,
    };
    // One file that cannot be written must not cost the others.
    let written: Vec<Result<()>> = arguments
        .outputs
        .iter()
        .map(|path| match files::extension(path).as_str() {
            "mps" => {
                let known = (request.settings.solver == crate::model::SolverKind::Dots)
                    .then_some(&outcome.layout);
                files::write(
                    path,
                    solve::methods::dots::model_file(&request, known)
                        .map_err(|error| error.within(path.display()))?
                        .as_bytes(),
                )
            }
            _ => output.write(path).map(drop),
        })
        .collect();
    say(format_args!(
        "{}: {}, {:.2} s",
        request.job.name.escape_debug(),
        summary(&request.job, &outcome.layout),
        outcome.seconds
    ));
    outcome
        .stats
        .get("note")
        .and_then(|note| note.as_str())
        .into_iter()
        .for_each(super::remark);
    outcome.leftovers.iter().for_each(warn);
    written.into_iter().collect::<Result<()>>()?;
    arguments
        .cutting
        .write_remnant(&request.job, &outcome.layout)?;
    Ok(ExitCode::from(if outcome.leftovers.is_empty() {
        0
    } else {
        LEFTOVERS
    }))
}
