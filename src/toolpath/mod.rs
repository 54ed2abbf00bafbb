//! What a cutter does: from one sheet of a layout and a machine to the tool's moves, in order.
//!
//! 1. The `plan` has every curve in its place, and `contours` moves those that are cut off by half the `kerf`.
//! 2. `sharing` finds the cuts that neighbours have in common.
//! 3. The `route` takes the parts in the order of the `tour`, or of `holding` where cuts are shared. For each `outline`
//!    it places `tabs` and `leads` in the `scrap`. That gives the passes, which a plotter takes in `frames`.
//! 4. `moves` turns passes into what one kind of tool does, with its heights, feeds and codes.

mod contours;
mod frames;
mod holding;
mod kerf;
mod leads;
mod limits;
mod moves;
mod notches;
mod outline;
mod pass;
mod plan;
mod route;
mod scrap;
mod sharing;
mod tabs;
mod tag;
mod tenancy;
#[cfg(test)]
mod tests;
mod totals;
mod tour;
mod warning;

pub(crate) use frames::frame_of;
pub(crate) use kerf::bulge_of;
pub(crate) use limits::{ensure_cuttable, ensure_depth, largest_sheet_area, origin_of};
pub(crate) use moves::{Move, play};
pub(crate) use pass::{HandleKind, Pass, Route};
pub(crate) use plan::{PlacedPart, Plan};
pub(crate) use route::{route, with_shared_lines_once};
pub(crate) use totals::Totals;
pub(crate) use warning::Warning;
