//! The command line: arguments in, files out. Only this module knows clap and the names of flags.

mod alternatives;
mod arguments;
mod check;
mod choices;
mod claims;
mod cloth;
mod console;
mod cutting;
mod export;
mod failure;
mod figures;
mod generate;
mod inspect;
mod interrupts;
mod layout_file;
mod lays;
mod loaded;
mod mark_cut;
mod nest;
mod outputs;
mod progress;
mod reading;
mod rules;
mod sets;
mod solving;
mod values;

use crate::model::Error;
use crate::stored::profile;
use arguments::{Arguments, Command};
use clap::{CommandFactory, Parser};
use console::{Status, complain};
use failure::Result;
use std::path::PathBuf;
use std::process::ExitCode;
use std::time::Instant;

/// Opens these files in the window, and returns when it is closed.
type Window = fn(Vec<PathBuf>) -> std::result::Result<(), Error>;

/// Runs the program on this process's arguments. With no command, `window` gets the files.
pub(crate) fn main(window: Window) -> ExitCode {
    let began = Instant::now();
    let outcome = match Arguments::try_parse() {
        Ok(arguments) => run(arguments, window, began),
        Err(wrong_usage) if wrong_usage.use_stderr() => wrong_usage.exit(),
        Err(help) => {
            console::note_output(help.print());
            Ok(Status::Done)
        }
    };
    let status = outcome.unwrap_or_else(|failure| {
        complain(failure);
        Status::Faults
    });
    console::finish(status).into()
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
        Command::MarkCut(marking) => marking.run(),
        Command::Machine { name } => {
            console::say(profile::built_in_text(&name)?.trim_end());
            Ok(Status::Done)
        }
        Command::Nfp(nfp) => nfp.run(),
        Command::Region(region) => region.run(),
        Command::Generate { what } => generate::run(Arguments::command(), &what),
    }
}
