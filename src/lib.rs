//! Nests irregular parts on rolls and sheets.
//!
//! [`read`] a job, [`nest`] it, and [`write`] the layout as a cut file:
//!
//! ```
//! # fn main() -> Result<(), offcut::Error> {
//! let (mut job, _warnings) = offcut::read("samples/brackets.dxf")?;
//! job.set_roll(600.0);
//! job.set_gaps(4.0, 5.0);
//!
//! let layout = offcut::nest(&job, std::time::Duration::from_millis(300))?;
//! assert_eq!(layout.placements().len(), job.copies());
//! assert!(offcut::check(&job, &layout)?.is_empty());
//!
//! # let folder = tempfile::tempdir().unwrap();
//! # let path = folder.path().join("brackets-nested.dxf");
//! offcut::write(&job, &layout, &path)?;
//! # Ok(())
//! # }
//! ```
#![warn(missing_docs)]
#![cfg_attr(
    not(feature = "gui"),
    allow(
        dead_code,
        unused_imports,
        reason = "some queries serve only the window"
    )
)]

#[cfg(feature = "bench")]
mod benchmarks;
mod cli;
#[cfg(feature = "gui")]
mod editor;
mod export;
mod files;
mod geometry;
mod import;
mod model;
mod rack;
mod solve;
mod stored;
mod toolpath;
#[cfg(feature = "gui")]
mod ui;

pub use model::{Error, Job, Layout, Placement};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::Duration;

/// Runs the `offcut` program on this process's arguments.
pub fn run_command_line() -> std::process::ExitCode {
    #[cfg(feature = "gui")]
    return cli::main(ui::run);
    #[cfg(not(feature = "gui"))]
    cli::main(|_| {
        let error = Error::new(model::errors::window::WindowError::NotBuilt);
        Err(error.with_remedy(model::Remedy::NestWithoutWindow))
    })
}

/// Runs the benchmarks that this process's arguments name. Not part of the stable interface.
#[cfg(feature = "bench")]
#[doc(hidden)]
pub fn run_benchmarks() {
    benchmarks::run();
}

/// Reads a drawing, a job or a project with the default options. Returns the job and the warnings about it.
pub fn read(path: impl AsRef<Path>) -> Result<(Job, Vec<String>), Error> {
    let import = import::Import::of_files(&[path], &Default::default())?;
    let warnings = import.warnings.iter().map(ToString::to_string);
    Ok((import.job, warnings.collect()))
}

/// Nests with the default solver, on all cores. The layout is valid; parts that do not fit are left out of it.
pub fn nest(job: &Job, time: Duration) -> Result<Layout, Error> {
    let settings = model::Settings {
        seconds: Some(time.as_secs_f64()),
        ..Default::default()
    };
    let request = solve::Request::new(Arc::new(job.clone()), settings);
    Ok(solve::nest(&request, &false.into(), &())?.layout)
}

/// Describes each overlap and broken rule in a layout. A missing part is not a fault.
pub fn check(job: &Job, layout: &Layout) -> Result<Vec<String>, Error> {
    job.validate()?;
    layout.validate(job)?;
    let faults = model::Checker::new(Arc::new(job.clone())).faults(layout);
    let descriptions = faults.iter().map(|fault| fault.describe(job, layout));
    Ok(descriptions.collect())
}

/// Writes a layout in the format that the extension names, and returns the files: one for each sheet.
pub fn write(job: &Job, layout: &Layout, path: impl AsRef<Path>) -> Result<Vec<PathBuf>, Error> {
    layout.validate(job)?;
    let project = model::Project::of(model::Material::new(job.clone(), layout.clone()));
    export::Exporter::of(&project).write(path.as_ref())
}
