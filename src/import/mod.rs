//! Bytes to a project: one module for each format.

pub(crate) mod dxf;
pub(crate) mod esicup_xml;
mod garment;
mod job_json;
mod job_text;
pub(crate) mod samples;
pub(crate) mod sketch;
pub(crate) mod source;
mod svg;
#[cfg(test)]
mod tests;

pub(crate) use source::{Import, ImportOptions, Source};
