//! A layout to bytes, in the format that a file's extension names: one module for each format.

mod csv;
mod dxf;
mod exporter;
mod figures;
mod format;
mod gcode;
mod hpgl;
mod pdf;
mod shim;
mod svg;
#[cfg(test)]
mod tests;

pub(crate) use exporter::{Exporter, write_remnant};
pub(crate) use format::Format;

// SHIM: use Format::ALL and Exporter
pub(crate) use shim::{FORMATS, Output};
// SHIM: use model::{DxfVersion, ExportOptions}
pub(crate) use crate::model::{DxfVersion, ExportOptions};
// SHIM: use toolpath::Plan
pub(crate) use crate::toolpath::Plan;
