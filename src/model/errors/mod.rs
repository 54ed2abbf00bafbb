//! Errors carry their facts, and become text only where they are shown.

mod chain;
pub(crate) mod dots;
pub(crate) mod drawing;
pub(crate) mod edit;
pub(crate) mod export;
pub(crate) mod file;
pub(crate) mod job;
pub(crate) mod job_file;
pub(crate) mod list;
mod remedy;
pub(crate) mod shape;
pub(crate) mod solve;
pub(crate) mod stored;
pub(crate) mod window;

pub use chain::Error;
pub(crate) use chain::{Cause, Result, require};
pub(crate) use remedy::Remedy;
