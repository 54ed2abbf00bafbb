//! Reading, tested from a file's bytes to its job.

mod dxf;
mod garment_rules;
mod garments;
mod job_files;
mod job_variants;
mod mutation;
mod outlines;
mod readers;
mod repairs;
mod roles;
pub(crate) mod support;
mod svg;
