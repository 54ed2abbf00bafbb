//! What the canvas always draws.

mod colouring;
pub(super) mod in_hand;
mod labels;
mod lettering;
pub(super) mod parts;
pub(super) mod stock;
