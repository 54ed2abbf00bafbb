//! The commands. Here and in each command's file, the doc comments on clap's types are the help text.

use super::check::Check;
use super::export::Export;
use super::figures::{Nfp, Region};
use super::inspect::Inspect;
use super::mark_cut::MarkCut;
use super::nest::Nest;
use clap::{Parser, Subcommand};
use std::path::PathBuf;

/// What a command is, and its examples, come first.
const HELP: &str =
    "{about-with-newline}\n{before-help}{usage-heading} {usage}\n\n{all-args}{after-help}";
const EXAMPLES: &str = "Examples:
  offcut parts.dxf                                        open the window
  offcut inspect parts.dxf                                see what is read
  offcut nest parts.dxf --width 1500 -o cut.dxf           nest on a roll
  offcut nest --help                                      more examples, and every option";
const NEST_EXAMPLES: &str = "Examples:
  offcut nest parts.dxf --width 1500 --spacing 3 -o cut.dxf
  offcut nest parts.dxf --sheet 2500x1250 --quantity 20 --machine plasma -o cut.ngc -o report.pdf
  offcut nest shirt.dxf --size S=2,M=3 --width 150cm --direction garment -o marker.plt
  offcut nest order.csv --stock-list stock.csv -o job.offcut -o cut.dxf";
const EXPORT_EXAMPLES: &str = "Examples:
  offcut export job.offcut --machine router --depth 12.5 --tabs 6 -o cut.nc
  offcut export job.offcut --tile a4 -o pattern.pdf";

/// Nests irregular parts on rolls and sheets. With no command, opens the window.
#[derive(Parser)]
#[command(help_template = HELP, before_help = EXAMPLES)]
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
    #[command(help_template = HELP, before_help = NEST_EXAMPLES)]
    Nest(Box<Nest>),
    /// List the parts that were read, and every warning
    Inspect(Inspect),
    /// List overlaps, broken spacing, parts off the stock and missing parts
    Check(Check),
    /// Write cut files for a saved project
    #[command(help_template = HELP, before_help = EXPORT_EXAMPLES)]
    Export(Box<Export>),
    /// Take a project's sheets off its stock list, and add their remnants
    MarkCut(MarkCut),
    /// Print a machine's profile, to start your own from
    Machine {
        /// laser, plasma, qtplasmac, router, knife or plotter
        name: String,
    },
    /// Print the no-fit polygon of two parts
    Nfp(Nfp),
    /// Print where a part may go on a layout
    Region(Region),
    /// Print the man page (`man`) or a shell's completions (`bash`, `zsh`, `fish`)
    #[command(hide = true)]
    Generate { what: String },
}
