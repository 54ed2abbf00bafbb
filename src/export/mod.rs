//! A layout to bytes, in the format that a file's extension names: one module for each format.

mod csv;
mod dxf;
mod exporter;
mod figures;
mod format;
mod gcode;
mod hpgl;
mod options;
mod pdf;
mod svg;
mod targets;
#[cfg(test)]
mod tests;

pub(crate) use exporter::{Exporter, write_remnant};
pub(crate) use format::Format;
pub(crate) use options::{check_options, check_remnant_name};
pub(crate) use targets::{Targets, sheet_paths};
