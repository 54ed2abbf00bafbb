//! A layout to bytes, in the format that a file's extension names: one module for each format.

mod csv;
mod dxf;
mod exporter;
mod figures;
mod format;
mod gcode;
mod heading;
mod hpgl;
pub(crate) mod names;
mod options;
mod paper;
mod pdf;
mod report;
mod sheet_file;
mod svg;
mod targets;
#[cfg(test)]
mod tests;
mod words;

pub(crate) use exporter::{Exporter, Made, Solved, remnant_bytes, write_remnant};
pub(crate) use format::Format;
pub(crate) use options::{check_options, check_remnant_name};
pub(crate) use paper::Paper;
pub(crate) use sheet_file::Toolpath;
pub(crate) use targets::{Targets, sheet_paths};
