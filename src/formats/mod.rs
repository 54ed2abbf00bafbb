//! One module per format: bytes to a job, or a job and layout to bytes.

pub(crate) mod cutting;
pub(crate) mod dxf;
pub(crate) mod esicup_xml;
pub(crate) mod export;
pub(crate) mod files;
pub(crate) mod import;
mod job_json;
mod job_text;
pub(crate) mod layout_json;
pub(crate) mod palette;
pub(crate) mod project;
mod report;
pub(crate) mod samples;
pub(crate) mod sketch;
mod svg_in;
mod svg_out;
#[cfg(test)]
mod tests;
mod text;

pub(crate) use export::ExportOptions;
pub(crate) use import::{Import, ImportOptions, Source};
