//! The pieces of the window round the canvas and over it.

pub(crate) mod faults;
mod grain;
pub(crate) mod menus;
pub(crate) mod notices;
pub(crate) mod pair_view;
pub(crate) mod parts;
pub(crate) mod recovered;
pub(crate) mod results;
pub(crate) mod run_buttons;
pub(crate) mod solver;
pub(crate) mod start;
pub(crate) mod stock;
pub(crate) mod toolbar;
