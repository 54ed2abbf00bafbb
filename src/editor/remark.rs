//! What the operator is told.

use crate::model::counted;
use crate::rack::Marked;
use crate::solve::run::leftovers::Leftover;
use crate::toolpath::Warning;
use std::fmt;
use std::path::PathBuf;

/// Of a longer list, the rest are counted.
const MOST_LINES: usize = 6;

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
    TooCloseForMachine,
    Leftovers(Vec<Leftover>),
    SolverNote(String),
    Exported {
        first_file: PathBuf,
        more_files: usize,
        unplaced: usize,
        warnings: Vec<Warning>,
    },
    ExportedModel(PathBuf),
    SavedRemnant(PathBuf),
    /// A material that has parts was not nested with the others.
    MaterialWithoutStock {
        place: usize,
        name: String,
    },
    StockTaken(PathBuf),
    /// Why, for each material that got none.
    StockLacking(Vec<String>),
    Marked(Marked),
    MarkingUndone,
    /// The files' names.
    DrawingsChanged(Vec<String>),
    ReadAgain {
        files: usize,
        returned: usize,
        warnings: Vec<String>,
    },
}

impl Remark {
    pub fn severity(&self) -> Severity {
        match self {
            Self::Leftovers(_) | Self::NoWholeSet | Self::TooCloseForMachine => Severity::Error,
            Self::StockLacking(_) | Self::MaterialWithoutStock { .. } => Severity::Error,
            Self::DrawingsChanged(_) => Severity::Alarm,
            Self::Exported { warnings, .. } if !warnings.is_empty() => Severity::Alarm,
            Self::ReadAgain { warnings, .. } if !warnings.is_empty() => Severity::Error,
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
            Self::TooCloseForMachine => out.write_str(
                "The machine needs a wider spacing. Press “Use these gaps” under Machine, and nest again.",
            ),
            Self::Leftovers(leftovers) => write_lines(out, leftovers, "more part"),
            Self::MaterialWithoutStock { name, .. } => {
                write!(out, "“{name}” has no stock yet, so it is not nested.")
            }
            Self::StockTaken(list) => write!(out, "The stock is taken from {}.", list.display()),
            Self::StockLacking(reasons) => write_lines(out, reasons, "more material"),
            Self::Marked(marked) => marked.fmt(out),
            Self::MarkingUndone => out.write_str("The stock list is as it was before."),
            Self::DrawingsChanged(names) => {
                out.write_str("Changed since it was read:\n")?;
                write_lines(out, names, "more drawing")
            }
            Self::ReadAgain { files: 0, .. } => out.write_str("No drawing has changed."),
            Self::ReadAgain { files, returned, warnings } => {
                write!(out, "Read {} again.", counted(*files, "drawing"))?;
                if *returned > 0 {
                    write!(out, " {}", Self::NoLongerFit { returned: *returned })?;
                }
                if !warnings.is_empty() {
                    out.write_str("\n")?;
                }
                write_lines(out, warnings, "more warning")
            }
            Self::SolverNote(note) => out.write_str(note),
            Self::Exported {
                first_file,
                more_files,
                unplaced,
                warnings,
            } => {
                write!(out, "Exported {}", first_file.display())?;
                write_export_details(out, *more_files, *unplaced)?;
                if !warnings.is_empty() {
                    out.write_str("\n")?;
                }
                write_lines(out, warnings, "more warning")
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

fn write_lines(out: &mut fmt::Formatter, lines: &[impl ToString], more: &str) -> fmt::Result {
    let (named, rest) = lines.split_at(lines.len().min(MOST_LINES));
    let named: Vec<String> = named.iter().map(ToString::to_string).collect();
    out.write_str(&named.join("\n"))?;
    if !rest.is_empty() {
        write!(out, "\n…and {}", counted(rest.len(), more))?;
    }
    Ok(())
}

fn write_export_details(
    out: &mut fmt::Formatter,
    more_files: usize,
    unplaced: usize,
) -> fmt::Result {
    if more_files > 0 {
        write!(out, " and {}", counted(more_files, "more file"))?;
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
