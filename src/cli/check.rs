//! `offcut check`.

use super::console::{Status, say};
use super::failure::{Failure, Result};
use super::layout_file::read_layout;
use super::loaded::Loaded;
use super::rules::Rules;
use super::sets::with_sets_of;
use crate::model::{Job, Layout, Material, counted, number, require};
use clap::Args;
use std::path::PathBuf;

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
        let job = &material.job;
        let mut status = Status::Done;
        for (index, layout) in layouts.iter().enumerate() {
            layout
                .validate(job)
                .map_err(|error| loaded.blame(error, material))?;
            let in_sets = self.fill.then(|| with_sets_of(layout, job));
            let faults = describe_faults(in_sets.as_ref().unwrap_or(job), layout)?;
            let title = match layouts.len() {
                1 => loaded.prefix(material),
                _ => format!("layout {}: ", index + 1),
            };
            report(job, layout, &title, &faults);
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
fn describe_faults(job: &Job, layout: &Layout) -> Result<Vec<String>> {
    let mut faults: Vec<String> = layout
        .faults(job)?
        .iter()
        .map(ToString::to_string)
        .collect();
    for (part, missing) in job.parts.iter().zip(layout.remaining(job)) {
        if missing > 0 {
            faults.push(format!("{missing} × “{}” missing", part.name));
        }
    }
    Ok(faults)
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
