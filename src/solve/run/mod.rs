//! The budget of a run, and the driver.

pub(crate) mod driver;
mod progress;

pub(crate) use progress::*;
