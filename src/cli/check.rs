//! `offcut check`.

use super::console::{Status, say};
use super::failure::{Failure, Result};
use super::layout_file::read_layout;
use super::rules::Rules;
use super::sets::with_sets_of;
use crate::import::Import;
use crate::model::{Checker, Job, Layout, counted, number, require};
use clap::Args;
use std::path::PathBuf;
use std::sync::Arc;

#[derive(Args)]
pub(super) struct Check {
    /// A project; or a job with --layout; or a job that holds layouts, as ESICUP XML and sparrow's solutions do
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    /// The layout to check
    #[arg(long, value_name = "LAYOUT.json")]
    layout: Option<PathBuf>,
    /// Accept any number of whole sets of the parts, as `nest --fill` makes
    #[arg(long)]
    fill: bool,
    #[command(flatten)]
    rules: Rules,
}

impl Check {
    pub fn run(&self) -> Result<Status> {
        let import = self.rules.load_valid(&self.files)?;
        let layouts = self.layouts(&import)?;
        let checker = Checker::new(Arc::new(import.job));
        let mut status = Status::Done;
        for (index, layout) in layouts.iter().enumerate() {
            layout
                .validate(&checker.job)
                .map_err(|error| error.within(self.files[0].display()))?;
            let faults = if self.fill {
                let job = with_sets_of(layout, &checker.job);
                describe_faults(&Checker::new(Arc::new(job)), layout)
            } else {
                describe_faults(&checker, layout)
            };
            let ordinal = (layouts.len() > 1).then_some(index + 1);
            report(&checker.job, layout, ordinal, &faults);
            if !faults.is_empty() {
                status = Status::Faults;
            }
        }
        Ok(status)
    }

    /// The layout that was named, or else those that the first file holds.
    fn layouts(&self, import: &Import) -> Result<Vec<Layout>> {
        if let Some(path) = &self.layout {
            return Ok(vec![read_layout(path, &import.job)?.layout]);
        }
        if import.is_project() || !import.layout.placements.is_empty() {
            return Ok(vec![import.layout.clone()]);
        }
        let path = self.files[0].clone();
        require!(!import.published.is_empty(), Failure::NoLayout { path });
        Ok(import.published.clone())
    }
}

/// Here a missing part counts as a fault too.
fn describe_faults(checker: &Checker, layout: &Layout) -> Vec<String> {
    let job = &checker.job;
    let mut faults = Vec::new();
    for fault in checker.faults(layout) {
        faults.push(fault.describe(job, layout));
    }
    for (part, missing) in job.parts.iter().zip(layout.remaining(job)) {
        if missing > 0 {
            faults.push(format!("{missing} × “{}” missing", part.name));
        }
    }
    faults
}

/// `ordinal` tells one of several layouts from the others.
fn report(job: &Job, layout: &Layout, ordinal: Option<usize>, faults: &[String]) {
    for fault in faults {
        say(fault);
    }
    let title = match ordinal {
        Some(ordinal) => format!("layout {ordinal}: "),
        None => String::new(),
    };
    let count = counted(faults.len(), "fault");
    let length = number(layout.length(job));
    let percent = 100.0 * layout.density(job);
    say(format_args!(
        "{title}{count}, length {length}, density {percent:.2}%"
    ));
}
