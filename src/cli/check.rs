//! `offcut check`.

use super::console::{Status, say};
use super::failure::{Failure, Result};
use super::layout_file::read_layout;
use super::loaded::Loaded;
use super::rules::Rules;
use super::sets::with_sets_of;
use crate::model::{Checker, Job, Layout, Material, counted, number, require};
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
        let loaded = self.rules.load_valid(&self.files)?;
        let mut status = Status::Done;
        for material in loaded.materials() {
            status = status.or(self.check(&loaded, material)?);
        }
        Ok(status)
    }

    fn check(&self, loaded: &Loaded, material: &Material) -> Result<Status> {
        let layouts = self.layouts(loaded, material)?;
        let checker = Checker::new(material.job.clone());
        let mut status = Status::Done;
        for (index, layout) in layouts.iter().enumerate() {
            layout
                .validate(&checker.job)
                .map_err(|error| loaded.blame(error, material))?;
            let faults = if self.fill {
                let job = with_sets_of(layout, &checker.job);
                describe_faults(&Checker::new(Arc::new(job)), layout)
            } else {
                describe_faults(&checker, layout)
            };
            let title = match layouts.len() {
                1 => loaded.prefix(material),
                _ => format!("layout {}: ", index + 1),
            };
            report(&checker.job, layout, &title, &faults);
            if !faults.is_empty() {
                status = Status::Faults;
            }
        }
        Ok(status)
    }

    /// The layout that was named, or else those that the first file holds.
    fn layouts(&self, loaded: &Loaded, material: &Material) -> Result<Vec<Layout>> {
        if let Some(path) = &self.layout {
            return Ok(vec![read_layout(path, &loaded.only()?.job)?.layout]);
        }
        if loaded.is_project || !material.layout.placements.is_empty() {
            return Ok(vec![Layout::clone(&material.layout)]);
        }
        let path = self.files[0].clone();
        require!(!loaded.published.is_empty(), Failure::NoLayout { path });
        Ok(loaded.published.clone())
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

/// `title` tells one of several layouts from the others.
fn report(job: &Job, layout: &Layout, title: &str, faults: &[String]) {
    for fault in faults {
        say(fault);
    }
    let count = counted(faults.len(), "fault");
    let length = number(layout.length(job));
    let percent = 100.0 * layout.density(job);
    say(format_args!(
        "{title}{count}, length {length}, density {percent:.2}%"
    ));
}
