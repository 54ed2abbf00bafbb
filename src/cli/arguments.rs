//! The commands. Here and in each command's file, the doc comments on clap's types are the help text.

use super::check::Check;
use super::export::Export;
use super::figures::{Nfp, Region};
use super::inspect::Inspect;
use super::mark_cut::MarkCut;
use super::nest::Nest;
use clap::{Parser, Subcommand};
use std::path::PathBuf;

/// Nests irregular parts on rolls and sheets. With no command, opens the window.
#[derive(Parser)]
#[command(name = "offcut", version, args_conflicts_with_subcommands = true)]
#[command(
    after_help = "Exit status: 0 done; 1 bad input, or faults found; 2 wrong usage; 3 some parts did not fit."
)]
pub(super) struct Arguments {
    /// Files to open in the window
    pub files: Vec<PathBuf>,
    #[command(subcommand)]
    pub command: Option<Command>,
}

#[derive(Subcommand)]
pub(super) enum Command {
    /// Nest with no window, and write the layout or cut files
    Nest(Box<Nest>),
    /// List the parts that were read, and every warning
    Inspect(Inspect),
    /// List overlaps, broken spacing, parts off the stock and missing parts
    Check(Check),
    /// Write cut files for a saved project
    Export(Export),
    /// Take a project's sheets off its stock list, and add their remnants
    MarkCut(MarkCut),
    /// Print the no-fit polygon of two parts
    Nfp(Nfp),
    /// Print where a part may go on a layout
    Region(Region),
    /// Print the man page (`man`) or a shell's completions (`bash`, `zsh`, `fish`)
    #[command(hide = true)]
    Generate { what: String },
}
