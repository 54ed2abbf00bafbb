//! `offcut generate`: man pages and shell completions, for packages.

use super::console::{Status, say};
use super::failure::{Failure, Result};
use clap::Command;
use clap_complete::Shell;
use clap_mangen::Man;

/// `what` is `man`, `man-COMMAND` or the name of a shell.
pub(super) fn run(program: Command, what: &str) -> Result<Status> {
    let text = if what == "man" {
        man_page(program)?
    } else if let Some(name) = what.strip_prefix("man-") {
        man_page(subcommand(program, name)?)?
    } else {
        completions(program, what)?
    };
    say(String::from_utf8_lossy(&text));
    Ok(Status::Done)
}

fn subcommand(mut program: Command, name: &str) -> Result<Command> {
    // Building gives each subcommand its full name.
    program.build();
    match program.find_subcommand(name) {
        Some(command) => Ok(command.clone().version(env!("CARGO_PKG_VERSION"))),
        None => Err(Failure::NoSuchCommand { name: name.into() }),
    }
}

fn man_page(command: Command) -> Result<Vec<u8>> {
    let mut text = Vec::new();
    Man::new(command)
        .render(&mut text)
        .map_err(Failure::ManPage)?;
    Ok(text)
}

fn completions(mut program: Command, shell: &str) -> Result<Vec<u8>> {
    let shell: Shell = shell
        .parse()
        .map_err(|reason| Failure::NoSuchShell { reason })?;
    let mut text = Vec::new();
    clap_complete::generate(shell, &mut program, "offcut", &mut text);
    Ok(text)
}
