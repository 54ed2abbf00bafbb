//! The command line: arguments in, files out.

mod arguments;
mod nest;
mod queries;

use crate::export::Output;
use crate::import::Import;
use crate::import::ImportOptions;
use crate::model::{Result, counted, ensure};
use arguments::{Arguments, Command};
use clap::Parser;
use std::io::Write;
use std::process::ExitCode;
use std::sync::Arc;

const FAULTS: u8 = 1;
const LEFTOVERS: u8 = 3;

/// A closed pipe, as after `| head`, is no reason to fail.
fn say(text: impl std::fmt::Display) {
    let _ = writeln!(std::io::stdout(), "{text}");
}

fn remark(text: impl std::fmt::Display) {
    let _ = writeln!(std::io::stderr(), "{text}");
}

fn warn(text: impl std::fmt::Display) {
    remark(format_args!("warning: {text}"));
}

fn export(arguments: &arguments::Export) -> Result<ExitCode> {
    let import = Import::of_files(&[&arguments.project], &ImportOptions::default())?;
    ensure!(
        import.preferences.is_some(),
        "{}: this is not a project; use `offcut nest` for a job",
        arguments.project.display()
    );
    let mut preferences = import.preferences.unwrap_or_default();
    arguments.cutting.apply(&mut preferences.export);
    let (job, layout) = (Arc::new(import.job), import.layout);
    let output = Output {
        job: &job,
        layout: &layout,
        preferences: &preferences,
        seconds: 0.0,
        stats: &Default::default(),
    };
    for path in &arguments.outputs {
        output
            .write(path)?
            .iter()
            .for_each(|path| say(format_args!("wrote {}", path.display())));
    }
    arguments.cutting.write_remnant(&job, &layout)?;
    let missing: usize = layout.remaining(&job).iter().sum();
    if missing > 0 {
        warn(format_args!("{} not placed", counted(missing, "part")));
    }
    Ok(ExitCode::from(if missing > 0 { LEFTOVERS } else { 0 }))
}

/// Runs the program on this process's arguments. With no command, `window` gets the files.
pub(crate) fn main(window: fn(Vec<std::path::PathBuf>) -> Result<()>) -> ExitCode {
    let began = std::time::Instant::now();
    let arguments = Arguments::parse();
    let result = match arguments.command {
        None => window(arguments.files).map(|()| ExitCode::SUCCESS),
        Some(Command::Nest(arguments)) => nest::nest(&arguments, began),
        Some(Command::Inspect(arguments)) => queries::inspect(&arguments),
        Some(Command::Check(arguments)) => queries::check(&arguments),
        Some(Command::Export(arguments)) => export(&arguments),
        Some(Command::Nfp(arguments)) => queries::nfp(&arguments),
        Some(Command::Region(arguments)) => queries::region(&arguments),
        Some(Command::Generate { what }) => arguments::generate(&what),
    };
    result.unwrap_or_else(|error| {
        remark(format_args!("error: {error}"));
        ExitCode::from(FAULTS)
    })
}
