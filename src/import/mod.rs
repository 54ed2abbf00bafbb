//! Bytes to a project: one module for each format.

pub(crate) mod alternative;
pub(crate) mod boards;
mod count;
pub(crate) mod dxf;
mod esicup_xml;
pub(crate) mod formats;
mod garment;
mod job_json;
mod job_sheet;
mod job_text;
pub(crate) mod lists;
mod merge;
pub(crate) mod outcome;
pub(crate) mod progress;
mod recognise;
mod reflection;
pub(crate) mod reread;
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
