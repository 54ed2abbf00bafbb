//! Reading, tested from a file's bytes to its job.

mod dxf;
mod garments;
mod job_files;
mod mutation;
mod outlines;
pub(crate) mod support;
mod svg;
