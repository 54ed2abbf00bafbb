//! What the operator is told.

use crate::model::counted;
use crate::solve::run::leftovers::Leftover;
use std::fmt;
use std::path::PathBuf;

/// A remark names this many of the parts that a run left out.
const MOST_LEFTOVERS: usize = 6;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Severity {
    /// Goes away by itself.
    Info,
    /// Stays until it is dismissed, or the work goes on.
    Error,
    /// Stays until it is dismissed.
    Alarm,
}

/// Something worth knowing about work that did not fail.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Remark {
    JobRestored,
    MovedToNearest,
    TurnedElsewhere,
    PinnedSheetsFirst,
    QuantityRaised,
    NoLanding,
    PinnedStay {
        pinned: usize,
    },
    Arrayed {
        copies: usize,
    },
    SetupCarriedOver,
    NoFreePlace {
        returned: usize,
    },
    NoLongerFit {
        returned: usize,
    },
    AlreadyRunning,
    RunDetached,
    Filled {
        sets: usize,
    },
    NoWholeSet,
    Leftovers(Vec<Leftover>),
    SolverNote(String),
    Exported {
        first_file: PathBuf,
        more_sheets: usize,
        unplaced: usize,
    },
    ExportedModel(PathBuf),
    SavedRemnant(PathBuf),
}

impl Remark {
    pub fn severity(&self) -> Severity {
        match self {
            Self::Leftovers(_) | Self::NoWholeSet => Severity::Error,
            _ => Severity::Info,
        }
    }
}

impl fmt::Display for Remark {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::JobRestored => {
                out.write_str("The parts and stock of that run were brought back with it.")
            }
            Self::MovedToNearest => {
                out.write_str("That place is taken, so the part went to the nearest free one.")
            }
            Self::TurnedElsewhere => out.write_str(
                "Turned, it does not fit where it was, so it went to the nearest free place.",
            ),
            Self::PinnedSheetsFirst => out.write_str(
                "Sheets with pins now come first. Each pinned part keeps its place on its sheet.",
            ),
            Self::QuantityRaised => out.write_str("The quantity was raised to take the copy."),
            Self::PinnedStay { pinned } => {
                write!(out, "Left {} on the stock.", counted(*pinned, "pinned part"))
            }
            Self::Arrayed { copies } => write!(
                out,
                "Filled the area with {}. Quantities were raised as needed.",
                counted(*copies, "copy")
            ),
            Self::SetupCarriedOver => {
                out.write_str("The stock and spacing are those of your last job.")
            }
            Self::NoLanding => {
                out.write_str("There is no free place for that on this sheet at this angle.")
            }
            Self::NoFreePlace { returned } => {
                let parts = counted(*returned, "part");
                write!(out, "{parts} had no free place, and went back to the list.")
            }
            Self::NoLongerFit { returned } => {
                let parts = counted(*returned, "placed part");
                write!(out, "{parts} no longer fitted, and went back to the list.")
            }
            Self::AlreadyRunning => out.write_str("A solver is running; stop it first."),
            Self::RunDetached => out.write_str(
                "The run has finished. You edited meanwhile, so its layout is in the list of runs.",
            ),
            Self::Filled { sets } => {
                write!(out, "Filled the stock with {}.", counted(*sets, "set"))
            }
            Self::NoWholeSet => out.write_str(
                "No room was found for one whole set, so nothing has changed. A set is the quantities in the list.",
            ),
            Self::Leftovers(leftovers) => write_leftovers(out, leftovers),
            Self::SolverNote(note) => out.write_str(note),
            Self::Exported {
                first_file,
                more_sheets,
                unplaced,
            } => {
                write!(out, "Exported {}", first_file.display())?;
                write_export_details(out, *more_sheets, *unplaced)
            }
            Self::ExportedModel(path) => {
                let path = path.display();
                write!(out, "Exported the dots solver's model as {path}.")
            }
            Self::SavedRemnant(path) => write!(
                out,
                "Saved the remnant as {}. Load it as stock for the next job.",
                path.display()
            ),
        }
    }
}

fn write_leftovers(out: &mut fmt::Formatter, leftovers: &[Leftover]) -> fmt::Result {
    let (named, rest) = leftovers.split_at(leftovers.len().min(MOST_LEFTOVERS));
    let lines: Vec<String> = named.iter().map(Leftover::to_string).collect();
    out.write_str(&lines.join("\n"))?;
    if !rest.is_empty() {
        write!(out, "\n…and {}", counted(rest.len(), "more part"))?;
    }
    Ok(())
}

fn write_export_details(
    out: &mut fmt::Formatter,
    more_sheets: usize,
    unplaced: usize,
) -> fmt::Result {
    if more_sheets > 0 {
        write!(out, " and {}", counted(more_sheets, "more sheet"))?;
    }
    out.write_str(".")?;
    if unplaced > 0 {
        write!(
            out,
            " It leaves out {}.",
            counted(unplaced, "unplaced part")
        )?;
    }
    Ok(())
}
