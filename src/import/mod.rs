//! Bytes to a project: one module for each format.

pub(crate) mod alternative;
pub(crate) mod boards;
mod count;
pub(crate) mod dxf;
mod esicup_xml;
mod garment;
mod job_json;
mod job_sheet;
mod job_text;
mod merge;
pub(crate) mod outcome;
mod recognise;
mod reflection;
pub(crate) mod samples;
mod scale;
pub(crate) mod sketch;
pub(crate) mod source;
mod svg;
#[cfg(test)]
pub(crate) mod tests;
pub(crate) mod warning;

pub(crate) use crate::model::options::ImportOptions;
pub(crate) use outcome::Import;
pub(crate) use source::Source;
