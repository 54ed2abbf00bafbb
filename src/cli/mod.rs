//! The command line: arguments in, files out. Only this module knows clap and the names of flags.

mod alternatives;
mod arguments;
mod check;
mod choices;
mod console;
mod cutting;
mod export;
mod failure;
mod figures;
mod generate;
mod inspect;
mod layout_file;
mod nest;
mod progress;
mod reading;
mod rules;
mod solving;
mod values;

use crate::model::Error;
use arguments::{Arguments, Command};
use clap::{CommandFactory, Parser};
use console::{Status, remark};
use failure::Result;
use std::path::PathBuf;
use std::process::ExitCode;
use std::time::Instant;

/// Opens these files in the window, and returns when it is closed.
type Window = fn(Vec<PathBuf>) -> std::result::Result<(), Error>;

/// Runs the program on this process's arguments. With no command, `window` gets the files.
pub(crate) fn main(window: Window) -> ExitCode {
    let began = Instant::now();
    match run(Arguments::parse(), window, began) {
        Ok(status) => status.into(),
        Err(failure) => {
            remark(format_args!("error: {failure}"));
            Status::Faults.into()
        }
    }
}

fn run(arguments: Arguments, window: Window, began: Instant) -> Result<Status> {
    let Some(command) = arguments.command else {
        window(arguments.files)?;
        return Ok(Status::Done);
    };
    match command {
        Command::Nest(nest) => nest.run(began),
        Command::Inspect(inspect) => inspect.run(),
        Command::Check(check) => check.run(),
        Command::Export(export) => export.run(),
        Command::Nfp(nfp) => nfp.run(),
        Command::Region(region) => region.run(),
        Command::Generate { what } => generate::run(Arguments::command(), &what),
    }
}
