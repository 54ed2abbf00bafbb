//! Nests irregular parts on rolls and sheets.
//!
//! 1. Make a [`Job`] of [`Part`]s and [`Stock`], or get one from a file with a [`Reader`].
//! 2. A [`Nester`] gives a [`Layout`] of it. It reports its progress, and can be stopped.
//! 3. Read the layout's [outlines](Layout::outlines) and [cost](Layout::cost), or have a [`Writer`] make cut files for a
//!    [`Machine`].
//!
//! Each failure is an [`Error`], with a [kind](Error::kind) to match on. Turn off the default features to leave out the
//! window. The `examples` folder has whole programs.
//!
//! With the default options, four functions are enough: [`read`], [`nest`], [`check`] and [`write()`].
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

mod api;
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

pub use api::{
    Contour, CutFile, Direction, DxfVersion, ErrorKind, Fabric, Fault, FaultKind, Frame, LayerRole,
    Machine, MachineTotals, Material, Mirror, Nested, Nester, Opened, Outline, Paper, Part,
    PartInfo, Point, Progress, Reader, Rules, Solver, Stock, StockInfo, Unit, Unplaced,
    UnplacedReason, Warning, WarningKind, Writer, Written,
};
pub use model::{Error, Job, Layout, Placement};
use std::path::{Path, PathBuf};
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
///
/// # Errors
/// As for [`Reader::open`].
pub fn read(path: impl AsRef<Path>) -> Result<(Job, Vec<String>), Error> {
    let import = import::Import::of_files(&[path], &Default::default())?;
    let warnings = import.warnings.iter().map(ToString::to_string);
    Ok((import.job, warnings.collect()))
}

/// Nests with the default solver, on all cores. The layout is valid; parts that do not fit are left out of it.
///
/// # Errors
/// As for [`Nester::nest`].
pub fn nest(job: &Job, time: Duration) -> Result<Layout, Error> {
    Ok(Nester::new().time(time).nest(job)?.layout)
}

/// Describes each overlap and broken rule in a layout. A missing part is not a fault.
///
/// # Errors
/// As for [`Layout::faults`].
pub fn check(job: &Job, layout: &Layout) -> Result<Vec<String>, Error> {
    Ok(layout
        .faults(job)?
        .iter()
        .map(ToString::to_string)
        .collect())
}

/// Writes a layout in the format that the extension names, and returns the files: one for each sheet.
///
/// # Errors
/// As for [`Writer::write`].
pub fn write(job: &Job, layout: &Layout, path: impl AsRef<Path>) -> Result<Vec<PathBuf>, Error> {
    let written = Writer::new().write(job, layout, path)?;
    Ok(written.files.into_iter().map(|file| file.name).collect())
}
