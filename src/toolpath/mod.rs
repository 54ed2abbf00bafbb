//! What a cutter does: from one sheet of a layout to the tool's passes over it, in order.

mod kerf;
mod lead_in;
mod limits;
mod plan;
mod route;
mod tag;
mod tenancy;
#[cfg(test)]
mod tests;

pub(crate) use kerf::bulge_of;
pub(crate) use limits::{ensure_cuttable, largest_sheet_area};
pub(crate) use plan::{PlacedPart, Plan};
pub(crate) use route::{Pass, route};
