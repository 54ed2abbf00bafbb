//! The JSON of jagua-rs and sparrow: jobs on a strip, on several strips or on bins, and their solutions.

mod id;
mod items;
mod outline;
mod read;
mod solution;
mod stock;

pub(super) use read::read;
